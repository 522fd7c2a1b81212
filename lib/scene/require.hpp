#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <string_view>

#include <smalti/error.hpp>
#include <smalti/math.hpp>

namespace smalti::scene {

/// Throws Error for an invalid argument unless `holds`.
inline void require(bool holds, std::string_view otherwise) {
  if (!holds) {
    throw Error(ErrorCode::invalid_argument, std::string(otherwise));
  }
}

/// For an enumeration whose values run from 0 to `last`.
template <class Enumeration>
bool is_known(Enumeration value, Enumeration last) {
  return value >= Enumeration{} && value <= last;
}

/// Coordinates near the largest floats overflow to not-a-number, on which std::sort may run out of its range.
inline float sortable(float key) { return std::isnan(key) ? 0 : key; }

inline bool is_finite(Vec3 v) { return std::isfinite(v.x) && std::isfinite(v.y) && std::isfinite(v.z); }

inline bool is_finite(const Mat4& m) {
  return std::all_of(m.columns.begin(), m.columns.end(), [](Vec4 c) {
    return is_finite(Vec3{c.x, c.y, c.z}) && std::isfinite(c.w);
  });
}

}  // namespace smalti::scene
