#pragma once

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

inline bool is_finite(Vec3 v) { return std::isfinite(v.x) && std::isfinite(v.y) && std::isfinite(v.z); }

}  // namespace smalti::scene
