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

bool has_map(const aiMaterial& given, aiTextureType kind) {
  return !text_of(given, AI_MATKEY_TEXTURE(kind, 0)).empty();
}

// The first of two kinds of texture that the material has, or else the second.
aiTextureType kind_present(const aiMaterial& material, aiTextureType first, aiTextureType second) {
  return has_map(material, first) ? first : second;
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

aiUVTransform uv_transform_of(const aiMaterial& given, aiTextureType kind) {
  std::array<ai_real, 5> numbers{0, 0, 1, 1, 0};
  unsigned count = numbers.size();
  assimp_library().material_floats(&given, AI_MATKEY_UVTRANSFORM(kind, 0), numbers.data(), &count);
  aiUVTransform transform;
  transform.mTranslation = {numbers[0], numbers[1]};
  transform.mScaling = {numbers[2], numbers[3]};
  transform.mRotation = numbers[4];
  return transform;
}

ImportedMap import_map(const aiMaterial& given, aiTextureType kind, const FormatConventions& format) {
  const auto wrap = [&](int mode) {
    return format.has_repeat_flags ? (mode == 0 ? Wrap::clamp : Wrap::repeat) : assimp_wrap(mode);
  };
  return {text_of(given, AI_MATKEY_TEXTURE(kind, 0)),
          {.wrap_u = wrap(integer_of(given, AI_MATKEY_MAPPINGMODE_U(kind, 0))),
           .wrap_v = wrap(integer_of(given, AI_MATKEY_MAPPINGMODE_V(kind, 0)))},
          uv_matrix(uv_transform_of(given, kind), format.uv_order)};
}

// Beside a map of opacity, a factor of 0 stands for the map alone. In FBX, which alone has a transparency factor, an
// opacity that does not follow from a white colour of transparency was stated outright.
void reveal_if_ambiguous(const aiMaterial& given, const FormatConventions& format, ImportedMaterial& material) {
  constexpr float least_visible = 0.5F / 255;
  float& opacity = material.factors.base_color.a;
  if (opacity >= least_visible) {
    return;
  }
  const bool is_stated = number_of(given, AI_MATKEY_TRANSPARENCYFACTOR) &&
                         color_of(given, AI_MATKEY_COLOR_TRANSPARENT).value_or(Color{0, 0, 0}).g < 0.99F;
  if (!material.opacity.image.empty() || (format.confuses_opacity && !is_stated)) {
    material.was_invisible = material.opacity.image.empty();
    opacity = 1;
  }
}

}  // namespace

ImportedMaterial import_material(const aiMaterial& given, const FormatConventions& format) {
  constexpr std::array other_kinds{aiTextureType_SPECULAR,          aiTextureType_SHININESS,
                                   aiTextureType_DISPLACEMENT,      aiTextureType_LIGHTMAP,
                                   aiTextureType_REFLECTION,        aiTextureType_METALNESS,
                                   aiTextureType_DIFFUSE_ROUGHNESS, aiTextureType_AMBIENT_OCCLUSION};
  ImportedMaterial material{
      .name = as_utf8(text_of(given, AI_MATKEY_NAME)),
      .factors = import_factors(given),
      .base = import_map(given, base_kind(given), format),
      .opacity = import_map(given, aiTextureType_OPACITY, format),
      .bump = import_map(given, kind_present(given, aiTextureType_NORMALS, aiTextureType_HEIGHT), format),
      .emission = import_map(given, aiTextureType_EMISSIVE, format),
      .has_other_maps = std::ranges::any_of(other_kinds, [&](aiTextureType kind) { return has_map(given, kind); })};
  reveal_if_ambiguous(given, format, material);
  return material;
}

// Assimp's importers have their own names and greys for it. A file's own material may have such a name too.
bool is_default_material(const aiMaterial& given) {
  constexpr std::array<std::string_view, 5> names{AI_DEFAULT_MATERIAL_NAME, "%%%DEFAULT", "<IFCDefault>",
                                                  "<MS3D_DefaultMat>", "LWODefaultSurface"};
  const std::string name = text_of(given, AI_MATKEY_NAME);
  const std::optional<Color> color = color_of(given, AI_MATKEY_COLOR_DIFFUSE);
  const bool is_grey = !color || (color->r == color->g && color->g == color->b);
  const bool is_filler =
      !color || *color == from_display({0.5F, 0.5F, 0.5F}) || *color == from_display({0.6F, 0.6F, 0.6F});
  const bool is_blank = name.empty() && is_filler && !number_of(given, AI_MATKEY_OPACITY);
  return (is_blank || (is_grey && std::ranges::count(names, name) > 0)) && !has_map(given, base_kind(given));
}

bool is_skeleton_material(const aiMaterial& given) {
  return text_of(given, AI_MATKEY_NAME) == "SkeletonMaterial" && !color_of(given, AI_MATKEY_COLOR_DIFFUSE);
}

unsigned uv_channel_of(const aiMaterial& given) {
  return static_cast<unsigned>(integer_of(given, AI_MATKEY_UVWSRC(base_kind(given), 0)));
}

}  // namespace smalti::io
