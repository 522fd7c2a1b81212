// The OpenGL 4.6 specification, section 8.14 (texture minification), with a level for each pixel.
// Places and levels are fixed-point numbers with 16 bits of fraction, and two channels are filtered in each lane.

#include "kernel/shading/sample.hpp"

#include "kernel/simd/pairs.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

constexpr int fraction_bits = 16;
constexpr int one_texel = 1 << fraction_bits;
static_assert(max_image_size + 2 <= INT16_MAX);

/// The four texels around a point in one level.
struct Footprint {
  Ints upper;  ///< The places of the left texel of each row.
  Ints lower;
  Pairs rightward;
  Pairs downward;
};

/// All that the filter needs for one vector of fragments.
struct Lookup {
  Footprint fine;
  Footprint coarse;
  Pairs coarse_share;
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

/// Brings a coordinate into the image: from 0 to one_texel.
SMALTI_INLINE Floats wrapped(const Floats& coordinate, Wrap wrap) {
  constexpr auto whole = static_cast<float>(one_texel);
  if (wrap == Wrap::repeat) {
    return max(coordinate - floor(coordinate), 0.0F) * whole;
  }
  return saturate(wrap == Wrap::mirror ? abs(coordinate - floor(coordinate * 0.5F + 0.5F) * 2.0F) : coordinate) * whole;
}

/// Finds footprints. `Plain` stands for the default Sampler without a transform, for which no choices are left.
template <bool Plain>
class Locator {
 public:
  explicit Locator(const MapData& map)
      : map_(map),
        texture_(*map.texture),
        sampler_(map.sampler),
        width_(static_cast<float>(texture_.widths[0])),
        height_(static_cast<float>(texture_.heights[0])),
        most_detail_(sampler().mip == MipFilter::none ? 0 : 2 * static_cast<float>(texture_.level_count - 1)) {}

  SMALTI_INLINE Floats twice_the_level(const UvRun& uvs, std::size_t vector) const {
    const auto squared_texels = [&](const Uv& step) {
      const Floats across = step.u * width_;
      const Floats down = step.v * height_;
      return across * across + down * down;
    };
    return rough_log2(max(squared_texels(turned({uvs[0].per_x[vector], uvs[1].per_x[vector]})),
                          squared_texels(turned({uvs[0].per_y[vector], uvs[1].per_y[vector]}))));
  }

  /// `detail` is twice the level.
  SMALTI_INLINE void locate(const UvRun& uvs, std::size_t vector, const Floats& detail, Lookup& lookup) const {
    Ints level = round_to_ints(clamp(detail, 0.0F, most_detail_) * (one_texel / 2.0F));
    if (sampler().mip == MipFilter::nearest) {
      level = (level + (one_texel / 2 - 1)) & -one_texel;
    }
    lookup.coarse_share = fraction_of(level);
    lookup.needs_coarse = lanes_of(lookup.coarse_share.bits > 0) != 0;

    const LaneSet minified = lanes_of(detail > 0.0F);
    const LaneSet nearest = (sampler().minify == Filter::nearest ? minified : 0) |
                            (sampler().magnify == Filter::nearest ? all_lanes ^ minified : 0);
    const Uv uv = coordinates(uvs, vector);
    const Ints fine = level >> fraction_bits;
    const auto place_both = [&](const auto& of_level) {
      lookup.fine = footprint(uv, nearest, [&](const TextureData::PerLevel& table) { return of_level(table, 0); });
      if (lookup.needs_coarse) {
        lookup.coarse = footprint(uv, nearest, [&](const TextureData::PerLevel& table) { return of_level(table, 1); });
      }
    };
    if (const int first = fine[0]; lanes_of(fine == first) == all_lanes) {
      place_both([first](const TextureData::PerLevel& table, int step) {
        return Ints(table[static_cast<std::size_t>(first + step)]);
      });
    } else {
      place_both([&fine](const TextureData::PerLevel& table, int step) { return look_up(table, fine + step); });
    }
  }

