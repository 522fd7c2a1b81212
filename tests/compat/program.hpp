// A program for release 1.0. It is never edited: see CMakeLists.txt.

#pragma once

#include <cmath>
#include <initializer_list>
#include <stdexcept>

#include <smalti/smalti.hpp>

namespace compat {

inline void require(bool holds, const char* what) {
  if (!holds) {
    throw std::logic_error(what);
  }
}

inline bool is_close(float a, float b) { return std::abs(a - b) < 2e-3F; }
inline bool is_close(smalti::Vec3 a, smalti::Vec3 b) { return is_close(length(a - b), 0); }

/// Requires that enumerators exist and count up from 0, as programs that store them or list them in a menu assume.
template <class Enum>
void require_in_order(std::initializer_list<Enum> enumerators) {
  int next = 0;
  for (const Enum enumerator : enumerators) {
    require(static_cast<int>(enumerator) == next++, "an enumerator has another value");
  }
}

void use_cameras();
void use_drawing();
void use_scenes();
void use_types();

}  // namespace compat
