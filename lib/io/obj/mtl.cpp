#include "io/obj/mtl.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <filesystem>
#include <map>
#include <set>
#include <sstream>
#include <utility>

#include <tiny_obj_loader.h>

#include "io/file.hpp"
#include "io/image/texture_set.hpp"
#include "io/materials.hpp"
#include "io/obj/mtl_text.hpp"
#include "io/text.hpp"

namespace smalti::io {
namespace {

struct MtlDefinition {
  MtlText text;
  std::filesystem::path folder;
};

// The materials of all the libraries of one OBJ file.
class MtlLibraries {
 public:
  explicit MtlLibraries(Loading& loading) : loading_(loading) {}

  // The argument of "mtllib" is one name that may hold spaces, or else several names.
  void add(std::string_view argument) {
    if (add_file(argument)) {
      return;
    }
    const auto* start = argument.begin();
    for (std::string_view rest = argument; !rest.empty();) {
      if (lower_case(take_word(rest)).ends_with(".mtl") || rest.empty()) {
        const std::string_view name = trim({start, rest.begin()});
        start = rest.begin();
        if (!add_file(name)) {
          loading_.warn("the material file " + in_quotes(name) + " was not found");
          is_complete_ = false;
        }
      }
    }
  }

  bool add_file(std::string_view name) {
    const auto path = loading_.files.find(loading_.path.parent_path(), name);
    if (std::error_code ignored; path && read_.insert(std::filesystem::canonical(*path, ignored)).second) {
      for (MtlText& text : naming_file(*path, [&] { return split_mtl_text(read_text(*path)); })) {
        const MtlDefinition& definition =
            definitions_.emplace_back(MtlDefinition{std::move(text), path->parent_path()});
        by_name_.try_emplace(definition.text.name, &definition);
        by_loose_name_.try_emplace(loose(definition.text.name), &definition);
      }
    }
    return path.has_value();
  }

  [[nodiscard]] bool empty() const { return definitions_.empty(); }

  const MtlDefinition* find(const std::string& name) {
    if (const auto exact = by_name_.find(name); exact != by_name_.end()) {
      return exact->second;
    }
    if (const auto similar = by_loose_name_.find(loose(name)); similar != by_loose_name_.end()) {
      return similar->second;
    }
    // A missing file has had its warning, and exporters have their own words for no material.
    if (is_complete_ && !name.empty() && name != "(null)" && name != "None" && !same_letters(name, "default")) {
      loading_.warn("the material " + in_quotes(name) + " is not defined");
    }
    return nullptr;
  }

 private:
  static std::string loose(std::string_view name) {
    std::string words;
    for (name = trim(name.substr(0, name.find(" # "))); !name.empty();) {
      words += lower_case(take_word(name)) + ' ';
    }
    return words;
  }

