#include "io/obj/mtl.hpp"

#include <algorithm>
#include <deque>
#include <filesystem>
#include <map>
#include <utility>

#include "io/common/ascii.hpp"
#include "io/common/file.hpp"
#include "io/common/material_conventions.hpp"
#include "io/common/unicode.hpp"
#include "io/image/texture_set.hpp"

namespace smalti::io {
namespace {

struct MtlDefinition {
  MtlMaterial given;
  std::filesystem::path folder;
};

// The argument of "mtllib" is one name that may hold spaces, or else several names.
std::vector<std::string_view> library_names(std::string_view argument, LoadContext& context) {
  if (context.files.find(context.path.parent_path(), argument)) {
    return {argument};
  }
  std::vector<std::string_view> names;
  const auto* start = argument.begin();
  for (std::string_view rest = argument; !rest.empty();) {
    if (lower_case(take_word(rest)).ends_with(".mtl") || rest.empty()) {
      names.push_back(trim({start, rest.begin()}));
      start = rest.begin();
    }
  }
  return names;
}

// The library that is tried when the named ones define nothing.
std::string namesake_library(const LoadContext& context) { return context.path.stem().string() + ".mtl"; }

// The materials of all the libraries of one OBJ file.
class MtlLibraries {
 public:
  explicit MtlLibraries(LoadContext& context) : context_(context) {}

  void add(std::string_view argument) {
    for (const std::string_view name : library_names(argument, context_)) {
      if (!add_file(name)) {
        context_.warn("the material file " + in_quotes(name) + " was not found");
        is_complete_ = false;
      }
    }
  }

