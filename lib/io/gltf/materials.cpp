#include "io/gltf/materials.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/common/material_conventions.hpp"
#include "io/common/unicode.hpp"
#include "io/gltf/container.hpp"

namespace smalti::io::gltf {
namespace {

const tinygltf::Value& specular_glossiness(const tinygltf::Material& material) {
  return extension_of(material.extensions, "KHR_materials_pbrSpecularGlossiness");
}

float fraction(double value) { return static_cast<float>(std::clamp(value, 0.0, 1.0)); }

// A specular colour brighter than the diffuse one is that of a metal. Its map has no counterpart, so it means neither.
void approximate_specular_glossiness(const tinygltf::Value& given, Material& material) {
  const auto color = [&](const char* key) {
    const auto channel = [&](int index) { return fraction(number_or(member(given, key), 1, index)); };
    return Color{channel(0), channel(1), channel(2), channel(3)};
  };
  const auto brightest = [](Color value) { return std::max({value.r, value.g, value.b}); };
  const Color diffuse = color("diffuseFactor");
  const Color specular = color("specularFactor");
  const bool has_map = member(given, "specularGlossinessTexture").IsObject();
  const bool is_metal = !has_map && brightest(specular) > 0.3F && brightest(diffuse) < 0.1F;
  material.base_color = is_metal ? Color{specular.r, specular.g, specular.b, diffuse.a} : diffuse;
  material.metallic = is_metal ? 1 : 0;
  material.roughness = 1 - fraction(number_or(member(given, "glossinessFactor"), 1)) * (has_map ? 0.5F : 1);
}

SceneMaterial convert_factors(const tinygltf::Material& given, LoadContext& context) {
  const tinygltf::PbrMetallicRoughness& pbr = given.pbrMetallicRoughness;
  const std::vector<double>& base = pbr.baseColorFactor;
  Material material{.base_color = {fraction(base[0]), fraction(base[1]), fraction(base[2]), fraction(base[3])},
                    .shading = given.extensions.contains("KHR_materials_unlit") ? Shading::unlit : Shading::pbr,
                    .alpha_cutoff = given.alphaMode == "MASK" ? static_cast<float>(given.alphaCutoff) : 0,
                    .metallic = fraction(pbr.metallicFactor),
                    .roughness = fraction(pbr.roughnessFactor),
                    .normal_scale = static_cast<float>(given.normalTexture.scale),
                    .occlusion_strength = fraction(given.occlusionTexture.strength)};
  if (specular_glossiness(given).IsObject()) {
    approximate_specular_glossiness(specular_glossiness(given), material);
    context.warn("specular-glossiness materials are only approximated");
  }
  if (!given.emissiveFactor.empty()) {
    const double strength =
        number_or(member(extension_of(given.extensions, "KHR_materials_emissive_strength"), "emissiveStrength"), 1);
    const auto channel = [&](std::size_t index) { return finite_float(given.emissiveFactor[index] * strength); };
    material.emissive = {channel(0), channel(1), channel(2)};
  }
  if (given.alphaMode != "OPAQUE" && given.alphaMode != "MASK" && given.alphaMode != "BLEND") {
    context.warn("the alpha mode " + in_quotes(given.alphaMode) + " is unknown, and drawn opaque");
  }
  derive_blinn_phong(material);
  return {given.name, material, given.alphaMode == "BLEND", given.doubleSided};
}

Wrap convert_wrap(int wrap) {
  if (wrap == TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE) {
    return Wrap::clamp;
  }
  return wrap == TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT ? Wrap::mirror : Wrap::repeat;
}

Sampler convert_sampler(const tinygltf::Sampler& given) {
  const auto minify_is = [&](int one, int other) { return given.minFilter == one || given.minFilter == other; };
  Sampler sampler{.wrap_u = convert_wrap(given.wrapS), .wrap_v = convert_wrap(given.wrapT)};
  if (given.magFilter == TINYGLTF_TEXTURE_FILTER_NEAREST) {
    sampler.magnify = Filter::nearest;
  }
  if (given.minFilter == TINYGLTF_TEXTURE_FILTER_NEAREST ||
      minify_is(TINYGLTF_TEXTURE_FILTER_NEAREST_MIPMAP_NEAREST, TINYGLTF_TEXTURE_FILTER_NEAREST_MIPMAP_LINEAR)) {
    sampler.minify = Filter::nearest;
  }
  if (minify_is(TINYGLTF_TEXTURE_FILTER_NEAREST, TINYGLTF_TEXTURE_FILTER_LINEAR)) {
    sampler.mip = MipFilter::none;
  } else if (minify_is(TINYGLTF_TEXTURE_FILTER_NEAREST_MIPMAP_NEAREST, TINYGLTF_TEXTURE_FILTER_LINEAR_MIPMAP_NEAREST)) {
    sampler.mip = MipFilter::nearest;
  }
  return sampler;
}

// Translation · rotation · scale. The rotation is counter-clockwise as seen, where v points down.
std::array<float, 6> convert_transform(const tinygltf::Value& given) {
  const float angle = number_or(member(given, "rotation"), 0);
  const auto scale = [&](int axis) { return number_or(member(given, "scale"), 1, axis); };
  const auto offset = [&](int axis) { return number_or(member(given, "offset"), 0, axis); };
  return {std::cos(angle) * scale(0),  std::sin(angle) * scale(1), offset(0),
          -std::sin(angle) * scale(0), std::cos(angle) * scale(1), offset(1)};
}

int integer_or(const tinygltf::Value& value, int fallback) { return value.IsInt() ? value.GetNumberAsInt() : fallback; }

}  // namespace

// What tinygltf's three kinds of texture information, and those in extensions, have in common.
struct Materials::MapReference {
  int texture;
  int uv_set;
  const tinygltf::Value& transform;
};

const Materials::Use& Materials::use(int index) {
  const auto [known, is_new] = uses_.try_emplace(index, Use{materials_.size(), {}});
  if (is_new) {
    const tinygltf::Material standard;
    const tinygltf::Material& given = index < 0 ? standard : at(document_.model.materials, index);
    materials_.push_back(convert_factors(given, context_));
    add_maps(given, known->second);
  }
  return known->second;
}

std::vector<SceneMaterial> Materials::finish() && {
  textures_.apply(materials_);
  return std::move(materials_);
}

void Materials::add_maps(const tinygltf::Material& given, Use& use) {
  const std::string transform = "KHR_texture_transform";
  const auto reference = [&](const auto& info) {
    return MapReference{info.index, info.texCoord, extension_of(info.extensions, transform)};
  };
  if (specular_glossiness(given).IsObject()) {
    const tinygltf::Value& info = member(specular_glossiness(given), "diffuseTexture");
    add_map({integer_or(member(info, "index"), -1), integer_or(member(info, "texCoord"), 0),
             member(member(info, "extensions"), transform)},
            &Material::base_map, TextureUse::color, use);
  } else {
    const tinygltf::PbrMetallicRoughness& pbr = given.pbrMetallicRoughness;
    add_map(reference(pbr.baseColorTexture), &Material::base_map, TextureUse::color, use);
    add_map(reference(pbr.metallicRoughnessTexture), &Material::metallic_roughness_map, TextureUse::data, use);
  }
  add_map(reference(given.normalTexture), &Material::normal_map, TextureUse::data, use);
  add_map(reference(given.emissiveTexture), &Material::emissive_map, TextureUse::color, use);
  add_map(reference(given.occlusionTexture), &Material::occlusion_map, TextureUse::data, use);
}

void Materials::add_map(const MapReference& reference, TextureMap Material::*slot, TextureUse texture_use, Use& use) {
  if (reference.texture < 0) {
    return;
  }
  const int uv_set = integer_or(member(reference.transform, "texCoord"), reference.uv_set);
  const auto position = std::find(use.uv_sets.begin(), use.uv_sets.end(), uv_set) - use.uv_sets.begin();
  if (position == 2) {
    context_.warn("maps that need a third set of texture coordinates in one material are left out");
    return;
  }
  if (std::cmp_equal(position, use.uv_sets.size())) {
    use.uv_sets.push_back(uv_set);
  }
  const int sampler = at(document_.model.textures, reference.texture).sampler;
  materials_[use.index].material.*
      slot = {.sampler = sampler < 0 ? Sampler{} : convert_sampler(at(document_.model.samplers, sampler)),
              .uv_set = static_cast<int>(position),
              .transform = convert_transform(reference.transform)};
  textures_.request(use.index, slot, {texture_use, image_of(reference.texture)});
}

ImageId Materials::image_of(int texture) {
  const tinygltf::Texture& given = at(document_.model.textures, texture);
  const int image = integer_or(member(extension_of(given.extensions, "EXT_texture_webp"), "source"), given.source);
  if (image < 0) {
    context_.warn(place("textures", texture) + " has no image that can be read");
    return std::nullopt;
  }
  const auto [known, is_new] = images_.try_emplace(image);
  if (is_new) {
    known->second = naming_place([&] { return place("images", image); }, [&] { return add_image(image); });
  }
  return known->second;
}

ImageId Materials::add_image(int index) {
  const ImageLocation& image = at(document_.images, index);
  if (image.view) {
    context_.count_expanded(document_.views[*image.view].size(), 1);
    return textures_.add_encoded(place("images", index), std::string(document_.views[*image.view]));
  }
  if (std::optional<std::string> embedded = decode_data_uri(image.uri); embedded || image.uri.empty()) {
    return textures_.add_encoded(place("images", index), std::move(embedded).value_or(""));
  }
  return textures_.add_file(context_.path.parent_path(), file_name_in(image.uri, context_));
}

}  // namespace smalti::io::gltf