 private:
  SMALTI_INLINE Sampler sampler() const { return Plain ? Sampler{} : sampler_; }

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
  SMALTI_INLINE static Ints place_along(const Floats& coordinate, const Ints& size, Wrap wrap, LaneSet nearest) {
    const Ints from_edge = round_to_ints(coordinate * to_floats(size));
    Ints place = from_edge + one_texel / 2;
    if (wrap != Wrap::repeat) {
      place = min(max(place, one_texel), size << fraction_bits);
    }
    if (nearest != 0) {
      place = select(mask_of(nearest), min((from_edge & -one_texel) + one_texel, size << fraction_bits), place);
    }
    return place;
  }

  /// `of_level(table)` gives each lane's entry.
  template <class OfLevel>
  SMALTI_INLINE Footprint footprint(const Uv& uv, LaneSet nearest, const OfLevel& of_level) const {
    const Ints width = of_level(texture_.widths);
    const Ints x = place_along(uv.u, width, sampler().wrap_u, nearest);
    const Ints y = place_along(uv.v, of_level(texture_.heights), sampler().wrap_v, nearest);
    const Ints pitch = width + 2;
    const Ints upper = of_level(texture_.starts) + dot(pair_of_highs(x, y), {pitch << 16 | 1});
    return {upper, upper + pitch, fraction_of(x), fraction_of(y)};
  }

  const MapData& map_;
  const TextureData& texture_;
  Sampler sampler_;
  float width_;
  float height_;
  float most_detail_;
};

SMALTI_INLINE Channels blend_texels(const Channels& from, const Channels& to, const Pairs& share) {
  return {from.red_green + scale(to.red_green - from.red_green, share),
          from.blue_alpha + scale(to.blue_alpha - from.blue_alpha, share)};
}

SMALTI_INLINE Channels filter_row(const Texel* texels, const Ints& places, const Pairs& rightward) {
  const Quads row = load_quads([&](std::size_t lane) { return texels + static_cast<std::uint32_t>(places[lane]); });
  return blend_texels({{as_ints(row.x)}, {as_ints(row.y)}}, {{as_ints(row.z)}, {as_ints(row.w)}}, rightward);
}

SMALTI_INLINE Channels filter_level(const Texel* texels, const Footprint& footprint) {
  return blend_texels(filter_row(texels, footprint.upper, footprint.rightward),
                      filter_row(texels, footprint.lower, footprint.rightward), footprint.downward);
}

/// In units of 1 / texel_one.
SMALTI_INLINE Quads filter(const Texel* texels, const Lookup& lookup) {
  Channels channels = filter_level(texels, lookup.fine);
  if (lookup.needs_coarse) {
    channels = blend_texels(channels, filter_level(texels, lookup.coarse), lookup.coarse_share);
  }
  return {to_floats(channels.red_green.bits & 0xFFFF), to_floats(high_half(channels.red_green)),
          to_floats(channels.blue_alpha.bits & 0xFFFF), to_floats(high_half(channels.blue_alpha))};
}

/// Asks for the texels at the corners of a vector's pixels, most of whose cache lines the rest share.
SMALTI_INLINE void prefetch(const Texel* texels, const Lookup& lookup) {
  const auto fetch = [texels](const Ints& places, std::size_t lane) {
    __builtin_prefetch(texels + static_cast<std::uint32_t>(places[lane]));
  };
  fetch(lookup.fine.upper, 0);
  fetch(lookup.fine.lower, block_size - 1);
  if constexpr (lane_count > block_size) {
    fetch(lookup.fine.upper, lane_count - 1);
    fetch(lookup.fine.lower, lane_count - block_size);
  }
  if (lookup.needs_coarse) {
    fetch(lookup.coarse.upper, 0);
    fetch(lookup.coarse.lower, lane_count - 1);
  }
}

template <bool Plain>
[[gnu::flatten]] void locate_all(const MapData& map, const UvRun& uvs, std::size_t vectors, Lookup* lookups) {
  // Each loop is a long chain of dependent operations. Apart, the processor overlaps more of their rounds.
  const Locator<Plain> locator(map);
  Run details;
  for (std::size_t vector = 0; vector < vectors; ++vector) {
    details[vector] = locator.twice_the_level(uvs, vector);
  }
  const Texel* const texels = map.texture->texels;
  for (std::size_t vector = 0; vector < vectors; ++vector) {
    locator.locate(uvs, vector, details[vector], lookups[vector]);
    if (vector > 0) {
      prefetch(texels, lookups[vector - 1]);
    }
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
