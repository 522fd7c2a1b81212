#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <ostream>
#include <string_view>

#include <gtest/gtest.h>

#include <smalti/color.hpp>
#include <smalti/error.hpp>
#include <smalti/math.hpp>

namespace smalti {

// GoogleTest finds these by their arguments.
inline std::ostream& operator<<(std::ostream& out, Vec2 v) { return out << '(' << v.x << ", " << v.y << ')'; }
inline std::ostream& operator<<(std::ostream& out, Vec3 v) {
  return out << '(' << v.x << ", " << v.y << ", " << v.z << ')';
}
inline std::ostream& operator<<(std::ostream& out, Vec4 v) {
  return out << '(' << v.x << ", " << v.y << ", " << v.z << ", " << v.w << ')';
}
inline std::ostream& operator<<(std::ostream& out, Color c) { return out << Vec4{c.r, c.g, c.b, c.a}; }
inline std::ostream& operator<<(std::ostream& out, const Mat4& m) {
  return out << "columns " << m.columns[0] << m.columns[1] << m.columns[2] << m.columns[3];
}

namespace test {

/// Whether each float of a vector, colour or matrix is within `tolerance` × max(1, |expected|) of the expected one.
template <class Floats>
testing::AssertionResult is_near(const Floats& actual, const Floats& expected, float tolerance = 1e-5F) {
  using Array = std::array<float, sizeof(Floats) / 4>;
  const auto got = std::bit_cast<Array>(actual);
  const auto wanted = std::bit_cast<Array>(expected);
  for (std::size_t i = 0; i < got.size(); ++i) {
    if (!(std::abs(got[i] - wanted[i]) <= tolerance * std::fmax(1.0F, std::abs(wanted[i])))) {
      return testing::AssertionFailure() << actual << " is not within " << tolerance << " of " << expected;
    }
  }
  return testing::AssertionSuccess();
}

/// Whether `call` throws an Error whose message holds `words`.
template <class Call>
testing::AssertionResult fails_naming(std::string_view words, Call call) {
  try {
    call();
  } catch (const Error& error) {
    const bool named = std::string_view(error.what()).find(words) != std::string_view::npos;
    return testing::AssertionResult(named) << "the message is: " << error.what();
  }
  return testing::AssertionFailure() << "no Error was thrown";
}

}  // namespace test
}  // namespace smalti
