#pragma once

#include <algorithm>
#include <cmath>

#include <smalti/math.hpp>

namespace smalti {

inline Vec3 xyz(const Vec4& v) { return {v.x, v.y, v.z}; }

inline bool is_finite(Vec3 v) { return std::isfinite(v.x) && std::isfinite(v.y) && std::isfinite(v.z); }
inline bool is_finite(const Vec4& v) { return is_finite(xyz(v)) && std::isfinite(v.w); }
inline bool is_finite(const Mat4& m) {
  return std::all_of(m.columns.begin(), m.columns.end(), [](const Vec4& column) { return is_finite(column); });
}

/// Coordinates near the largest floats overflow to not-a-number, on which std::sort may run out of its range.
inline float sortable(float key) { return std::isnan(key) ? 0 : key; }

}  // namespace smalti
