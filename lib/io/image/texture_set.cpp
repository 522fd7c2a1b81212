#include "io/image/texture_set.hpp"

#include <algorithm>
#include <system_error>
#include <utility>

#include "base/material_maps.hpp"
#include "io/common/unicode.hpp"

namespace smalti::io {
namespace {

Channels channels_read_from(TextureMap Material::*map) {
  return std::ranges::find(map_slots, map, &MapSlot::field)->channels;
}

Channels covering(Channels a, Channels b) {
  const std::uint8_t first = std::min(a.first, b.first);
  return {first, static_cast<std::uint8_t>(std::max(a.first + a.count, b.first + b.count) - first)};
}

// Unless a material names a mask, gradual alpha in its colour map is as likely to be gloss as opacity.
void follow_transparency(Transparency transparency, bool has_mask, SceneMaterial& entry) {
  if (transparency == Transparency::cut_out && !entry.blended) {
    entry.material.alpha_cutoff = 0.5F;
  } else if (transparency == Transparency::gradual && has_mask) {
    entry.blended = true;
  }
}

}  // namespace

ImageId TextureSet::add_file(const std::filesystem::path& folder, std::string_view name) {
  if (name.empty()) {
    return std::nullopt;
  }
  const std::string label = "the texture " + in_quotes(name);
  const auto path = context_.files.find(folder, name);
  if (!path) {
    context_.warn(label + " was not found");
    return std::nullopt;
  }
  std::error_code failure;
  const std::filesystem::path canonical = std::filesystem::canonical(*path, failure);
  ImageId& id = source_of_path_[failure ? *path : canonical];
  if (!id) {
    id = add({label, ImagePlace{*path}});
  }
  return id;
}

ImageId TextureSet::add_encoded(std::string label, std::string bytes) {
  return add({std::move(label), std::move(bytes)});
}

ImageId TextureSet::add_encoded(std::string label, ImagePlace place) {
  return add({std::move(label), std::move(place)});
}

ImageId TextureSet::add_decoded(Image image) { return add(ImageSource(std::move(image))); }

ImageId TextureSet::add(ImageSource source) {
  sources_.push_back({std::make_shared<ImageSource>(std::move(source))});
  return sources_.size() - 1;
}

void TextureSet::request(std::size_t material, TextureMap Material::*map, const TextureRecipe& recipe) {
  const auto [known, is_new] = made_of_recipe_.try_emplace(recipe, made_.size());
  if (is_new) {
    made_.push_back({.recipe = recipe, .read = channels_read_from(map)});
  }
  made_[known->second].read = covering(made_[known->second].read, channels_read_from(map));
  requests_.push_back({material, map, known->second});
}

void TextureSet::apply(std::span<SceneMaterial> materials) {
  measure_sources();
  context_.threads.for_each(made_.size(),
                            [&](std::size_t index, std::size_t) { make_unless_it_can_wait(made_[index]); });
  for (const MadeTexture& made : made_) {
    for (const auto& [source, failure] : made.failures) {
      report(source, failure);
    }
  }
  for (MadeTexture& made : made_) {
    TextureImages images = images_of(made.recipe);
    if (context_.on_demand && !made.texture && (images.first || images.second)) {
      made.texture = texture_on_demand(std::move(images), made.read, context_.on_demand);
    }
  }
  for (const MapRequest& request : requests_) {
    const MadeTexture& made = made_[request.made];
    SceneMaterial& entry = materials[request.material];
    (entry.material.*request.map).texture = made.texture;
    if (!made.texture && request.map == &Material::emissive_map) {
      entry.material.emissive = {0, 0, 0};  // Its factor alone would light up the whole surface.
    }
    const bool has_mask = made.recipe.second_image || made.recipe.use == TextureUse::translucent_color;
    follow_transparency(made.transparency, has_mask, entry);
  }
}

// Reads every header before any image is decoded, so that a refusal comes at once.
void TextureSet::measure_sources() {
  context_.threads.for_each(sources_.size(), [&](std::size_t index, std::size_t) {
    try {
      sources_[index].image->measure();
    } catch (const Error& failure) {
      sources_[index].failure = failure;
    }
  });
  for (std::size_t index = 0; index < sources_.size(); ++index) {
    if (sources_[index].failure) {
      report(index, *sources_[index].failure);
    } else {
      context_.count_stored(sources_[index].image->file_bytes());
    }
  }
  std::uint64_t pixels = 0;
  for (const MadeTexture& made : made_) {
    for (const ImageId id : {made.recipe.image, made.recipe.second_image}) {
      pixels += id ? sources_[*id].image->header().pixels() : 0;
    }
  }
  context_.count_texture_pixels(pixels);
}

TextureImages TextureSet::images_of(const TextureRecipe& recipe) const {
  const auto unless_broken = [&](ImageId id) { return id && !sources_[*id].failure ? sources_[*id].image : nullptr; };
  return {recipe.use, unless_broken(recipe.image), unless_broken(recipe.second_image)};
}

// An image whose alpha decides how a material is drawn cannot wait to be decoded. Its texture still can.
void TextureSet::make_unless_it_can_wait(MadeTexture& made) const {
  const TextureUse use = made.recipe.use;
  const bool alpha_decides = is_masked(use) && images_of(made.recipe).may_have_alpha();
  if (context_.on_demand && !alpha_decides) {
    return;
  }
  std::optional<Image> first = decode(made.recipe.image, made);
  const std::optional<Image> second = decode(made.recipe.second_image, made);
  if (!first && !second) {
    return;
  }
  const Image image = combine_images(use, std::move(first), second);
  if (alpha_decides) {
    made.transparency = transparency_of(image);
  }
  if (!context_.on_demand || context_.on_demand->is_likely_whole(image.rgba.size() / 4)) {
    const bool has_threads_to_spare = made_.size() == 1;
    made.texture = texture_of_image(use, image, has_threads_to_spare ? context_.options.threads : 1);
  }
}

std::optional<Image> TextureSet::decode(ImageId id, MadeTexture& made) const {
  if (!id || sources_[*id].failure) {
    return std::nullopt;
  }
  try {
    return sources_[*id].image->decode();
  } catch (const Error& failure) {
    made.failures.emplace(*id, failure);
    return std::nullopt;
  }
}

void TextureSet::report(std::size_t source, const Error& failure) {
  context_.warn(left_out_warning(*sources_[source].image, failure));
  sources_[source].failure = failure;
}

}  // namespace smalti::io
