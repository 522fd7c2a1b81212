#include "io/gltf/materials.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/common/material_conventions.hpp"
#include "io/common/unicode.hpp"
#include "io/gltf/container.hpp"
#include "io/gltf/fields.hpp"

namespace smalti::io::gltf {
namespace {

// glTF takes the numbers for wrapping and filtering from OpenGL.
constexpr std::size_t gl_clamp_to_edge = 33071;
constexpr std::size_t gl_mirrored_repeat = 33648;
constexpr std::size_t gl_nearest = 9728;
constexpr std::size_t gl_linear = 9729;
constexpr std::size_t gl_nearest_mipmap_nearest = 9984;
constexpr std::size_t gl_linear_mipmap_nearest = 9985;
constexpr std::size_t gl_nearest_mipmap_linear = 9986;

constexpr std::string_view specular_glossiness = "KHR_materials_pbrSpecularGlossiness";

// A factor from 0 to 1, which is 1 if it is absent.
float fraction(CheckedJson factor) { return std::clamp(factor.single(1), 0.0F, 1.0F); }

Color color_of(CheckedJson factors) {
  return {fraction(factors[0]), fraction(factors[1]), fraction(factors[2]), fraction(factors[3])};
}

// A bright specular colour over a dark diffuse one is a metal. With a specular-glossiness map, which is not read, the
// factors tell nothing, so the material becomes a dielectric of half the gloss.
void approximate_specular_glossiness(CheckedJson given, Material& material) {
  const auto brightest = [](Color value) { return std::max({value.r, value.g, value.b}); };
  const Color diffuse = color_of(given["diffuseFactor"]);
  const Color specular = color_of(given["specularFactor"]);
  const bool has_map = static_cast<bool>(given["specularGlossinessTexture"]);
  const bool is_metal = !has_map && brightest(specular) > 0.3F && brightest(diffuse) < 0.1F;
  material.base_color = is_metal ? Color{specular.r, specular.g, specular.b, diffuse.a} : diffuse;
  material.metallic = is_metal ? 1 : 0;
  material.roughness = 1 - fraction(given["glossinessFactor"]) * (has_map ? 0.5F : 1);
}

Color emission_of(CheckedJson given) {
  const double strength = given.extension("KHR_materials_emissive_strength")["emissiveStrength"].single(1);
  const auto channel = [&](std::size_t index) {
    return finite_float(given["emissiveFactor"][index].number() * strength);
  };
  return {channel(0), channel(1), channel(2)};
}

SceneMaterial convert_factors(CheckedJson given, LoadContext& context) {
  const CheckedJson pbr = given["pbrMetallicRoughness"];
  const std::string alpha_mode = given["alphaMode"].text("OPAQUE");
  Material material;
  material.base_color = color_of(pbr["baseColorFactor"]);
  material.shading = given.extension("KHR_materials_unlit") ? Shading::unlit : Shading::pbr;
  material.alpha_cutoff = alpha_mode == "MASK" ? given["alphaCutoff"].single(0.5F) : 0;
  material.metallic = fraction(pbr["metallicFactor"]);
  material.roughness = fraction(pbr["roughnessFactor"]);
  material.normal_scale = given["normalTexture"]["scale"].single(1);
  material.occlusion_strength = fraction(given["occlusionTexture"]["strength"]);
  material.emissive = emission_of(given);
  if (const CheckedJson factors = given.extension(specular_glossiness)) {
    approximate_specular_glossiness(factors, material);
    context.warn("specular-glossiness materials are only approximated");
  }
  if (alpha_mode != "OPAQUE" && alpha_mode != "MASK" && alpha_mode != "BLEND") {
    context.warn("the alpha mode " + in_quotes(alpha_mode) + " is unknown, and drawn opaque");
  }
  derive_blinn_phong(material);
  return {given["name"].text(), material, alpha_mode == "BLEND", given["doubleSided"].is_true()};
}

Wrap convert_wrap(std::size_t wrap) {
  if (wrap == gl_clamp_to_edge) {
    return Wrap::clamp;
  }
  return wrap == gl_mirrored_repeat ? Wrap::mirror : Wrap::repeat;
}

Sampler convert_sampler(CheckedJson given) {
  const std::size_t minify = given["minFilter"].integer();
  Sampler sampler{.wrap_u = convert_wrap(given["wrapS"].integer()), .wrap_v = convert_wrap(given["wrapT"].integer())};
  if (given["magFilter"].integer() == gl_nearest) {
    sampler.magnify = Filter::nearest;
  }
  if (minify == gl_nearest || minify == gl_nearest_mipmap_nearest || minify == gl_nearest_mipmap_linear) {
    sampler.minify = Filter::nearest;
  }
  if (minify == gl_nearest || minify == gl_linear) {
    sampler.mip = MipFilter::none;
  } else if (minify == gl_nearest_mipmap_nearest || minify == gl_linear_mipmap_nearest) {
    sampler.mip = MipFilter::nearest;
  }
  return sampler;
}

// Translation · rotation · scale. The rotation is counter-clockwise as seen, where v points down.
std::array<float, 6> convert_transform(CheckedJson given) {
  const float angle = given["rotation"].single();
  const Vec2 scale{given["scale"][0].single(1), given["scale"][1].single(1)};
  return {std::cos(angle) * scale.x,  std::sin(angle) * scale.y, given["offset"][0].single(),
          -std::sin(angle) * scale.x, std::cos(angle) * scale.y, given["offset"][1].single()};
}

// All textures of one unread format give the same words, and so one warning.
std::string lack_of_image(CheckedJson given, std::size_t texture) {
  for (const auto& [name, format] : unread_image_extensions) {
    if (given.extension(name)) {
      return std::string(format) + " textures (" + std::string(name) + ") are not supported, and are left out";
    }
  }
  return place("textures", texture) + " has no image that can be read";
}

}  // namespace

const Materials::Binding& Materials::use(std::optional<std::size_t> index) {
  const auto [known, is_new] = bindings_.try_emplace(index, Binding{materials_.size(), {}});
  if (is_new) {
    const CheckedJson given = index ? document_.json["materials"][*index] : CheckedJson();
    materials_.push_back(convert_factors(given, context_));
    add_maps(given, known->second);
  }
  return known->second;
}

std::vector<SceneMaterial> Materials::finish() && {
  textures_.apply(materials_);
  return std::move(materials_);
}

// Earlier maps have the first claim to the two sets of texture coordinates.
void Materials::add_maps(CheckedJson given, Binding& binding) {
  using enum TextureUse;
  const CheckedJson replacement = given.extension(specular_glossiness);
  const CheckedJson pbr = replacement ? CheckedJson() : given["pbrMetallicRoughness"];
  add_map(replacement["diffuseTexture"], &Material::base_map, color, binding);
  add_map(pbr["baseColorTexture"], &Material::base_map, color, binding);
  add_map(pbr["metallicRoughnessTexture"], &Material::metallic_roughness_map, data, binding);
  add_map(given["normalTexture"], &Material::normal_map, data, binding);
  add_map(given["emissiveTexture"], &Material::emissive_map, color, binding);
  add_map(given["occlusionTexture"], &Material::occlusion_map, data, binding);
}

void Materials::add_map(CheckedJson info, TextureMap Material::*slot, TextureUse use, Binding& binding) {
  if (!info) {
    return;
  }
  const CheckedJson transform = info.extension("KHR_texture_transform");
  const std::size_t uv_set = transform["texCoord"].integer(info["texCoord"].integer());
  const auto position = std::ranges::find(binding.uv_sets, uv_set) - binding.uv_sets.begin();
  if (position == 2) {
    context_.warn("maps that need a third set of texture coordinates in one material are left out");
    return;
  }
  if (std::cmp_equal(position, binding.uv_sets.size())) {
    binding.uv_sets.push_back(uv_set);
  }
  const CheckedJson sampler = document_.json["samplers"][document_.json["textures"][info["index"]]["sampler"]];
  TextureMap& map = materials_[binding.index].material.*slot;
  map = {.sampler = convert_sampler(sampler),
         .uv_set = static_cast<int>(position),
         .transform = convert_transform(transform)};
  textures_.request(binding.index, slot, {use, image_of(info["index"].integer())});
}

ImageId Materials::image_of(std::size_t texture) {
  const CheckedJson given = document_.json["textures"][texture];
  const CheckedJson webp = given.extension("EXT_texture_webp")["source"];
  const std::optional<std::size_t> image = (webp ? webp : given["source"]).index();
  if (!image) {
    context_.warn(lack_of_image(given, texture));
    return std::nullopt;
  }
  const auto [known, is_new] = images_.try_emplace(*image);
  if (is_new) {
    known->second = naming_element("images", *image, [&] { return add_image(*image); });
  }
  return known->second;
}

ImageId Materials::add_image(std::size_t index) {
  const CheckedJson image = document_.json["images"][index];
  if (const std::optional<std::size_t> view = image["bufferView"].index()) {
    context_.count_expanded(document_.views[*view].size(), 1);
    if (const std::optional<std::uint64_t> offset = offset_in_glb(document_, *view)) {
      return textures_.add_encoded(place("images", index),
                                   ImagePlace{context_.path, *offset, document_.views[*view].size()});
    }
    return textures_.add_encoded(place("images", index), std::string(document_.views[*view]));
  }
  const std::string uri = image["uri"].text();
  if (std::optional<std::string> embedded = decode_data_uri(uri); embedded || uri.empty()) {
    return textures_.add_encoded(place("images", index), std::move(embedded).value_or(""));
  }
  return textures_.add_file(context_.path.parent_path(), file_name_in(uri, context_));
}

}  // namespace smalti::io::gltf
