// The OpenGL 4.6 specification, section 8.14 (texture minification), with a level for each pixel.
// Places and levels are fixed-point numbers with 16 bits of fraction, and two channels are filtered in each lane.

#include "kernel/shading/sample.hpp"

#include "kernel/simd/pairs.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

constexpr int one_texel = 1 << texel_fraction_bits;
static_assert(max_image_size + 2 <= INT16_MAX);

/// The four texels around a point in one level.
struct Footprint {
  Ints upper;  ///< The place of the top-left one.
  Pairs rightward;
  Pairs downward;
  Ints lower;  ///< Of the one below it, if the lanes differ in their level.
};

/// All that the filter needs for one vector of fragments.
struct Lookup {
  Footprint fine;
  Footprint coarse;
  Pairs coarse_share;
  const LevelData* level;  ///< The fine one, or null if the lanes differ in it.
  bool needs_coarse;
};

struct Channels {
  Pairs red_green;
  Pairs blue_alpha;
};

struct Uv {
  Floats u;
  Floats v;
};

/// Brings a coordinate into the image: from 0 to 1.
SMALTI_INLINE Floats wrapped(const Floats& coordinate, Wrap wrap) {
  if (wrap == Wrap::repeat) {
    return max(coordinate - floor(coordinate), 0.0F);
  }
  return saturate(wrap == Wrap::mirror ? abs(coordinate - floor(coordinate * 0.5F + 0.5F) * 2.0F) : coordinate);
}

/// Finds footprints. `Plain` stands for the default Sampler without a transform, for which no choices are left.
template <bool Plain>
class Locator {
 public:
  explicit Locator(const MapData& map)
      : map_(map),
        levels_(map.texture->levels.data()),
        sampler_(map.sampler),
        width_(static_cast<float>(map.texture->width)),
        height_(static_cast<float>(map.texture->height)),
        last_level_(sampler().mip == MipFilter::none ? 0 : (map.texture->level_count - 1) * one_texel) {}

  /// Whether the level of detail makes any difference.
  SMALTI_INLINE bool needs_detail() const { return last_level_ > 0 || sampler().minify != sampler().magnify; }

  /// The level as a fixed-point number, which is positive where the texture is minified.
  SMALTI_INLINE Ints detail(const UvRun& uvs, std::size_t vector) const {
    const auto squared_texels = [&](const Uv& step) {
      const Floats across = step.u * width_;
      const Floats down = step.v * height_;
      return across * across + down * down;
    };
    static_assert(fixed_log2_bits + 1 == texel_fraction_bits, "Halving the logarithm takes the square root.");
    return fixed_log2(max(squared_texels(turned({uvs[0].per_x[vector], uvs[1].per_x[vector]})),
                          squared_texels(turned({uvs[0].per_y[vector], uvs[1].per_y[vector]}))));
  }

  SMALTI_INLINE void locate(const UvRun& uvs, std::size_t vector, const Ints& detail, Lookup& lookup) const {
    Ints level = min(max(detail, 0), last_level_);
    if (sampler().mip == MipFilter::nearest) {
      level = (level + (one_texel / 2 - 1)) & -one_texel;
    }
    const Pairs coarse_share = fraction_of(level);
    const bool needs_coarse = lanes_of(coarse_share.bits == 0) != all_lanes;
    lookup.coarse_share = coarse_share;
    lookup.needs_coarse = needs_coarse;

    const LaneSet minified = lanes_of(detail > 0);
    const LaneSet nearest = (sampler().minify == Filter::nearest ? minified : 0) |
                            (sampler().magnify == Filter::nearest ? all_lanes ^ minified : 0);
    const Uv uv = coordinates(uvs, vector);
    const Ints fine = level >> texel_fraction_bits;
    if (const int first = fine[0]; lanes_of(fine == first) == all_lanes) [[likely]] {
      const LevelData* const shared = levels_ + first;
      lookup.level = shared;
      place(uv, nearest, spread_level(shared[0]), lookup.fine);
      if (needs_coarse) {
        place(uv, nearest, spread_level(shared[1]), lookup.coarse);
      }
    } else {
      lookup.level = nullptr;
      place_apart(uv, nearest, fine, lookup.fine);
      place_apart(uv, nearest, fine + 1, lookup.coarse);
    }
  }

 private:
  SMALTI_INLINE Sampler sampler() const { return Plain ? Sampler{} : sampler_; }

