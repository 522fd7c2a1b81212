#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <smalti/color.hpp>
#include <smalti/math.hpp>
#include <smalti/scene.hpp>

#include "io/common/load_context.hpp"

namespace smalti::io {

/// A map, and those of its options that have a use here.
struct MtlMap {
  std::string image{};  ///< Empty if there is no such map.
  Vec2 scale{1, 1};
  Vec2 offset{};
  float strength = 1;
  bool clamps = false;

  explicit operator bool() const { return !image.empty(); }
};

/// What an MTL file says of one material. Its numbers are finite, and its colours linear.
struct MtlMaterial {
  std::string name;
  std::optional<Color> diffuse{};
  std::optional<Color> specular{};
  std::optional<Color> emission{};
  std::optional<float> shininess{};
  std::optional<float> opacity{};
  std::optional<float> transparency{};
  std::optional<float> roughness{};
  std::optional<float> metallic{};
  MtlMap diffuse_map{};
  MtlMap ambient_map{};
  MtlMap emission_map{};
  MtlMap opacity_map{};
  MtlMap roughness_map{};
  MtlMap metallic_map{};
  MtlMap bump_map{};
  MtlMap normal_map{};
  std::set<std::string> unread{};  ///< The keywords of maps, and the forms of colours, that have no use here.
};

/// Parses decoded text. Throws Error with the line of a fault.
std::vector<MtlMaterial> parse_mtl(std::string_view text);

/// The image of every map in decoded text, also of those that have no use here. Faults in the text do not matter.
std::vector<std::string> mtl_image_names(std::string_view text);

/// Adds to `scene` the materials called `names`, with their textures, from the files that the arguments of "mtllib"
/// statements name. Returns the index of each, or nothing, with a warning, for one that is not found.
std::vector<std::optional<std::size_t>> read_obj_materials(std::span<const std::string> libraries,
                                                           std::span<const std::string> names, LoadContext& context,
                                                           Scene& scene);

/// Looks up in `context.files` those material libraries, and every image that they name.
void list_mtl_files(std::span<const std::string> libraries, LoadContext& context);

}  // namespace smalti::io
