#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <type_traits>

#include <smalti/color.hpp>
#include <smalti/math.hpp>

namespace smalti {

/// How consecutive vertices form primitives, as in OpenGL. Vertices left over at the end are ignored, and no index
/// restarts a strip.
enum class Topology { triangles, triangle_strip, triangle_fan, lines, line_strip, line_loop, points };

/// How one component of an attribute is stored.
enum class ComponentType {
  float32,
  unorm8,  ///< A byte, with 0 to 255 standing for 0 to 1.
  srgb8,   ///< The same, with the first three components encoded as sRGB.
};

namespace detail {

/// An array, vector or span of one of `Elements`.
template <class Range, class... Elements>
concept RangeOf = (std::same_as<std::remove_cvref_t<decltype(*std::data(std::declval<const Range&>()))>, Elements> ||
                   ...);

}  // namespace detail

/// A view of one value for each vertex, at any alignment. An empty view stands for an absent attribute.
/// Components that are not given are 0, and the fourth is 1.
struct Attribute {
  Attribute() = default;

  /// Views `vertex_count` values of 1 to 4 components, which lie `byte_stride` apart (0 for no padding).
  Attribute(const void* first, std::size_t vertex_count, int component_count, std::size_t byte_stride = 0,
            ComponentType component_type = ComponentType::float32)
      : data(first), count(vertex_count), components(component_count), stride(byte_stride), type(component_type) {}

  /// Views a whole container.
  template <detail::RangeOf<Vec2, Vec3, Vec4, Color> Range>
  Attribute(const Range& values)
      : Attribute(std::data(values), std::size(values), sizeof(*std::data(values)) / sizeof(float)) {}

  const void* data = nullptr;
  std::size_t count = 0;
  int components = 0;
  std::size_t stride = 0;
  ComponentType type = ComponentType::float32;
};

/// A view of 16- or 32-bit vertex numbers. An empty view takes the vertices in order.
struct Indices {
  Indices() = default;

  /// Views `index_count` indices from `first`.
  Indices(const std::uint16_t* first, std::size_t index_count) : data(first), count(index_count), bytes_each(2) {}
  Indices(const std::uint32_t* first, std::size_t index_count) : data(first), count(index_count) {}

  /// Views a whole container.
  template <detail::RangeOf<std::uint16_t, std::uint32_t> Range>
  Indices(const Range& values) : Indices(std::data(values), std::size(values)) {}

  const void* data = nullptr;
  std::size_t count = 0;
  int bytes_each = 4;  ///< 2 or 4.
};

/// Views of the caller's vertices, which must outlive their use: a view of a temporary container dangles. Only
/// positions are needed; every other attribute is absent or has as many values. There may be up to 2³¹ − 1 vertices and
/// indices. Values need not be finite: a primitive with such a position is dropped, and other attributes are not
/// checked.
struct Geometry {
  Attribute positions{};  ///< Two or three components; four if `clip_space`.
  Attribute normals{};    ///< Without them, triangles are lit by their face normal, and lines and points are unlit.
  Attribute uvs{};        ///< (0, 0) is the top-left corner of a texture.
  Attribute colors{};     ///< These multiply the base colour.
  Indices indices{};
  Topology topology = Topology::triangles;
  Attribute tangents{};  ///< As in glTF. Without them, normal maps take their frame from the texture coordinates.
  Attribute second_uvs{};
  std::array<Attribute, 4> custom{};  ///< Interpolated for a Shader.
  /// Positions come from the host's vertex stage, and no matrix is applied to any attribute. Camera::clip_depth still
  /// holds; clip planes take the positions as they are; and lights, fog and shaders take x, y and z for eye space.
  bool clip_space = false;
};

}  // namespace smalti
