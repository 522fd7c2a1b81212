#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include <smalti/color.hpp>
#include <smalti/math.hpp>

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

}  // namespace smalti::io
