#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "io/assimp/import.hpp"
#include "io/assimp/library.hpp"
#include "io/common/material_conventions.hpp"
#include "io/common/unicode.hpp"

namespace smalti::io {
namespace {

// Each AI_MATKEY macro stands for the last three arguments of these functions.

std::string text_of(const aiMaterial& material, const char* key, unsigned type, unsigned index) {
  aiString text;
  assimp_library().material_string(&material, key, type, index, &text);
  return text.C_Str();
}

int integer_of(const aiMaterial& material, const char* key, unsigned type, unsigned index) {
  int value = 0;
  unsigned count = 1;
  assimp_library().material_integers(&material, key, type, index, &value, &count);
  return value;
}

std::optional<float> number_of(const aiMaterial& material, const char* key, unsigned type, unsigned index) {
  ai_real value = 0;
  unsigned count = 1;
  const bool found = assimp_library().material_floats(&material, key, type, index, &value, &count) == aiReturn_SUCCESS;
  return found && std::isfinite(value) ? std::optional<float>(value) : std::nullopt;
}

std::optional<Color> color_of(const aiMaterial& material, const char* key, unsigned type, unsigned index) {
  std::array<ai_real, 4> rgba{0, 0, 0, 1};
  unsigned count = rgba.size();
  if (assimp_library().material_floats(&material, key, type, index, rgba.data(), &count) != aiReturn_SUCCESS) {
    return std::nullopt;
  }
  return from_display({rgba[0], rgba[1], rgba[2], rgba[3]});
}

// The first of two kinds of texture that the material has, or else the second.
aiTextureType kind_present(const aiMaterial& material, aiTextureType first, aiTextureType second) {
  return text_of(material, AI_MATKEY_TEXTURE(first, 0)).empty() ? second : first;
}

aiTextureType base_kind(const aiMaterial& material) {
  return kind_present(material, aiTextureType_BASE_COLOR, aiTextureType_DIFFUSE);
}

ImportedMaterial::Factors import_factors(const aiMaterial& given) {
  const Material usual;
  const Color diffuse = color_of(given, AI_MATKEY_COLOR_DIFFUSE).value_or(default_base_color);
  ImportedMaterial::Factors factors{color_of(given, AI_MATKEY_BASE_COLOR).value_or(diffuse),
                                    color_of(given, AI_MATKEY_COLOR_EMISSIVE).value_or(usual.emissive),
                                    usual.specular,
                                    usual.shininess,
                                    usual.metallic,
                                    usual.roughness};
  if (const float opacity = number_of(given, AI_MATKEY_OPACITY).value_or(1); opacity < 1 || factors.base_color.a == 0) {
    factors.base_color.a = std::clamp(opacity, 0.0F, 1.0F);
  }
  if (const float shininess = number_of(given, AI_MATKEY_SHININESS).value_or(0); shininess >= 1) {
    factors.shininess = shininess;
    factors.roughness = roughness_of_shininess(shininess);
    factors.specular = color_of(given, AI_MATKEY_COLOR_SPECULAR).value_or(usual.specular);
  }
  if (const std::optional<float> metallic = number_of(given, AI_MATKEY_METALLIC_FACTOR)) {
    factors.metallic = std::clamp(*metallic, 0.0F, 1.0F);
    factors.roughness = std::clamp(number_of(given, AI_MATKEY_ROUGHNESS_FACTOR).value_or(usual.roughness), 0.0F, 1.0F);
  }
  return factors;
}

Wrap assimp_wrap(int mode) {
  if (mode == aiTextureMapMode_Mirror) {
    return Wrap::mirror;
  }
  return mode == aiTextureMapMode_Wrap ? Wrap::repeat : Wrap::clamp;
}

ImportedMap import_map(const aiMaterial& given, aiTextureType kind) {
  return {text_of(given, AI_MATKEY_TEXTURE(kind, 0)),
          {.wrap_u = assimp_wrap(integer_of(given, AI_MATKEY_MAPPINGMODE_U(kind, 0))),
           .wrap_v = assimp_wrap(integer_of(given, AI_MATKEY_MAPPINGMODE_V(kind, 0)))}};
}

}  // namespace

ImportedMaterial import_material(const aiMaterial& given) {
  constexpr std::array other_kinds{aiTextureType_SPECULAR,          aiTextureType_SHININESS,
                                   aiTextureType_DISPLACEMENT,      aiTextureType_LIGHTMAP,
                                   aiTextureType_REFLECTION,        aiTextureType_METALNESS,
                                   aiTextureType_DIFFUSE_ROUGHNESS, aiTextureType_AMBIENT_OCCLUSION};
  return {.name = as_utf8(text_of(given, AI_MATKEY_NAME)),
          .factors = import_factors(given),
          .base = import_map(given, base_kind(given)),
          .opacity = import_map(given, aiTextureType_OPACITY),
          .bump = import_map(given, kind_present(given, aiTextureType_NORMALS, aiTextureType_HEIGHT)),
          .emission = import_map(given, aiTextureType_EMISSIVE),
          .has_other_maps = std::any_of(other_kinds.begin(), other_kinds.end(),
                                        [&](aiTextureType kind) { return !import_map(given, kind).image.empty(); })};
}

bool is_default_material(const aiMaterial& given) {
  const std::string name = text_of(given, AI_MATKEY_NAME);
  const bool is_blank =
      name.empty() && !number_of(given, AI_MATKEY_OPACITY) && !color_of(given, AI_MATKEY_COLOR_DIFFUSE);
  return (is_blank || name == AI_DEFAULT_MATERIAL_NAME) && import_map(given, base_kind(given)).image.empty();
}

unsigned uv_channel_of(const aiMaterial& given) {
  return static_cast<unsigned>(integer_of(given, AI_MATKEY_UVWSRC(base_kind(given), 0)));
}

}  // namespace smalti::io
