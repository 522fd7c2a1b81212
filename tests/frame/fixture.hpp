#pragma once

#include <algorithm>
#include <array>
#include <optional>

#include <smalti/smalti.hpp>

#include "support/cameras.hpp"
#include "support/checks.hpp"
#include "support/every_isa.hpp"
#include "support/random_scene.hpp"

namespace smalti::test {

inline constexpr Color red{1, 0, 0};
inline constexpr Color green{0, 1, 0};
inline constexpr Color black{0, 0, 0};

/// A state that leaves in the stencil buffer how often each pixel was covered.
inline constexpr RasterState counting{.depth_test = false, .stencil = {.on_pass = StencilOperation::increment}};

inline Material unlit(Color color) { return {.base_color = color, .shading = Shading::unlit}; }

inline Vec2 pixel_center(int x, int y) { return {static_cast<float>(x) + 0.5F, static_cast<float>(y) + 0.5F}; }

inline bool holds(Rect area, int x, int y) {
  return x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
}

template <class Value>
int count_of(const Buffer<Value>& buffer, const std::type_identity_t<Value>& value) {
  return static_cast<int>(std::count(buffer.values.begin(), buffer.values.end(), value));
}

/// Whether `check(x, y, value)` holds for every pixel. It returns a bool or an AssertionResult.
template <class Value, class Check>
testing::AssertionResult every_pixel(const Buffer<Value>& buffer, Check check) {
  for (int y = 0; y < buffer.height; ++y) {
    for (int x = 0; x < buffer.width; ++x) {
      if (const auto result = check(x, y, buffer.at(x, y)); !result) {
        return testing::AssertionFailure()
               << "pixel " << x << ", " << y << " is " << testing::PrintToString(buffer.at(x, y)) << ' '
               << testing::AssertionResult(result).message();
      }
    }
  }
  return testing::AssertionSuccess();
}

/// Whether two frames have the same depth, stencil and ids, and colours within `tolerance` codes.
inline testing::AssertionResult same_frame(const Frame& a, const Frame& b, int tolerance = 0) {
  const int depths = count_different(a.depth, b.depth);
  const int stencils = count_different(a.stencil, b.stencil);
  const int ids = count_different(a.ids, b.ids);
  const int colors =
      count_different(a.color, b.color, [&](Rgba8 p, Rgba8 q) { return max_difference(p, q) > tolerance; });
  return testing::AssertionResult(depths + stencils + ids + colors == 0)
         << "pixels that differ in depth: " << depths << ", stencil: " << stencils << ", id: " << ids
         << ", colour: " << colors;
}

}  // namespace smalti::test
