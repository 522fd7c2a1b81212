#include "kernel/texture/sample.hpp"

#include "kernel/texture/filter.hpp"
#include "kernel/texture/locate.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// Prefetches the upper row of the footprints of some pixels of a fragment block, and the lower row of others.
template <PixelSet Upper, PixelSet Lower>
SMALTI_INLINE void prefetch_pixels(const Texels& texels, const BlockOf<Footprint>& footprints) {
  unrolled<block_pixels>([&](std::size_t pixel) {
    if (has_lane(Upper, pixel)) {
      SMALTI_PREFETCH(texels.left_in(FootprintRow::upper, footprints[pixel / lane_count], pixel % lane_count));
    }
    if (has_lane(Lower, pixel)) {
      SMALTI_PREFETCH(texels.left_in(FootprintRow::lower, footprints[pixel / lane_count], pixel % lane_count));
    }
  });
}

/// Blocks come from left to right and from top to bottom, so the cache lines that are new lie along these pixels.
SMALTI_INLINE void prefetch(const Texels& texels, const Lookup& lookup) {
  constexpr PixelSet right_and_bottom_sides = 0xF888;
  constexpr PixelSet their_corners = 0x9008;
  constexpr PixelSet top_right_corner = 0x0008;
  prefetch_pixels<their_corners, right_and_bottom_sides>(texels, lookup.fine);
  if (lookup.needs_coarse) {
    prefetch_pixels<top_right_corner, their_corners>(texels, lookup.coarse);
  }
}

/// How many fragment blocks ahead of the filter texels are prefetched. Prefetching a whole batch at once would fill the
/// processor's queue of cache misses.
constexpr std::size_t prefetch_lead = 3;

/// A texture of up to this many texels stays in a core's caches.
constexpr int most_cached_texels = 256 * 256;

SMALTI_INLINE bool needs_prefetching(const TextureData& texture) {
  return texture.width * texture.height > most_cached_texels;
}

/// A request, and the texels that serve it. They are null if the image is broken.
struct BoundRequest {
  const MapRequest* request;
  Texels texels;
};

/// The requests that share their footprints.
struct FootprintGroup {
  std::array<BlockOf<Ints>, batch_size> lods;
  std::array<BoundRequest, map_slots.size()> members;
  std::size_t size;
  int finest_level;  ///< Known only if a member has a supplier.

  SMALTI_INLINE const MapRequest& first() const { return *members[0].request; }
};

/// Prefetches one of the first blocks, which the filter's own prefetching is too late for.
SMALTI_NOINLINE SMALTI_FLATTEN void prefetch_early(const BoundRequest& bound, const Lookup& lookup) {
  if (bound.texels.start != nullptr && needs_prefetching(*bound.request->map->texture)) {
    prefetch(bound.texels, lookup);
  }
}

// This loop and the next are long chains of dependent operations. Kept apart, more of their iterations overlap.
template <bool DefaultSampling>
SMALTI_FLATTEN void find_lods(FootprintGroup& group, std::size_t blocks) {
  const Locator<DefaultSampling> locator(*group.first().map);
  const UvPlanes& uvs = *group.first().uvs;
  for (std::size_t block = 0; block < blocks; ++block) {
    unrolled<block_parts>([&](std::size_t part) {
      group.lods[block][part] = locator.needs_lod() ? locator.lod(uvs, block * block_parts + part) : 0;
    });
  }
}

template <bool DefaultSampling>
SMALTI_FLATTEN void locate_all(const FootprintGroup& group, std::size_t blocks, Lookup* lookups) {
  const Locator<DefaultSampling> locator(*group.first().map);
  const UvPlanes& uvs = *group.first().uvs;
  for (std::size_t block = 0; block < blocks; ++block) {
    locator.locate(uvs, block, group.lods[block], lookups[block]);
    if (block < prefetch_lead) {
      prefetch_early(group.members[0], lookups[block]);
    }
  }
}

int finest_level_of(const FootprintGroup& group, std::size_t blocks) {
  Ints least = INT32_MAX;
  for (std::size_t block = 0; block < blocks; ++block) {
    unrolled<block_parts>([&](std::size_t part) { least = min(least, group.lods[block][part]); });
  }
  return Locator<false>(*group.first().map).finest_level(least);
}

SMALTI_INLINE float channel_of(const Color& color, std::size_t channel) {
  return channel == 0 ? color.r : channel == 1 ? color.g : channel == 2 ? color.b : color.a;
}

SMALTI_INLINE LaneSet set_of(Channels channels) { return ((1U << channels.count) - 1) << channels.first; }

/// Gives some channels of the result the same texel everywhere.
void fill_channels(const MapRequest& request, LaneSet channels, const Color& texel, std::size_t vectors) {
  for_each_lane(channels, [&](std::size_t channel) {
    const Floats value = channel_of(texel, channel) * channel_of(*request.factor, channel);
    FloatPlane& plane = request.result->planes[channel];
    for_each_vector(vectors, [&](std::size_t vector) { plane[vector] = value; });
  });
}