  SMALTI_INLINE static Quads spread_level(const LevelData& level) {
    return {level.fixed_width, level.fixed_height, as_floats(level.start), as_floats(level.steps)};
  }

  SMALTI_INLINE Uv turned(const Uv& uv) const {
    const auto& t = map_.transform;
    return !Plain && map_.transformed ? Uv{uv.u * t[0] + uv.v * t[1], uv.u * t[3] + uv.v * t[4]} : uv;
  }

  SMALTI_INLINE Uv coordinates(const UvRun& uvs, std::size_t vector) const {
    Uv uv = turned({uvs[0].value[vector], uvs[1].value[vector]});
    if (!Plain && map_.transformed) {
      uv = {uv.u + map_.transform[2], uv.v + map_.transform[5]};
    }
    return {wrapped(uv.u, sampler().wrap_u), wrapped(uv.v, sampler().wrap_v)};
  }

  /// The place along one axis of a level, from the centre of the border's texel.
  SMALTI_INLINE static Ints place_along(const Floats& coordinate, const Floats& size, Wrap wrap, LaneSet nearest) {
    const Ints from_edge = round_to_ints(coordinate * size);
    Ints place = from_edge + one_texel / 2;
    if (wrap != Wrap::repeat) {
      place = min(max(place, one_texel), round_to_ints(size));
    }
    if (nearest != 0) {
      place = select(mask_of(nearest), min((from_edge & -one_texel) + one_texel, round_to_ints(size)), place);
    }
    return place;
  }

  /// `level` has the fields of each lane's LevelData.
  SMALTI_INLINE void place(const Uv& uv, LaneSet nearest, const Quads& level, Footprint& footprint) const {
    const Ints x = place_along(uv.u, level.x, sampler().wrap_u, nearest);
    const Ints y = place_along(uv.v, level.y, sampler().wrap_v, nearest);
    footprint.upper = as_ints(level.z) + dot(pair_of_highs(x, y), {as_ints(level.w)});
    footprint.rightward = fraction_of(x);
    footprint.downward = fraction_of(y);
  }

  SMALTI_INLINE void place_apart(const Uv& uv, LaneSet nearest, const Ints& levels, Footprint& footprint) const {
    const InMemory<Ints> numbers(levels);
    const Quads level =
        load_quads([&](std::size_t lane) { return levels_ + static_cast<std::uint32_t>(numbers[lane]); });
    place(uv, nearest, level, footprint);
    footprint.lower = footprint.upper + (as_ints(level.w) >> 16);
  }

  const MapData& map_;
  const LevelData* levels_;
  Sampler sampler_;
  float width_;
  float height_;
  int last_level_;
};

SMALTI_INLINE Channels blend_texels(const Channels& from, const Channels& to, const Pairs& share) {
  return {from.red_green + scale(to.red_green - from.red_green, share),
          from.blue_alpha + scale(to.blue_alpha - from.blue_alpha, share)};
}

SMALTI_INLINE Channels filter_row(const Texel* texels, const Ints& places, const Pairs& rightward) {
  const Quads row = load_quads([&](std::size_t lane) { return texels + static_cast<std::uint32_t>(places[lane]); });
  return blend_texels({{as_ints(row.x)}, {as_ints(row.y)}}, {{as_ints(row.z)}, {as_ints(row.w)}}, rightward);
}

/// The lower texels are at `lower` among `lower_texels`.
SMALTI_INLINE Channels filter_level(const Texel* texels, const Footprint& footprint, const Texel* lower_texels,
                                    const Ints& lower) {
  return blend_texels(filter_row(texels, footprint.upper, footprint.rightward),
                      filter_row(lower_texels, lower, footprint.rightward), footprint.downward);
}

SMALTI_INLINE const Texel* row_below(const Texel* texels, const LevelData& level) {
  return texels + (level.steps >> 16);
}

SMALTI_INLINE Channels filter_levels(const Texel* texels, const Lookup& lookup) {
  const Footprint& fine = lookup.fine;
  const Footprint& coarse = lookup.coarse;
  if (lookup.level == nullptr) [[unlikely]] {
    return blend_texels(filter_level(texels, fine, texels, fine.lower),
                        filter_level(texels, coarse, texels, coarse.lower), lookup.coarse_share);
  }
  Channels sharp = filter_level(texels, fine, row_below(texels, lookup.level[0]), fine.upper);
  if (!lookup.needs_coarse) {
    return sharp;
  }
  return blend_texels(sharp, filter_level(texels, coarse, row_below(texels, lookup.level[1]), coarse.upper),
                      lookup.coarse_share);
}

