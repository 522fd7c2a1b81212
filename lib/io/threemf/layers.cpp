#include "io/threemf/layers.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <numeric>

#include <glm/common.hpp>

#include "base/srgb.hpp"

namespace smalti::io::threemf {
namespace {

constexpr unsigned smallest_cell = 4;
constexpr unsigned largest_cell = 2048;

std::size_t wrapped_texel(std::int64_t texel, std::int64_t size, Wrap wrap) {
  if (wrap == Wrap::clamp) {
    return static_cast<std::size_t>(std::clamp<std::int64_t>(texel, 0, size - 1));
  }
  const std::int64_t period = wrap == Wrap::mirror ? 2 * size : size;
  const std::int64_t within = (texel % period + period) % period;
  return static_cast<std::size_t>(within < size ? within : period - 1 - within);
}

glm::vec4 sample_layer(const TextureResource& texture, const Image& image, glm::vec2 uv) {
  const std::array<float, 256>& linear = linear_of_srgb_code();
  const auto texel = [&](float x, float y) {
    const std::size_t column = wrapped_texel(static_cast<std::int64_t>(x), image.width, texture.sampler.wrap_u);
    const std::size_t row = wrapped_texel(static_cast<std::int64_t>(y), image.height, texture.sampler.wrap_v);
    const std::uint8_t* const code = &image.rgba[4 * (row * static_cast<std::size_t>(image.width) + column)];
    return glm::vec4(linear[code[0]], linear[code[1]], linear[code[2]], static_cast<float>(code[3]) / 255);
  };
  const bool is_usable = std::abs(uv.x) < 1e9F && std::abs(uv.y) < 1e9F;
  const glm::vec2 at = is_usable ? uv * glm::vec2(image.width, image.height) - 0.5F : glm::vec2(0);
  const glm::vec2 low = glm::floor(at);
  const glm::vec2 share = texture.sampler.magnify == Filter::nearest ? glm::step(0.5F, at - low) : at - low;
  glm::vec4 color = glm::mix(glm::mix(texel(low.x, low.y), texel(low.x + 1, low.y), share.x),
                             glm::mix(texel(low.x, low.y + 1), texel(low.x + 1, low.y + 1), share.x), share.y);
  if ((texture.is_clear_outside[0] && (uv.x < 0 || uv.x > 1)) ||
      (texture.is_clear_outside[1] && (uv.y < 0 || uv.y > 1))) {
    color.w = 0;
  }
  return color;
}

glm::vec4 layer_color(const PropertyLayer& layer, Vec3 weights) {
  const auto interpolate = [&](const auto& value) {
    return weights.x * value(0) + weights.y * value(1) + weights.z * value(2);
  };
  if (layer.image != nullptr) {
    return sample_layer(*layer.texture, *layer.image,
                        interpolate([&](std::size_t corner) { return std::bit_cast<glm::vec2>(layer.uvs[corner]); }));
  }
  return interpolate([&](std::size_t corner) { return std::bit_cast<glm::vec4>(layer.colors[corner]); });
}

// The side of a cell that keeps the detail of the layers. A texture that repeats very often is not followed in full.
unsigned cell_size_for(std::span<const PropertyLayer> layers) {
  constexpr float most_repeats = 8;
  float texels = 0;
  for (const PropertyLayer& layer : layers) {
    for (std::size_t corner = 0; corner < 3 && layer.image != nullptr; ++corner) {
      const Vec2 from = layer.uvs[corner];
      const Vec2 to = layer.uvs[(corner + 1) % 3];
      texels =
          std::max({texels, std::min(most_repeats, std::abs(to.x - from.x)) * static_cast<float>(layer.image->width),
                    std::min(most_repeats, std::abs(to.y - from.y)) * static_cast<float>(layer.image->height)});
    }
  }
  return std::clamp(std::bit_ceil(static_cast<unsigned>(texels) + 2), smallest_cell, largest_cell);
}

// Where there are few triangles, they get large cells in any case, so that the texels of small images keep their shape.
void fit_cell_sizes(std::span<unsigned> sizes, std::uint64_t most_pixels) {
  const auto generous = static_cast<unsigned>(128 / std::sqrt(static_cast<double>(sizes.size())));
  for (unsigned& size : sizes) {
    size = std::max(size, std::bit_floor(generous));
  }
  const auto pixels = [&] {
    return std::accumulate(sizes.begin(), sizes.end(), std::uint64_t{0},
                           [](std::uint64_t sum, unsigned size) { return sum + size * size; });
  };
  while (pixels() > std::max<std::uint64_t>(most_pixels, sizes.size() * smallest_cell * smallest_cell)) {
    for (unsigned& size : sizes) {
      size = std::max(size / 2, smallest_cell);
    }
  }
}

// A triangle lies in the upper left half of its cell, within a margin. Texels outside it repeat its edge.
struct AtlasGrid {
  std::size_t cell_size;
  std::size_t columns;