template <class Filter>
SMALTI_NOINLINE SMALTI_FLATTEN void filter_all(const BoundRequest& bound, std::span<const Lookup> lookups) {
  const MapRequest& request = *bound.request;
  const TextureData& texture = *request.map->texture;
  const Texels texels{bound.texels.start, Filter::texel_bytes(texture.format)};
  const std::size_t prefetched = needs_prefetching(texture) ? lookups.size() : 0;
  const std::size_t first = texture.format.channels.first;
  const std::size_t count =
      std::is_same_v<Filter, Float32Filter> ? texture.format.channels.count : Filter::most_channels;
  FloatPlane* const planes = &request.result->planes[first];
  // Alpha meets a threshold, so an opaque texel must leave its factor exactly as it is.
  const auto scale_of = [&](std::size_t index) { return channel_of(*request.factor, first + index) * Filter::unit; };
  const Vec4Lanes scales{scale_of(0), scale_of(1), scale_of(2), request.factor->a};
  for (std::size_t block = 0; block < lookups.size(); ++block) {
    if (block + prefetch_lead < prefetched) {
      prefetch(texels, lookups[block + prefetch_lead]);
    }
    filter<Filter>(texels, lookups[block], [&](std::size_t part, const Vec4Lanes& values) SMALTI_ALWAYS_INLINE {
      const std::array<Floats, 4> scaled{values.x * scales.x, values.y * scales.y, values.z * scales.z,
                                         values.w * Filter::unit * scales.w};
      unrolled<Filter::most_channels>([&](std::size_t index) {
        if (index < count) {
          planes[index][block * block_parts + part] = scaled[index];
        }
      });
    });
  }
}

void filter_map(const BoundRequest& bound, std::span<const Lookup> lookups) {
  const TexelFormat& format = bound.request->map->texture->format;
  const std::size_t count = format.channels.count;
  if (bound.texels.start == nullptr) {
    fill_channels(*bound.request, set_of(rgba_channels), *bound.request->if_broken, lookups.size() * block_parts);
  } else if (format.type == ChannelType::unorm15) {
    (count == 3 ? filter_all<Unorm15Filter<3>> : filter_all<Unorm15Filter<4>>)(bound, lookups);
  } else if (format.type == ChannelType::float32) {
    filter_all<Float32Filter>(bound, lookups);
  } else if (count <= 2) {
    (count == 1 ? filter_all<Unorm8Filter<1>> : filter_all<Unorm8Filter<2>>)(bound, lookups);
  } else {
    (count == 3 ? filter_all<Unorm8Filter<3>> : filter_all<Unorm8Filter<4>>)(bound, lookups);
  }
}

/// Finds the levels of detail, and has the levels made that are lacking. It waits for no other thread, so threads that
/// reach a material together each make another of its maps.
void prepare_group(FootprintGroup& group, std::size_t blocks) {
  (group.first().map->default_sampling ? find_lods<true> : find_lods<false>)(group, blocks);
  group.finest_level = absent;
  for (std::size_t member = 0; member < group.size; ++member) {
    if (const TexelSupplier* const supplier = group.members[member].request->map->texture->supplier) {
      group.finest_level = group.finest_level == absent ? finest_level_of(group, blocks) : group.finest_level;
      supplier->prepare(group.finest_level);
    }
  }
}

void sample_group(FootprintGroup& group, std::size_t blocks) {
  for (std::size_t member = 0; member < group.size; ++member) {
    const TextureData& texture = *group.members[member].request->map->texture;
    group.members[member].texels = {
        texture.supplier != nullptr ? texture.supplier->texels(group.finest_level) : texture.texels,
        texture.format.bytes()};
  }
  std::array<Lookup, batch_size> lookups;
  (group.first().map->default_sampling ? locate_all<true> : locate_all<false>)(group, blocks, lookups.data());
  for (std::size_t member = 0; member < group.size; ++member) {
    for (std::size_t block = 0; member + 1 < group.size && block < prefetch_lead && block < blocks; ++block) {
      prefetch_early(group.members[member + 1], lookups[block]);
    }
    filter_map(group.members[member], {lookups.data(), blocks});
  }
}

}  // namespace

void sample_maps(std::span<const MapRequest> requests, std::size_t vectors) {
  SMALTI_ASSERT(vectors <= batch_vectors && vectors % block_parts == 0 && requests.size() <= map_slots.size());
  std::array<FootprintGroup, map_slots.size()> groups;
  LaneSet used = 0;
  for (const MapRequest& request : requests) {
    const LaneSet stored = set_of(request.map->texture->format.channels);
    fill_channels(request, set_of(request.channels) & ~stored, white, vectors);
    if ((set_of(request.channels) & stored) != 0) {
      const std::size_t number = request.map->footprint_group;
      FootprintGroup& group = groups[number];
      group.size = has_lane(used, number) ? group.size + 1 : 1;
      group.members[group.size - 1].request = &request;
      used |= 1U << number;
    }
  }
  for_each_lane(used, [&](std::size_t number) { prepare_group(groups[number], vectors / block_parts); });
  for_each_lane(used, [&](std::size_t number) { sample_group(groups[number], vectors / block_parts); });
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
    const MapRequest request{&map, &uvs, rgba_channels, &white, &white, &colors};
    sample_maps({&request, 1}, vectors);
  }
  for (std::size_t channel = 0; channel < color.size(); ++channel) {
    for (std::size_t vector = 0; vector < vectors; ++vector) {
      store(color[channel] + vector * lane_count, map.texture != nullptr ? colors.planes[channel][vector] : 1.0F);
    }
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
