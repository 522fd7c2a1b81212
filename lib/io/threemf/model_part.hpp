#pragma once

/// What one model part of a package says, by the core specification and those of the materials and production
/// extensions. Ids are local to a part, and only the indices of vertices have been checked.

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <glm/mat4x4.hpp>

#include <smalti/scene.hpp>

#include "io/threemf/package.hpp"

namespace smalti::io::threemf {

using ResourceId = std::uint32_t;

/// A list of properties that triangles choose from.
struct PropertyGroup {
  enum class Kind { materials, colors, texture_coordinates, layers };

  Kind kind = Kind::materials;       ///< Composite materials have been mixed into plain ones.
  std::size_t size = 0;              ///< The number of properties.
  std::vector<Color> colors{};       ///< Of materials or colours, and linear.
  std::vector<std::string> names{};  ///< Of materials.

  ResourceId texture = 0;
  std::vector<Vec2> uvs{};  ///< With v running down, as in a Surface.

  std::vector<ResourceId> layers{};            ///< The groups of multi-properties, from the lowest.
  std::vector<bool> multiplies{};              ///< For each layer; otherwise it is mixed in by its alpha.
  std::vector<std::uint32_t> layer_indices{};  ///< For each property, an index into each layer's group.
};

struct TextureResource {
  std::string path;
  Sampler sampler{};
  std::array<bool, 2> is_clear_outside{};  ///< For u and v: the tile style "none".
};

/// The properties at the corners of a triangle.
struct TriangleProperties {
  static constexpr ResourceId none = ~0U;
  ResourceId group = none;
  std::array<std::uint32_t, 3> indices{};
};

/// A build item or a component.
struct ObjectReference {
  ResourceId object = 0;
  std::string path{};  ///< Of the model part that has the object; empty for the same one.
  glm::dmat4 transform{1};
};

struct ObjectResource {
  std::string name;
  std::vector<Position> positions;
  std::vector<std::uint32_t> indices;
  TriangleProperties default_properties;
  std::vector<TriangleProperties> properties;  ///< It ends with the last triangle that has its own.
  std::vector<std::string> paint;              ///< A slicer's code for each triangle, up to the last painted one.
  std::vector<ObjectReference> components;
  bool has_slices = false;
  bool has_beams = false;
  std::optional<ResourceId> beam_mesh;  ///< An object whose mesh shows the beams.
};

struct ModelPart {
  EntryId entry = 0;
  std::optional<double> unit;  ///< In millimetres, if it is stated.
  std::map<ResourceId, ObjectResource> objects;
  std::map<ResourceId, PropertyGroup> groups;
  std::map<ResourceId, TextureResource> textures;
  std::vector<ObjectReference> build;
};

/// The linear colour that "#RRGGBB" or "#RRGGBBAA" stands for.
std::optional<Color> parse_hex_color(std::string_view text);

/// Throws Error with the entry and line of a fault, or if the part requires an extension that is not read.
ModelPart read_model_part(Package& package, EntryId entry, LoadContext& context);

}  // namespace smalti::io::threemf
