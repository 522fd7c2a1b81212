#pragma once

// Checks of the caller's input. Each throws Error with the name of the field.

#include <initializer_list>
#include <string>
#include <string_view>

#include <smalti/color.hpp>
#include <smalti/error.hpp>
#include <smalti/material.hpp>
#include <smalti/math.hpp>

namespace smalti {

/// The message is `field`, a space and `fault`.
[[noreturn]] void reject(std::string_view field, std::string_view fault, ErrorCode code = ErrorCode::invalid_argument);

inline void require(bool condition, std::string_view field, std::string_view fault) {
  if (!condition) {
    reject(field, fault);
  }
}

inline void require(bool condition, std::string_view message) {
  if (!condition) {
    throw Error(ErrorCode::invalid_argument, std::string(message));
  }
}

void require_finite(std::initializer_list<float> values, std::string_view field);
inline void require_finite(const Vec3& v, std::string_view field) { require_finite({v.x, v.y, v.z}, field); }
inline void require_finite(const Vec4& v, std::string_view field) { require_finite({v.x, v.y, v.z, v.w}, field); }
inline void require_finite(const Color& c, std::string_view field) { require_finite({c.r, c.g, c.b, c.a}, field); }

/// For an enumeration whose values run from 0 to `last`.
template <class Enumeration>
bool is_known(Enumeration value, Enumeration last) {
  return static_cast<unsigned>(value) <= static_cast<unsigned>(last);
}

template <class Enumeration>
void require_known(Enumeration value, Enumeration last, std::string_view field) {
  require(is_known(value, last), field, "is not one of its enumerators");
}

/// These throw Error, naming the field, if one is out of its range.
void check_map(const TextureMap& map, std::string_view name);
void check_material(const Material& material);

}  // namespace smalti