/// In units of 1 / texel_one.
SMALTI_INLINE Quads filter(const Texel* texels, const Lookup& lookup) {
  const Channels channels = filter_levels(texels, lookup);
  return {to_floats(channels.red_green.bits & 0xFFFF), to_floats(high_half(channels.red_green)),
          to_floats(channels.blue_alpha.bits & 0xFFFF), to_floats(high_half(channels.blue_alpha))};
}

/// Asks for the texels of some of a vector's pixels, most of whose cache lines the rest share.
SMALTI_INLINE void prefetch(const Texel* texels, const Lookup& lookup) {
  asm("" : : : "memory");  // The lanes are cheaper to load than to extract.
  const auto fetch = [texels](const Ints& places, std::size_t lane) {
    __builtin_prefetch(texels + static_cast<std::uint32_t>(places[lane]));
  };
  fetch(lookup.fine.upper, 0);
  fetch(lookup.fine.upper, block_size - 1);
  if constexpr (lane_count > block_size) {
    fetch(lookup.fine.upper, lane_count - block_size + 1);
  }
  if (lookup.needs_coarse) {
    fetch(lookup.coarse.upper, 1);
  }
}

template <bool Plain>
[[gnu::flatten]] void locate_all(const MapData& map, const UvRun& uvs, std::size_t vectors, Lookup* lookups) {
  // Each loop is a long chain of dependent operations. Apart, the processor overlaps more of their rounds.
  const Locator<Plain> locator(map);
  std::array<Ints, run_length> details;
  if (locator.needs_detail()) {
    for_each_vector(vectors, [&](std::size_t vector) { details[vector] = locator.detail(uvs, vector); });
  } else {
    for_each_vector(vectors, [&](std::size_t vector) { details[vector] = 0; });
  }
  const Texel* const texels = map.texture->texels;
  for (std::size_t vector = 0; vector < vectors; ++vector) {
    locator.locate(uvs, vector, details[vector], lookups[vector]);
    prefetch(texels, lookups[vector]);
  }
}

}  // namespace

void sample_map(const MapData& map, const UvRun& uvs, std::size_t vectors, const Color& factor, QuadRun& colors) {
  std::array<Lookup, run_length> lookups;
  (map.plain ? locate_all<true> : locate_all<false>)(map, uvs, vectors, lookups.data());
  const Texel* const texels = map.texture->texels;
  constexpr float unit = 1.0F / texel_one;
  const Vectors rgb_scale = xyz(spread(factor)) * unit;
  const Floats alpha_factor = factor.a;
  for (std::size_t vector = 0; vector < vectors; ++vector) {
    const Quads filtered = filter(texels, lookups[vector]);
    // Alpha meets a threshold, so an opaque texel must leave its factor exactly as it is.
    colors.set(vector, join(xyz(filtered) * rgb_scale, filtered.w * unit * alpha_factor));
  }
}

void sample_planes(const MapData& map, std::size_t count, const TextureCoordinates& coordinates,
                   const std::array<float*, 4>& color) {
  const std::size_t vectors = count / lane_count;
  const bool has_gradients = coordinates.per_x[0] != nullptr && coordinates.per_x[1] != nullptr &&
                             coordinates.per_y[0] != nullptr && coordinates.per_y[1] != nullptr;
  UvRun uvs;
  for (std::size_t axis = 0; axis < uvs.size(); ++axis) {
    for (std::size_t vector = 0; vector < vectors; ++vector) {
      uvs[axis].value[vector] = load(coordinates.uv[axis] + vector * lane_count);
      uvs[axis].per_x[vector] = has_gradients ? load(coordinates.per_x[axis] + vector * lane_count) : 0.0F;
      uvs[axis].per_y[vector] = has_gradients ? load(coordinates.per_y[axis] + vector * lane_count) : 0.0F;
    }
  }
  QuadRun colors;
  if (map.texture != nullptr) {
    sample_map(map, uvs, vectors, white, colors);
  }
  for (std::size_t channel = 0; channel < color.size(); ++channel) {
    for (std::size_t vector = 0; vector < vectors; ++vector) {
      store(color[channel] + vector * lane_count, map.texture != nullptr ? colors.runs[channel][vector] : 1.0F);
    }
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
