#include "io/threemf/properties.hpp"

#include <algorithm>
#include <string>

#include "io/common/material_conventions.hpp"
#include "io/common/unicode.hpp"
#include "io/image/decode.hpp"

namespace smalti::io::threemf {
namespace {

const TriangleProperties& properties_at(const ObjectResource& object, std::size_t triangle) {
  return triangle < object.properties.size() ? object.properties[triangle] : object.default_properties;
}

// Null unless the group exists and has all three properties.
const PropertyGroup* find_group(const ModelPart& part, const TriangleProperties& properties) {
  const auto found = part.groups.find(properties.group);
  return found != part.groups.end() && std::ranges::max(properties.indices) < found->second.size ? &found->second
                                                                                                 : nullptr;
}

// The layer that a single property is, without its image.
std::optional<PropertyLayer> find_layer(const ModelPart& part, const TriangleProperties& properties) {
  const PropertyGroup* const group = find_group(part, properties);
  if (group == nullptr || group->kind == PropertyGroup::Kind::layers) {
    return std::nullopt;
  }
  const auto [a, b, c] = properties.indices;
  if (group->kind != PropertyGroup::Kind::texture_coordinates) {
    return PropertyLayer{.colors = {group->colors[a], group->colors[b], group->colors[c]},
                         .is_material = group->kind == PropertyGroup::Kind::materials};
  }
  const auto texture = part.textures.find(group->texture);
  if (texture == part.textures.end()) {
    return std::nullopt;
  }
  return PropertyLayer{.uvs = {group->uvs[a], group->uvs[b], group->uvs[c]}, .texture = &texture->second};
}

template <class Value>
void set_corners(std::vector<Value>& values, std::size_t triangle_count, std::size_t triangle, const Value* corners) {
  values.resize(3 * triangle_count);
  std::copy_n(corners, 3, &values[3 * triangle]);
}

std::string label_of(const TextureResource& texture) { return "the texture " + in_quotes(texture.path); }

}  // namespace

template <class Make>
std::uint32_t PropertyMaterials::material_for(const void* source, const Make& make) {
  const auto [known, is_new] = material_of_source_.try_emplace(source, static_cast<std::uint32_t>(materials_.size()));
  if (is_new) {
    context_.count_expanded(1, sizeof(SceneMaterial));
    materials_.push_back(make());
  }
  return known->second;
}

std::optional<std::uint32_t> PropertyMaterials::of_filament(FilamentId filament) {
  if (filaments_.empty()) {
    return std::nullopt;
  }
  const std::size_t index = filament >= 1 && filament <= filaments_.size() ? filament - 1 : 0;
  return material_for(&filaments_[index], [&] {
    return SceneMaterial{"filament " + std::to_string(index + 1), {.base_color = filaments_[index]}};
  });
}

std::optional<EntryId> PropertyMaterials::find_image(const ModelPart& part, const TextureResource& texture) {
  const std::optional<EntryId> entry = package_.find(texture.path, part.entry);
  if (!entry) {
    context_.warn(label_of(texture) + " was not found");
  }
  return entry;
}

std::uint32_t PropertyMaterials::of_texture(const ModelPart& part, const TextureResource& texture) {
  return material_for(&texture, [&] {
    textured_.insert(materials_.size());
    if (const std::optional<EntryId> entry = find_image(part, texture)) {
      ImageId& image = image_of_entry_[*entry];
      image = image ? image : textures_.add_encoded(label_of(texture), package_.read(*entry));
      textures_.request(materials_.size(), &Material::base_map, {TextureUse::color, image});
    }
    return SceneMaterial{texture.path, {.base_map = {.sampler = texture.sampler}}};
  });
}

// Null if the image is missing or broken. Once a texture has been asked for, asking again changes nothing.
const PropertyMaterials::LayerImage* PropertyMaterials::decode(const ModelPart& part, const TextureResource& texture) {
  if (const auto known = image_of_layer_.find(&texture); known != image_of_layer_.end()) {
    return known->second;
  }
  const LayerImage*& result = image_of_layer_[&texture];
  const std::optional<EntryId> entry = find_image(part, texture);
  if (!entry) {
    return nullptr;
  }
  const auto [decoded, is_new] = layer_images_.try_emplace(*entry);
  if (is_new) {
    const std::string bytes = package_.read(*entry);
    try {
      context_.count_texture_pixels(count_pixels(bytes));
      decoded->second.image = decode_image(bytes);
      decoded->second.is_opaque = transparency_of(decoded->second.image) == Transparency::none;
    } catch (const Error& failure) {
      if (failure.code() == ErrorCode::limit_exceeded) {
        throw Error(failure.code(), label_of(texture) + ": " + failure.what());
      }
      context_.warn(label_of(texture) + " is left out: " + failure.what());
    }
  }
  result = decoded->second.image.rgba.empty() ? nullptr : &decoded->second;
  return result;
}

// Sets `layers` to those of a triangle that can be seen, and says whether all its properties exist.
bool PropertyMaterials::find_layers(const ModelPart& part, const TriangleProperties& properties,
                                    std::vector<PropertyLayer>& layers) {
  layers.clear();
  const PropertyGroup* const group = find_group(part, properties);
  if (group == nullptr || group->kind != PropertyGroup::Kind::layers) {
    if (const std::optional<PropertyLayer> only = find_layer(part, properties)) {
      layers.push_back(*only);
    }
    return !layers.empty();
  }
  for (std::size_t index = 0; index < group->layers.size(); ++index) {
    const auto at = [&](std::size_t corner) {
      return group->layer_indices[properties.indices[corner] * group->layers.size() + index];
    };
    std::optional<PropertyLayer> layer = find_layer(part, {group->layers[index], {at(0), at(1), at(2)}});
    if (!layer) {
      return false;
    }
    layer->multiplies = group->multiplies[index] && !(layers.size() == 1 && layers[0].is_material);
    if (const TextureResource* const texture = layer->texture) {
      const LayerImage* const decoded = decode(part, *texture);
      if (decoded == nullptr) {
        continue;
      }
      layer->image = &decoded->image;
      if (decoded->is_opaque && !layer->multiplies && texture->is_clear_outside == std::array{false, false}) {
        layers.clear();
      }
    }
    layers.push_back(*layer);
  }
  return true;
}

// Says whether the layers are such that they need no atlas: one texture, or only colours.
bool PropertyMaterials::set_simple_layers(const ModelPart& part, std::span<const PropertyLayer> layers,
                                          std::size_t triangle, MeshAppearance& appearance) {
  const std::size_t count = appearance.materials.size();
  if (layers.size() == 1 && layers[0].texture != nullptr) {
    appearance.materials[triangle] = of_texture(part, *layers[0].texture);
    set_corners(appearance.uvs, count, triangle, layers[0].uvs.data());
    return true;
  }
  if (std::ranges::any_of(layers, [](const PropertyLayer& layer) { return layer.texture != nullptr; })) {
    return false;
  }
  vertex_color_material_ = material_for(&vertex_color_material_, [] { return SceneMaterial{}; });
  appearance.materials[triangle] = vertex_color_material_;
  const std::array colors{blend_layers(layers, {1, 0, 0}), blend_layers(layers, {0, 1, 0}),
                          blend_layers(layers, {0, 0, 1})};
  set_corners(appearance.colors, count, triangle, colors.data());
  return true;
}

// Each mesh may take half of the pixels that are left, so that a model of many gets coarser and is not refused.
void PropertyMaterials::bake(const ModelPart& part, const ObjectResource& object,
                             std::span<const std::size_t> triangles, MeshAppearance& appearance) {
  // The images of these triangles have been decoded, so the threads only read.
  const LayerSource source = [&](std::size_t triangle, std::vector<PropertyLayer>& layers) {
    find_layers(part, properties_at(object, triangle), layers);
  };
  for (LayerAtlas& atlas : bake_layers(triangles, source, atlas_pixels_left_ / 2, context_)) {
    for (std::size_t cell = 0; cell < atlas.triangles.size(); ++cell) {
      appearance.materials[atlas.triangles[cell]] = static_cast<std::uint32_t>(materials_.size());
      set_corners(appearance.uvs, appearance.materials.size(), atlas.triangles[cell], &atlas.uvs[3 * cell]);
    }
    atlas_pixels_left_ -= std::min<std::uint64_t>(atlas.image.rgba.size() / 4, atlas_pixels_left_);
    textured_.insert(materials_.size());
    textures_.request(materials_.size(), &Material::base_map,
                      {TextureUse::color, textures_.add_decoded(std::move(atlas.image))});
    const Sampler sampler{.mip = atlas.has_room_for_mipmaps ? MipFilter::linear : MipFilter::none,
                          .wrap_u = Wrap::clamp,
                          .wrap_v = Wrap::clamp};
    materials_.push_back({.material = {.base_map = {.sampler = sampler}}});
  }
}

MeshAppearance PropertyMaterials::appearance_of(const ModelPart& part, const ObjectResource& object) {
  MeshAppearance appearance;
  if (!object.properties.empty() || object.default_properties.group != TriangleProperties::none) {
    appearance.materials.resize(object.indices.size() / 3);
  }
  std::vector<std::size_t> layered;
  std::vector<PropertyLayer> layers;
  for (std::size_t triangle = 0; triangle < appearance.materials.size(); ++triangle) {
    const TriangleProperties& properties = properties_at(object, triangle);
    const PropertyGroup* const group = find_group(part, properties);
    if (group != nullptr && group->kind == PropertyGroup::Kind::materials) {
      const Color& color = group->colors[properties.indices[0]];
      appearance.materials[triangle] = material_for(&color, [&] {
        return SceneMaterial{group->names[properties.indices[0]], {.base_color = color}, color.a < 0.999F};
      });
    } else if (find_layers(part, properties, layers)) {
      if (!layers.empty() && !set_simple_layers(part, layers, triangle, appearance)) {
        layered.push_back(triangle);
      }
    } else if (properties.group != TriangleProperties::none) {
      context_.warn("triangles name properties that the group " + std::to_string(properties.group) +
                    " does not have, and are drawn without them");
    }
  }
  if (!layered.empty()) {
    bake(part, object, layered, appearance);
  }
  return appearance;
}

void PropertyMaterials::drop_unused_attributes(Surface& surface) const {
  if (!surface.material || surface.material != vertex_color_material_) {
    surface.colors = {};
  }
  if (!surface.material || !textured_.contains(*surface.material)) {
    surface.uvs = {};
  }
}

std::vector<SceneMaterial> PropertyMaterials::finish() && {
  layer_images_.clear();
  textures_.apply(materials_);
  for (const std::size_t index : textured_) {
    if (Material& material = materials_[index].material; !material.base_map.texture) {
      material.base_color = default_base_color;
    }
  }
  return std::move(materials_);
}

}  // namespace smalti::io::threemf