  Loading& loading_;
  std::set<std::filesystem::path> read_;
  std::deque<MtlDefinition> definitions_;
  std::map<std::string, const MtlDefinition*> by_name_;
  std::map<std::string, const MtlDefinition*> by_loose_name_;
  bool is_complete_ = true;
};

tinyobj::material_t parse_mtl(const MtlText& text) {
  std::istringstream stream("newmtl one\n" + text.statements);
  std::map<std::string, int> numbers;
  std::vector<tinyobj::material_t> materials;
  std::string remarks;
  tinyobj::LoadMtl(&numbers, &materials, &stream, &remarks, &remarks);
  return materials.at(0);
}

float finite_or(double value, float fallback) {
  return std::isfinite(static_cast<float>(value)) ? static_cast<float>(value) : fallback;
}

Color mtl_color(std::span<const double, 3> rgb) {
  return from_display({static_cast<float>(rgb[0]), static_cast<float>(rgb[1]), static_cast<float>(rgb[2])});
}

SceneMaterial mtl_factors(const tinyobj::material_t& given, const MtlText& text) {
  const auto has = [&](std::string_view keyword) { return text.keywords.contains(keyword); };
  // A map multiplies its colour, but exporters leave that black or out where they mean the map alone.
  const auto factor = [&](std::string_view map, Color color) {
    return has(map) && color == Color{0, 0, 0} ? Color{1, 1, 1} : color;
  };
  const auto fraction = [](double value) { return std::clamp(finite_or(value, 1), 0.0F, 1.0F); };
  Material material;
  const Color absent_color = has("map_Kd") ? Color{1, 1, 1} : default_base_color;
  material.base_color = has("Kd") ? factor("map_Kd", mtl_color(given.diffuse)) : absent_color;
  material.base_color.a = has("map_d") && given.dissolve == 0 ? 1 : fraction(given.dissolve);
  material.emissive = factor("map_Ke", mtl_color(given.emission));
  if (has("Ks")) {
    material.specular = mtl_color(given.specular);
  }
  if (has("Ns")) {
    material.shininess = std::max(finite_or(given.shininess, 1), 1.0F);
    material.roughness = roughness_of_shininess(material.shininess);
  }
  if (material.specular == Color{0, 0, 0}) {
    material.roughness = 1;
  }
  if (has("Pr") || has("map_Pr")) {
    material.roughness = has("map_Pr") ? 1 : fraction(given.roughness);
  }
  material.metallic = has("map_Pm") ? 1 : fraction(given.metallic);
  material.normal_scale = finite_or((has("norm") ? given.normal_texopt : given.bump_texopt).bump_multiplier, 1);
  return {.name = text.name, .material = material, .blended = material.base_color.a < 1};
}

// In OBJ, v runs up the image.
void place_map(const tinyobj::texture_option_t& options, TextureMap& map) {
  const float scale_v = finite_or(options.scale[1], 1);
  map.transform = {finite_or(options.scale[0], 1),
                   0,
                   finite_or(options.origin_offset[0], 0),
                   0,
                   scale_v,
                   1 - scale_v - finite_or(options.origin_offset[1], 0)};
  map.sampler.wrap_u = map.sampler.wrap_v = options.clamp ? Wrap::clamp : Wrap::repeat;
}

void add_mtl_material(const MtlDefinition& definition, TextureSet& textures, Loading& loading, Scene& scene) {
  const tinyobj::material_t given = parse_mtl(definition.text);
  const std::size_t index = scene.materials.size();
  Material& material = scene.materials.emplace_back(mtl_factors(given, definition.text)).material;
  const auto add_map = [&](TextureMap Material::*map, TextureUse use, const tinyobj::texture_option_t& options,
                           const std::string& name, const std::string& second_name = {}) {
    if (name.empty() && second_name.empty()) {
      return;
    }
    place_map(options, material.*map);
    textures.request(
        index, map,
        {use, textures.add_file(definition.folder, name), textures.add_file(definition.folder, second_name)});
  };
  add_map(&Material::base_map, TextureUse::masked_color,
          given.diffuse_texname.empty() ? given.alpha_texopt : given.diffuse_texopt, given.diffuse_texname,
          given.alpha_texname);
  add_map(&Material::emissive_map, TextureUse::color, given.emissive_texopt, given.emissive_texname);
  add_map(&Material::metallic_roughness_map, TextureUse::roughness_metallic,
          given.roughness_texname.empty() ? given.metallic_texopt : given.roughness_texopt, given.roughness_texname,
          given.metallic_texname);
  if (given.normal_texname.empty()) {
    add_map(&Material::normal_map, TextureUse::bump, given.bump_texopt, given.bump_texname);
  } else {
    add_map(&Material::normal_map, TextureUse::data, given.normal_texopt, given.normal_texname);
  }

  std::set<std::string> unread = definition.text.unread;
  if (!given.ambient_texname.empty() && given.ambient_texname != given.diffuse_texname) {
    unread.insert("map_ka");
  }
  for (const std::string& keyword : unread) {
    loading.warn(in_quotes(keyword) + " in materials is not used");
  }
}

}  // namespace

std::vector<std::optional<std::size_t>> read_obj_materials(std::span<const std::string> libraries,
                                                           std::span<const std::string> names, Loading& loading,
                                                           Scene& scene) {
  MtlLibraries definitions(loading);
  for (const std::string& argument : libraries) {
    definitions.add(argument);
  }
  if (definitions.empty() && !names.empty()) {
    definitions.add_file(loading.path.stem().string() + ".mtl");
  }
  TextureSet textures(loading);
  std::vector<std::optional<std::size_t>> indices;
  for (const std::string& name : names) {
    const MtlDefinition* const definition = definitions.find(name);
    indices.push_back(definition != nullptr ? std::optional(scene.materials.size()) : std::nullopt);
    if (definition != nullptr) {
      add_mtl_material(*definition, textures, loading, scene);
    }
  }
  reveal_if_all_invisible(scene.materials, loading);
  textures.apply(scene.materials);
  return indices;
}

}  // namespace smalti::io