  [[nodiscard]] float margin() const { return static_cast<float>(std::max<std::size_t>(cell_size / 16, 1)); }
  [[nodiscard]] float leg() const { return static_cast<float>(cell_size) - 2 * margin(); }
  [[nodiscard]] std::size_t left(std::size_t cell) const { return cell % columns * cell_size; }
  [[nodiscard]] std::size_t top(std::size_t cell) const { return cell / columns * cell_size; }

  [[nodiscard]] Vec3 weights_at(std::size_t x, std::size_t y) const {
    const auto along = [&](std::size_t texel) {
      return std::clamp((static_cast<float>(texel) + 0.5F - margin()) / leg(), 0.0F, 1.0F);
    };
    const float excess = std::max(along(x) + along(y) - 1, 0.0F) / 2;
    return {1 - along(x) - along(y) + 2 * excess, along(x) - excess, along(y) - excess};
  }
};

std::uint8_t srgb_code_of(float linear) {
  return static_cast<std::uint8_t>(std::lround(255 * srgb_of_linear(std::clamp(linear, 0.0F, 1.0F))));
}

void fill_atlas(LayerAtlas& atlas, std::size_t cell_size, const LayerSource& source, LoadContext& context) {
  const std::size_t count = atlas.triangles.size();
  const AtlasGrid grid{cell_size, static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(count))))};
  const std::size_t width = grid.columns * cell_size;
  const std::size_t height = grid.top(count - 1) + cell_size;
  context.count_expanded(width * height, 4);
  atlas.image = {static_cast<int>(width), static_cast<int>(height), std::vector<std::uint8_t>(4 * width * height, 255)};
  atlas.has_room_for_mipmaps = cell_size >= 128;
  for (std::size_t cell = 0; cell < count; ++cell) {
    for (const Vec2 corner : {Vec2{0, 0}, Vec2{grid.leg(), 0}, Vec2{0, grid.leg()}}) {
      atlas.uvs.push_back(
          {(static_cast<float>(grid.left(cell)) + grid.margin() + corner.x) / static_cast<float>(width),
           (static_cast<float>(grid.top(cell)) + grid.margin() + corner.y) / static_cast<float>(height)});
    }
  }
  context.threads.for_each(count, [&](std::size_t cell, std::size_t /*worker*/) {
    std::vector<PropertyLayer> layers;
    source(atlas.triangles[cell], layers);
    for (std::size_t y = 0; y < cell_size; ++y) {
      for (std::size_t x = 0; x < cell_size; ++x) {
        const Color color = blend_layers(layers, grid.weights_at(x, y));
        std::uint8_t* const texel = &atlas.image.rgba[4 * ((grid.top(cell) + y) * width + grid.left(cell) + x)];
        texel[0] = srgb_code_of(color.r);
        texel[1] = srgb_code_of(color.g);
        texel[2] = srgb_code_of(color.b);
      }
    }
  });
}

}  // namespace

// By chapter 5 of the materials extension, a material is not blended as a layer. The others are blended among
// themselves, and the result is mixed over the material.
Color blend_layers(std::span<const PropertyLayer> layers, Vec3 weights) {
  const bool is_on_material = layers[0].is_material && layers.size() > 1;
  const std::span<const PropertyLayer> blended = layers.subspan(is_on_material ? 1 : 0);
  glm::vec4 sum = layer_color(blended[0], weights);
  for (const PropertyLayer& layer : blended.subspan(1)) {
    const glm::vec4 color = layer_color(layer, weights);
    sum = layer.multiplies ? sum * color : glm::mix(sum, glm::vec4(glm::vec3(color), 1), color.w);
  }
  if (is_on_material) {
    sum = glm::mix(layer_color(layers[0], weights), sum, sum.w);
  }
  return {sum.x, sum.y, sum.z};
}

std::vector<LayerAtlas> bake_layers(std::span<const std::size_t> triangles, const LayerSource& source,
                                    std::uint64_t most_pixels, LoadContext& context) {
  std::vector<unsigned> sizes;
  std::vector<PropertyLayer> layers;
  for (const std::size_t triangle : triangles) {
    source(triangle, layers);
    sizes.push_back(cell_size_for(layers));
  }
  fit_cell_sizes(sizes, most_pixels);
  std::map<unsigned, LayerAtlas> by_size;
  for (std::size_t index = 0; index < triangles.size(); ++index) {
    by_size[sizes[index]].triangles.push_back(triangles[index]);
  }
  std::vector<LayerAtlas> atlases;
  for (auto& [size, atlas] : by_size) {
    fill_atlas(atlas, size, source, context);
    atlases.push_back(std::move(atlas));
  }
  return atlases;
}

}  // namespace smalti::io::threemf