  bool add_file(std::string_view name) {
    const auto path = context_.files.find(context_.path.parent_path(), name);
    if (std::error_code ignored; path && read_.insert(std::filesystem::canonical(*path, ignored)).second) {
      for (MtlMaterial& given : naming_file(*path, [&] { return parse_mtl(read_text(*path)); })) {
        const MtlDefinition& definition =
            definitions_.emplace_back(MtlDefinition{std::move(given), path->parent_path()});
        by_name_.try_emplace(definition.given.name, &definition);
        by_loose_name_.try_emplace(loose(definition.given.name), &definition);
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
      context_.warn("the material " + in_quotes(name) + " is not defined");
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

  LoadContext& context_;
  std::set<std::filesystem::path> read_;
  std::deque<MtlDefinition> definitions_;
  std::map<std::string, const MtlDefinition*> by_name_;
  std::map<std::string, const MtlDefinition*> by_loose_name_;
  bool is_complete_ = true;
};

// A material that reflects light and scatters none is a metal. But exporters give a grey highlight of up to 0.5 to
// everything, black paint included, and describe glass by a highlight alone.
bool has_only_specular(const MtlMaterial& given) {
  if (!given.specular || given.diffuse_map || given.opacity_map || given.metallic || given.metallic_map) {
    return false;
  }
  const auto exceeds = [](Color color, float shown) {
    return std::max({color.r, color.g, color.b}) > from_display({shown, shown, shown}).r;
  };
  const Color specular = *given.specular;
  const bool is_grey = specular.r == specular.g && specular.g == specular.b;
  return !exceeds(given.diffuse.value_or(Color{0, 0, 0}), 0.02F) && exceeds(specular, is_grey ? 0.5F : 0.1F);
}

SceneMaterial mtl_factors(const MtlMaterial& given) {
  constexpr Color black{0, 0, 0};
  constexpr Color white{1, 1, 1};
  // A map multiplies its colour, but exporters leave that black or out where they mean the map alone.
  const auto factor = [&](const MtlMap& map, std::optional<Color> color, Color absent) {
    return map && color.value_or(black) == black ? white : color.value_or(absent);
  };
  const auto fraction = [](float value) { return std::clamp(value, 0.0F, 1.0F); };
  Material material;
  material.base_color = factor(given.diffuse_map, given.diffuse, default_base_color);
  const float opacity = given.opacity.value_or(1 - given.transparency.value_or(0));
  material.base_color.a = given.opacity_map && opacity == 0 ? 1 : fraction(opacity);
  material.emissive = factor(given.emission_map, given.emission, black);
  material.specular = given.specular.value_or(material.specular);
  if (given.shininess) {
    material.shininess = std::max(*given.shininess, 1.0F);
    material.roughness = roughness_of_shininess(material.shininess);
  }
  const float usual_roughness = material.specular == black ? 1 : material.roughness;
  material.roughness = given.roughness_map ? 1 : fraction(given.roughness.value_or(usual_roughness));
  material.metallic = given.metallic_map ? 1 : fraction(given.metallic.value_or(0));
  if (material.base_color.a == 1 && has_only_specular(given)) {
    material.base_color = material.specular;
    material.metallic = 1;
  }
  material.normal_scale = (given.normal_map ? given.normal_map : given.bump_map).strength;
  return {.name = given.name, .material = material, .blended = material.base_color.a < 1};
}

// In OBJ, v runs up the image.
void place_map(const MtlMap& given, TextureMap& map) {
  map.transform = {given.scale.x, 0, given.offset.x, 0, given.scale.y, 1 - given.scale.y - given.offset.y};
  map.sampler.wrap_u = map.sampler.wrap_v = given.clamps ? Wrap::clamp : Wrap::repeat;
}

void add_mtl_material(const MtlDefinition& definition, TextureSet& textures, LoadContext& context, Scene& scene) {
  const MtlMaterial& given = definition.given;
  const std::size_t index = scene.materials.size();
  Material& material = scene.materials.emplace_back(mtl_factors(given)).material;
  const auto add_map = [&](TextureMap Material::*map, TextureUse use, const MtlMap& first, const MtlMap& second) {
    if (first || second) {
      place_map(first ? first : second, material.*map);
      textures.request(
          index, map,
          {use, textures.add_file(definition.folder, first.image), textures.add_file(definition.folder, second.image)});
    }
  };
  add_map(&Material::base_map, TextureUse::masked_color, given.diffuse_map, given.opacity_map);
  add_map(&Material::emissive_map, TextureUse::color, given.emission_map, {});
  add_map(&Material::metallic_roughness_map, TextureUse::roughness_metallic, given.roughness_map, given.metallic_map);
  add_map(&Material::normal_map, given.normal_map ? TextureUse::data : TextureUse::bump,
          given.normal_map ? given.normal_map : given.bump_map, {});

  std::set<std::string> unread = given.unread;
  if (given.ambient_map && given.ambient_map.image != given.diffuse_map.image) {
    unread.insert("map_ka");
  }
  for (const std::string& keyword : unread) {
    context.warn(in_quotes(keyword) + " in materials is not used");
  }
}

}  // namespace

std::vector<std::optional<std::size_t>> read_obj_materials(std::span<const std::string> libraries,
                                                           std::span<const std::string> names, LoadContext& context,
                                                           Scene& scene) {
  MtlLibraries definitions(context);
  for (const std::string& argument : libraries) {
    definitions.add(argument);
  }
  if (definitions.empty() && !names.empty()) {
    definitions.add_file(namesake_library(context));
  }
  TextureSet textures(context);
  std::vector<std::optional<std::size_t>> indices;
  // Any number of names may match one definition.
  std::map<const MtlDefinition*, std::optional<std::size_t>> made{{nullptr, std::nullopt}};
  for (const std::string& name : names) {
    const auto [known, is_new] = made.try_emplace(definitions.find(name), scene.materials.size());
    if (is_new) {
      add_mtl_material(*known->first, textures, context, scene);
    }
    indices.push_back(known->second);
  }
  reveal_if_all_invisible(scene.materials, context);
  textures.apply(scene.materials);
  return indices;
}

void list_mtl_files(std::span<const std::string> libraries, LoadContext& context) {
  for (const std::string& argument : libraries) {
    for (const std::string_view name : library_names(argument, context)) {
      context.files.find(context.path.parent_path(), name);
    }
  }
  context.files.find(context.path.parent_path(), namesake_library(context));
  const std::set<std::filesystem::path> paths = context.files.found();
  for (const std::filesystem::path& path : paths) {
    for (const std::string& image : mtl_image_names(read_text(path))) {
      context.files.find(path.parent_path(), image);
    }
  }
}

}  // namespace smalti::io
