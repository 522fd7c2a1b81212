#include "io/assimp/assimp_materials.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <utility>

#include "io/assimp/assimp_library.hpp"
#include "io/limits.hpp"
#include "io/materials.hpp"
#include "io/text.hpp"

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

SceneMaterial assimp_factors(const aiMaterial& given, bool has_vertex_colors) {
  Material material;
  const Color color = color_of(given, AI_MATKEY_BASE_COLOR)
                          .value_or(color_of(given, AI_MATKEY_COLOR_DIFFUSE).value_or(default_base_color));
  // In these formats, vertex colours mostly take the place of the colour.
  material.base_color = has_vertex_colors ? Color{1, 1, 1} : color;
  const float opacity = std::clamp(number_of(given, AI_MATKEY_OPACITY).value_or(1), 0.0F, 1.0F);
  material.base_color.a = opacity < 1 || color.a == 0 ? opacity : color.a;
  material.emissive = color_of(given, AI_MATKEY_COLOR_EMISSIVE).value_or(material.emissive);
  material.emissive.a = 1;
  if (const float shininess = number_of(given, AI_MATKEY_SHININESS).value_or(0); shininess >= 1) {
    material.shininess = shininess;
    material.roughness = roughness_of_shininess(shininess);
    material.specular = color_of(given, AI_MATKEY_COLOR_SPECULAR).value_or(material.specular);
  }
  if (const std::optional<float> metallic = number_of(given, AI_MATKEY_METALLIC_FACTOR)) {
    material.metallic = std::clamp(*metallic, 0.0F, 1.0F);
    material.roughness = std::clamp(number_of(given, AI_MATKEY_ROUGHNESS_FACTOR).value_or(0.5F), 0.0F, 1.0F);
  }
  return {.name = as_utf8(text_of(given, AI_MATKEY_NAME)), .material = material, .blended = material.base_color.a < 1};
}

Wrap assimp_wrap(int mode) {
  if (mode == aiTextureMapMode_Mirror) {
    return Wrap::mirror;
  }
  return mode == aiTextureMapMode_Wrap ? Wrap::repeat : Wrap::clamp;
}

std::string_view last_step(std::string_view path) { return path.substr(path.find_last_of("/\\") + 1); }

// An embedded texture is called "*" and its index, or by the name of the file that it once was.
const aiTexture* embedded_texture(const aiScene& scene, const std::string& name) {
  for (unsigned index = 0; index < scene.mNumTextures; ++index) {
    if (name == '*' + std::to_string(index) ||
        last_step(name) == last_step(scene.mTextures[index]->mFilename.C_Str())) {
      return scene.mTextures[index];
    }
  }
  return nullptr;
}

Image raw_image(const aiTexture& texture) {
  limits::texture_size.check(std::max(texture.mWidth, texture.mHeight));
  Image image{static_cast<int>(texture.mWidth), static_cast<int>(texture.mHeight)};
  for (const aiTexel& texel : std::span(texture.pcData, std::size_t{texture.mWidth} * texture.mHeight)) {
    image.rgba.insert(image.rgba.end(), {texel.r, texel.g, texel.b, texel.a});
  }
  return image;
}

}  // namespace

std::optional<std::size_t> AssimpMaterials::use(const aiMesh& mesh) {
  if (mesh.mMaterialIndex >= source_.mNumMaterials) {
    return std::nullopt;
  }
  const aiMaterial& given = *source_.mMaterials[mesh.mMaterialIndex];
  if (text_of(given, AI_MATKEY_NAME) == AI_DEFAULT_MATERIAL_NAME &&
      text_of(given, AI_MATKEY_TEXTURE(base_kind(given), 0)).empty()) {
    return std::nullopt;
  }
  const bool has_colors = mesh.HasVertexColors(0);
  const auto [known, is_new] = indices_.try_emplace({mesh.mMaterialIndex, has_colors}, materials_.size());
  if (is_new) {
    materials_.push_back(assimp_factors(given, has_colors));
    add_maps(given, known->second);
  }
  return known->second;
}

unsigned AssimpMaterials::uv_channel(const aiMesh& mesh) const {
  if (mesh.mMaterialIndex >= source_.mNumMaterials) {
    return 0;
  }
  const aiMaterial& given = *source_.mMaterials[mesh.mMaterialIndex];
  const auto channel = static_cast<unsigned>(integer_of(given, AI_MATKEY_UVWSRC(base_kind(given), 0)));
  return mesh.HasTextureCoords(channel) ? channel : 0;
}

std::vector<SceneMaterial> AssimpMaterials::finish() && {
  reveal_if_all_invisible(materials_, loading_);
  textures_.apply(materials_);
  for (SceneMaterial& entry : materials_) {
    // A map takes the place of its colour.
    if (Material& material = entry.material; material.base_map.texture) {
      material.base_color = {1, 1, 1, material.base_color.a};
    }
  }
  return std::move(materials_);
}

void AssimpMaterials::add_maps(const aiMaterial& given, std::size_t index) {
  Material& material = materials_[index].material;
  const auto image = [&](aiTextureType kind) { return image_called(text_of(given, AI_MATKEY_TEXTURE(kind, 0))); };
  const auto add_map = [&](TextureMap Material::*map, TextureUse use, aiTextureType kind, ImageId second = {}) {
    const TextureRecipe recipe{use, image(kind), second};
    if (!recipe.image && !second) {
      return false;
    }
    (material.*map).sampler = {.wrap_u = assimp_wrap(integer_of(given, AI_MATKEY_MAPPINGMODE_U(kind, 0))),
                               .wrap_v = assimp_wrap(integer_of(given, AI_MATKEY_MAPPINGMODE_V(kind, 0)))};
    textures_.request(index, map, recipe);
    return true;
  };
  add_map(&Material::base_map, TextureUse::masked_color, base_kind(given), image(aiTextureType_OPACITY));
  add_map(&Material::normal_map, TextureUse::bump, kind_present(given, aiTextureType_NORMALS, aiTextureType_HEIGHT));
  if (add_map(&Material::emissive_map, TextureUse::color, aiTextureType_EMISSIVE)) {
    material.emissive = {1, 1, 1};
  }
  for (const aiTextureType kind : {aiTextureType_SPECULAR, aiTextureType_SHININESS, aiTextureType_DISPLACEMENT,
                                   aiTextureType_LIGHTMAP, aiTextureType_REFLECTION, aiTextureType_METALNESS,
                                   aiTextureType_DIFFUSE_ROUGHNESS, aiTextureType_AMBIENT_OCCLUSION}) {
    if (!text_of(given, AI_MATKEY_TEXTURE(kind, 0)).empty()) {
      loading_.warn("maps other than those of colour, opacity, bumps and emission are not used");
    }
  }
}

ImageId AssimpMaterials::image_called(const std::string& name) {
  const auto [known, is_new] = images_.try_emplace(name);
  if (!is_new || name.empty()) {
    return known->second;
  }
  if (const aiTexture* const texture = embedded_texture(source_, name); texture == nullptr) {
    known->second = textures_.add_file(loading_.path.parent_path(), name);
  } else if (texture->mHeight == 0) {
    known->second = textures_.add_encoded("the texture " + in_quotes(name),
                                          {reinterpret_cast<const char*>(texture->pcData), texture->mWidth});
  } else {
    known->second = textures_.add_decoded(raw_image(*texture));
  }
  return known->second;
}

}  // namespace smalti::io
