// The OpenGL 4.6 specification, section 8.14 (texture minification), with a level for each pixel.
// Places and weights are fixed-point numbers with 15 bits of fraction, and two channels are filtered in each lane.

#include "kernel/shading/sample.hpp"

#include "kernel/simd/pairs.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

constexpr int fraction_bits = 15;
constexpr int one_texel = 1 << fraction_bits;
static_assert(max_image_size + 2 <= INT16_MAX);

/// The four texels around a point in one level.
struct Footprint {
  Ints upper;  ///< The places of the left texel of each row.
  Ints lower;
  Pairs rightward;
  Pairs downward;
};

/// All that the filter needs for one group.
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

SMALTI_INLINE Pairs fraction_of(const Ints& fixed) {
  const Ints fraction = fixed & (one_texel - 1);
  return {fraction | fraction << 16};
}

/// Brings a coordinate into the image: from 0 to one_texel.
SMALTI_INLINE Floats wrapped(const Floats& coordinate, Wrap wrap) {
  Floats inside = coordinate;
  if (wrap == Wrap::repeat) {
    inside = coordinate - floor(coordinate);
  } else if (wrap == Wrap::mirror) {
    inside = abs(coordinate - floor(coordinate * 0.5F + 0.5F) * 2.0F);
  }
  return saturate(inside) * static_cast<float>(one_texel);
}

/// Finds footprints. `Plain` stands for the default Sampler without a transform, for which no choices are left.
template <bool Plain>
class Locator {
 public:
  explicit Locator(const MapData& map)
      : map_(map),
        texture_(*map.texture),
        sampler_(Plain ? Sampler{} : map.sampler),
        last_level_(sampler_.mip == MipFilter::none ? 0 : texture_.level_count - 1) {}

  SMALTI_INLINE void locate(const UvRun& uvs, std::size_t group, Lookup& lookup) const {
    Uv uv = turned({uvs[0].value[group], uvs[1].value[group]});
    if (!Plain && map_.transformed) {
      uv = {uv.u + map_.transform[2], uv.v + map_.transform[5]};
    }
    uv = {wrapped(uv.u, sampler().wrap_u), wrapped(uv.v, sampler().wrap_v)};
    const Floats detail = level_of_detail(uvs, group);
    const LaneSet minified = lanes_of(detail > 0.0F);
    const LaneSet nearest = (sampler().minify == Filter::nearest ? minified : 0) |
                            (sampler().magnify == Filter::nearest ? all_lanes ^ minified : 0);
    Ints level = round_to_ints(clamp(detail, 0.0F, static_cast<float>(last_level_)) * static_cast<float>(one_texel));
    if (sampler().mip == MipFilter::nearest) {
      level = (level + (one_texel / 2 - 1)) & -one_texel;
    }
    lookup.fine = footprint(uv, level >> fraction_bits, nearest);
    lookup.coarse_share = fraction_of(level);
    lookup.needs_coarse = lanes_of(lookup.coarse_share.bits > 0) != 0;
    if (lookup.needs_coarse) {
      lookup.coarse = footprint(uv, (level + (one_texel - 1)) >> fraction_bits, nearest);
    }
  }

 private:
  SMALTI_INLINE Sampler sampler() const { return Plain ? Sampler{} : sampler_; }

  SMALTI_INLINE Uv turned(const Uv& uv) const {
    const auto& t = map_.transform;
    return !Plain && map_.transformed ? Uv{uv.u * t[0] + uv.v * t[1], uv.u * t[3] + uv.v * t[4]} : uv;
  }

