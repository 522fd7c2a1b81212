#pragma once

// Checks and views of the outputs of a Picture.

#include <cstddef>
#include <cstring>
#include <vector>

#include <smalti/picture.hpp>

#include "base/pitch.hpp"
#include "scene/passes/picture_plan.hpp"

namespace smalti::scene {

/// Writes one pixel of a plane, unless the plane has no data.
template <class Value>
void store(const Plane<Value>& plane, int x, int y, const Value& value) {
  if (plane.data != nullptr) {
    std::memcpy(address_of(plane, x, y), &value, sizeof value);
  }
}

/// A plane of `size` in `memory`, which grows if it must. The pixels are not cleared.
template <class Value>
Plane<Value> plane_in(std::vector<Value>& memory, PictureSize size) {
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

inline OutputSet outputs_of(const Picture& picture) {
  return {.color = picture.color.data != nullptr,
          .data = picture.depth.data != nullptr || picture.normals.data != nullptr || picture.ids.data != nullptr};
}

/// The size of the outputs that have data. Throws Error if there are none, they differ, or a field is invalid.
PictureSize size_of(const Picture& picture);

/// The part of a picture within `area`, with only the given outputs.
Picture part_of(const Picture& picture, const Rect& area, OutputSet outputs);

}  // namespace smalti::scene
