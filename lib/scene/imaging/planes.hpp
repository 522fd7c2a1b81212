#pragma once

#include <cstddef>
#include <cstring>
#include <vector>

#include <smalti/picture.hpp>

#include "base/pitch.hpp"
#include "scene/camera/optics.hpp"

namespace smalti::scene {

/// Writes one pixel of a plane, if that has data.
template <class Value>
void store(const Plane<Value>& plane, int x, int y, const Value& value) {
  if (plane.data != nullptr) {
    std::memcpy(address_of(plane, x, y), &value, sizeof value);
  }
}

/// A plane of `size` in `memory`, with whatever that held.
template <class Value>
Plane<Value> plane_in(std::vector<Value>& memory, Size size) {
  const std::size_t count = static_cast<std::size_t>(size.width) * static_cast<std::size_t>(size.height);
  if (memory.size() < count) {
    memory.resize(count);
  }
  return {memory.data(), size.width, size.height};
}

/// The same pixels, as a target for the renderer.
inline Pixels pixels_of(const Plane<Color>& plane) {
  return {plane.data, plane.width, plane.height, plane.pitch, Format::rgba32f};
}

inline bool has_data_outputs(const Picture& picture) {
  return picture.depth.data != nullptr || picture.normals.data != nullptr || picture.ids.data != nullptr;
}

/// The size of the outputs that have data. Throws Error if there are none, they differ, or a field is invalid.
Size size_of(const Picture& picture);

/// The part of a picture within `area`.
Picture crop(Picture picture, const Rect& area);

}  // namespace smalti::scene