  SMALTI_INLINE Floats level_of_detail(const UvRun& uvs, std::size_t group) const {
    const auto squared_texels = [&](const Uv& step) {
      const Floats across = step.u * static_cast<float>(texture_.widths[0]);
      const Floats down = step.v * static_cast<float>(texture_.heights[0]);
      return across * across + down * down;
    };
    return rough_log2(max(squared_texels(turned({uvs[0].per_x[group], uvs[1].per_x[group]})),
                          squared_texels(turned({uvs[0].per_y[group], uvs[1].per_y[group]})))) *
           0.5F;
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

  SMALTI_INLINE Footprint footprint(const Uv& uv, const Ints& level, LaneSet nearest) const {
    const Ints width = look_up(texture_.widths, level);
    const Ints x = place_along(uv.u, width, sampler().wrap_u, nearest);
    const Ints y = place_along(uv.v, look_up(texture_.heights, level), sampler().wrap_v, nearest);
    const Ints pitch = width + 2;
    const Ints upper =
        look_up(texture_.starts, level) + dot(Pairs{y >> fraction_bits}, Pairs{pitch}) + (x >> fraction_bits);
    return {upper, upper + pitch, fraction_of(x), fraction_of(y)};
  }

  const MapData& map_;
  const TextureData& texture_;
  Sampler sampler_;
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

SMALTI_INLINE Channels filter_level(const Texel* texels, const Footprint& footprint) {
  return blend_texels(filter_row(texels, footprint.upper, footprint.rightward),
                      filter_row(texels, footprint.lower, footprint.rightward), footprint.downward);
}

SMALTI_INLINE Quads filter(const Texel* texels, const Lookup& lookup) {
  Channels channels = filter_level(texels, lookup.fine);
  if (lookup.needs_coarse) {
    channels = blend_texels(channels, filter_level(texels, lookup.coarse), lookup.coarse_share);
  }
  return Quads{to_floats(channels.red_green.bits & 0xFFFF), to_floats(high_half(channels.red_green)),
               to_floats(channels.blue_alpha.bits & 0xFFFF), to_floats(high_half(channels.blue_alpha))} *
         (1.0F / texel_one);
}

template <bool Plain>
[[gnu::flatten]] void locate_all(const MapData& map, const UvRun& uvs, std::size_t groups, Lookup* lookups) {
  const Locator<Plain> locator(map);
  for (std::size_t group = 0; group < groups; ++group) {
    locator.locate(uvs, group, lookups[group]);
  }
}

}  // namespace

void sample_map(const MapData& map, const UvRun& uvs, std::size_t groups, QuadRun& colors) {
  std::array<Lookup, batch_size> lookups;
  (map.plain ? locate_all<true> : locate_all<false>)(map, uvs, groups, lookups.data());
  const Texel* const texels = map.texture->texels;
  for (std::size_t group = 0; group < groups; ++group) {
    colors.set(group, filter(texels, lookups[group]));
  }
}

void sample_planes(const MapData& map, std::size_t count, const TextureCoordinates& coordinates,
                   const std::array<float*, 4>& color) {
  const std::size_t groups = count / lane_count;
  const bool has_gradients = coordinates.per_x[0] != nullptr && coordinates.per_x[1] != nullptr &&
                             coordinates.per_y[0] != nullptr && coordinates.per_y[1] != nullptr;
  UvRun uvs;
  for (std::size_t axis = 0; axis < uvs.size(); ++axis) {
    for (std::size_t group = 0; group < groups; ++group) {
      uvs[axis].value[group] = load(coordinates.uv[axis] + group * lane_count);
      uvs[axis].per_x[group] = has_gradients ? load(coordinates.per_x[axis] + group * lane_count) : 0.0F;
      uvs[axis].per_y[group] = has_gradients ? load(coordinates.per_y[axis] + group * lane_count) : 0.0F;
    }
  }
  QuadRun colors;
  if (map.texture != nullptr) {
    sample_map(map, uvs, groups, colors);
  }
  for (std::size_t channel = 0; channel < color.size(); ++channel) {
    for (std::size_t group = 0; group < groups; ++group) {
      store(color[channel] + group * lane_count, map.texture != nullptr ? colors.runs[channel][group] : 1.0F);
    }
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
