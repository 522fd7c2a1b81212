#include "io/image/texture_set.hpp"

#include <system_error>
#include <utility>

#include "io/common/unicode.hpp"
#include "io/image/decode.hpp"

namespace smalti::io {
namespace {

Image white_like(const Image& image) {
  return {image.width, image.height, std::vector<std::uint8_t>(image.rgba.size(), 255)};
}

// At least one of the images is present.
Image combine(TextureUse use, std::optional<Image> first, const std::optional<Image>& second) {
  if (use == TextureUse::roughness_metallic) {
    Image packed = white_like(first ? *first : *second);
    if (first) {
      copy_into_channel(*first, packed, 1);
    }
    if (second) {
      copy_into_channel(*second, packed, 2);
    }
    return packed;
  }
  Image image = first ? std::move(*first) : white_like(*second);
  if (second) {
    copy_into_channel(*second, image, 3);
  }
  return use == TextureUse::bump && !looks_like_normal_map(image) ? normals_of_heights(image) : std::move(image);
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
    id = add({.label = label, .path = *path});
  }
  return id;
}

ImageId TextureSet::add_encoded(std::string label, std::string bytes) {
  return add({.label = std::move(label), .bytes = std::move(bytes)});
}

ImageId TextureSet::add_decoded(Image image) {
  const std::uint64_t pixels = image.rgba.size() / 4;
  return add({.decoded = std::move(image), .pixels = pixels});
}

ImageId TextureSet::add(Source source) {
  sources_.push_back(std::move(source));
  return sources_.size() - 1;
}

void TextureSet::request(std::size_t material, TextureMap Material::*map, const TextureRecipe& recipe) {
  const auto [known, is_new] = made_of_recipe_.try_emplace(recipe, made_.size());
  if (is_new) {
    made_.push_back({.recipe = recipe});
  }
  requests_.push_back({material, map, known->second});
}

void TextureSet::apply(std::span<SceneMaterial> materials) {
  measure_sources();
  context_.threads.for_each(made_.size(), [&](std::size_t index, std::size_t) { make(made_[index]); });
  for (const MapRequest& request : requests_) {
    const MadeTexture& made = made_[request.made];
    for (const auto& [source, failure] : made.failures) {
      report(source, failure);
    }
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
    Source& source = sources_[index];
    try {
      if (!source.path.empty()) {
        source.bytes = read_image_file(source.path);
      }
      if (source.decoded.rgba.empty()) {
        source.pixels = count_pixels(source.bytes);
      }
    } catch (const Error& failure) {
      source.failure = failure;
    }
  });
  for (std::size_t index = 0; index < sources_.size(); ++index) {
    if (sources_[index].failure) {
      report(index, *sources_[index].failure);
    } else if (!sources_[index].path.empty()) {
      context_.count_stored(sources_[index].bytes.size());
    }
  }
  std::uint64_t pixels = 0;
  for (const MadeTexture& made : made_) {
    for (const ImageId id : {made.recipe.image, made.recipe.second_image}) {
      pixels += id ? sources_[*id].pixels : 0;
    }
  }
  context_.count_texture_pixels(pixels);
}

void TextureSet::make(MadeTexture& made) const {
  const TextureUse use = made.recipe.use;
  std::optional<Image> first = decode(made.recipe.image, made);
  const std::optional<Image> second = decode(made.recipe.second_image, made);
  if (!first && !second) {
    return;
  }
  const Image image = combine(use, std::move(first), second);
  const bool is_masked = use == TextureUse::masked_color || use == TextureUse::translucent_color;
  if (is_masked) {
    made.transparency = transparency_of(image);
  }
  const bool is_color = use == TextureUse::color || is_masked;
  const bool has_threads_to_spare = made_.size() == 1;
  made.texture = Texture(image.pixels(is_color ? Format::rgba8_srgb : Format::rgba8),
                         {.threads = has_threads_to_spare ? context_.options.threads : 1});
}

std::optional<Image> TextureSet::decode(ImageId id, MadeTexture& made) const {
  if (!id || sources_[*id].failure) {
    return std::nullopt;
  }
  try {
    const Source& source = sources_[*id];
    return source.decoded.rgba.empty() ? decode_image(source.bytes) : source.decoded;
  } catch (const Error& failure) {
    made.failures.emplace(*id, failure);
    return std::nullopt;
  }
}

void TextureSet::report(std::size_t source, const Error& failure) {
  if (failure.code() == ErrorCode::limit_exceeded) {
    throw Error(failure.code(), sources_[source].label + ": " + failure.what());
  }
  context_.warn(sources_[source].label + " is left out: " + failure.what());
}

}  // namespace smalti::io
