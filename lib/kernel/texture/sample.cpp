#include "kernel/texture/sample.hpp"

#include <span>

#include "kernel/texture/filter.hpp"
#include "kernel/texture/locate.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// Prefetches the footprints of some `Pixels` of a fragment block, where `rows_of(part)` says where they lie.
template <PixelSet Pixels, class RowsOf>
SMALTI_INLINE void prefetch_pixels(const RowsOf& rows_of) {
  unrolled<block_pixels>([&](std::size_t pixel) {
    if (has_lane(Pixels, pixel)) {
      const FootprintRows rows = rows_of(pixel / lane_count);
      SMALTI_PREFETCH(rows.upper_texels + static_cast<std::uint32_t>(rows.upper[pixel % lane_count]));
      SMALTI_PREFETCH(rows.lower_texels + static_cast<std::uint32_t>(rows.lower[pixel % lane_count]));
    }
  });
}

/// Blocks come from left to right and from top to bottom, so the cache lines that are new lie along these pixels.
SMALTI_INLINE void prefetch(const Texel* texels, const Lookup& lookup) {
  constexpr PixelSet right_and_bottom_sides = 0xF888;
  constexpr PixelSet their_corners = 0x9008;
  if (lookup.level == nullptr) {
    prefetch_pixels<right_and_bottom_sides>(
        [&](std::size_t part) { return rows_in_mixed_levels(texels, lookup.fine[part]); });
    prefetch_pixels<their_corners>([&](std::size_t part) { return rows_in_mixed_levels(texels, lookup.coarse[part]); });
    return;
  }
  prefetch_pixels<right_and_bottom_sides>(
      [&](std::size_t part) { return rows_in_one_level(texels, lookup.level[0], lookup.fine[part]); });
  if (lookup.needs_coarse) {
    prefetch_pixels<their_corners>(
        [&](std::size_t part) { return rows_in_one_level(texels, lookup.level[1], lookup.coarse[part]); });
  }
}

/// How many fragment blocks ahead of the filter texels are prefetched. Prefetching a whole batch at once would fill the
/// processor's queue of cache misses.
constexpr std::size_t prefetch_lead = 4;

/// A texture of up to this many texels stays in a core's caches.
constexpr int most_cached_texels = 256 * 256;

SMALTI_INLINE bool needs_prefetching(const TextureData& texture) {
  return texture.width * texture.height > most_cached_texels;
}

template <bool DefaultSampling>
SMALTI_FLATTEN void locate_all(const MapData& map, const UvPlanes& uvs, std::size_t blocks, Lookup* lookups) {
  // Each loop is a long chain of dependent operations. Kept apart, more of their iterations overlap.
  const Locator<DefaultSampling> locator(map);
  std::array<BlockOf<Ints>, batch_size> lods;
  for (std::size_t block = 0; block < blocks; ++block) {
    unrolled<block_parts>([&](std::size_t part) {
      lods[block][part] = locator.needs_lod() ? locator.lod(uvs, block * block_parts + part) : 0;
    });
  }
  const std::size_t lead = needs_prefetching(*map.texture) ? prefetch_lead : 0;
  for (std::size_t block = 0; block < blocks; ++block) {
    locator.locate(uvs, block, lods[block], lookups[block]);
    if (block < lead) {
      SMALTI_COMPILER_BARRIER();  // The lanes are cheaper to load than to extract.
      prefetch(map.texture->texels, lookups[block]);
    }
  }
}

SMALTI_FLATTEN void filter_all(const TextureData& texture, std::span<const Lookup> lookups, const Color& factor,
                               Vec4Plane& colors) {
  const Texel* const texels = texture.texels;
  const std::size_t prefetched = needs_prefetching(texture) ? lookups.size() : 0;
  constexpr float unit = 1.0F / texel_one;
  const Vec3Lanes rgb_scale = xyz(broadcast(factor)) * unit;
  const Floats alpha_factor = factor.a;
  for (std::size_t block = 0; block < lookups.size(); ++block) {
    if (block + prefetch_lead < prefetched) {
      prefetch(texels, lookups[block + prefetch_lead]);
    }
    filter(texels, lookups[block], [&](std::size_t part, const InterleavedColors& filtered) SMALTI_ALWAYS_INLINE {
      const Vec4Lanes color = channels_of(filtered);
      // Alpha meets a threshold, so an opaque texel must leave its factor exactly as it is.
      colors.set(block * block_parts + part, join(xyz(color) * rgb_scale, color.w * unit * alpha_factor));
    });
  }
}

}  // namespace

void sample_map(const MapData& map, const UvPlanes& uvs, std::size_t vectors, const Color& factor, Vec4Plane& colors) {
  SMALTI_ASSERT(vectors <= batch_vectors && vectors % block_parts == 0);
  std::array<Lookup, batch_size> lookups;
  const std::size_t blocks = vectors / block_parts;
  (map.default_sampling ? locate_all<true> : locate_all<false>)(map, uvs, blocks, lookups.data());
  filter_all(*map.texture, {lookups.data(), blocks}, factor, colors);
}

void sample_planes(const MapData& map, std::size_t count, const TextureCoordinates& coordinates,
                   const std::array<float*, 4>& color) {
  const std::size_t vectors = count / lane_count;
  const bool has_gradients = coordinates.per_x[0] != nullptr && coordinates.per_x[1] != nullptr &&
                             coordinates.per_y[0] != nullptr && coordinates.per_y[1] != nullptr;
  UvPlanes uvs;
  for (std::size_t axis = 0; axis < uvs.size(); ++axis) {
    for (std::size_t vector = 0; vector < vectors; ++vector) {
      uvs[axis].value[vector] = load(coordinates.uv[axis] + vector * lane_count);
      uvs[axis].per_x[vector] = has_gradients ? load(coordinates.per_x[axis] + vector * lane_count) : 0.0F;
      uvs[axis].per_y[vector] = has_gradients ? load(coordinates.per_y[axis] + vector * lane_count) : 0.0F;
    }
  }
  Vec4Plane colors;
  if (map.texture != nullptr) {
    sample_map(map, uvs, vectors, white, colors);
  }
  for (std::size_t channel = 0; channel < color.size(); ++channel) {
    for (std::size_t vector = 0; vector < vectors; ++vector) {
      store(color[channel] + vector * lane_count, map.texture != nullptr ? colors.planes[channel][vector] : 1.0F);
    }
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
