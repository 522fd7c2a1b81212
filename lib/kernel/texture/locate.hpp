#pragma once

// The OpenGL 4.6 specification, section 8.14 (texture minification), with a level for each pixel.
// Texel coordinates and levels are fixed-point numbers with 16 bits of fraction.

#include "kernel/texture/footprints.hpp"

namespace smalti::kernel::SMALTI_ISA {

inline constexpr int one_texel = 1 << texel_fraction_bits;
static_assert(max_image_size + 2 <= INT16_MAX);

struct Uv {
  Floats u;
  Floats v;
};

/// Where a vector of fragments looks into the image.
struct ImagePoint {
  Uv uv;
  LaneSet nearest;  ///< The lanes that take the nearest texel.
};

/// Brings a coordinate into the image: from 0 to 1.
SMALTI_INLINE Floats wrapped(const Floats& coordinate, Wrap wrap) {
  if (wrap == Wrap::repeat) {
    return max(coordinate - floor(coordinate), 0.0F);
  }
  return saturate(wrap == Wrap::mirror ? abs(coordinate - floor(coordinate * 0.5F + 0.5F) * 2.0F) : coordinate);
}

/// Finds footprints. `DefaultSampling` stands for the default Sampler without a transform, for which no choices are
/// left.
template <bool DefaultSampling>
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
  SMALTI_INLINE bool needs_lod() const { return last_level_ > 0 || sampler().minify != sampler().magnify; }

  /// The level of detail as a fixed-point number, which is positive where the texture is minified.
  SMALTI_INLINE Ints lod(const UvPlanes& uvs, std::size_t vector) const {
    const auto squared_texels = [&](const Uv& step) {
      const Floats across = step.u * width_;
      const Floats down = step.v * height_;
      return across * across + down * down;
    };
    static_assert(fixed_log2_bits + 1 == texel_fraction_bits, "Halving the logarithm takes the square root.");
    return fixed_log2(max(squared_texels(transformed_direction({uvs[0].per_x[vector], uvs[1].per_x[vector]})),
                          squared_texels(transformed_direction({uvs[0].per_y[vector], uvs[1].per_y[vector]}))));
  }

  /// The finest level that fragments with any of these levels of detail read.
  SMALTI_INLINE int finest_level(const Ints& lods) const {
    return static_cast<int>(-largest_lane(-to_floats(level_of(lods) >> texel_fraction_bits)));
  }

  SMALTI_INLINE void locate(const UvPlanes& uvs, std::size_t block, const BlockOf<Ints>& lods, Lookup& lookup) const {
    BlockOf<Ints> levels;
    unrolled<block_parts>([&](std::size_t part) { levels[part] = level_of(lods[part]); });
    const int first = levels[0][0];
    Ints differences = 0;
    Ints fractions = 0;
    unrolled<block_parts>([&](std::size_t part) {
      lookup.coarse_share[part] = fraction_of(levels[part]);
      differences = differences | (levels[part] ^ first);
      fractions = fractions | levels[part];
    });
    BlockOf<ImagePoint> points;
    unrolled<block_parts>([&](std::size_t part) {
      points[part] = {coordinates(uvs, block * block_parts + part), nearest_lanes(lods[part])};
    });
    if (lanes_of(differences > one_texel - 1) != 0) [[unlikely]] {
      lookup.needs_coarse = true;
      unrolled<block_parts>([&](std::size_t part) {
        locate_in_mixed_levels(points[part], levels[part], lookup.fine[part], lookup.coarse[part]);
      });
      return;
    }
    SMALTI_ASSERT(first >= 0 && first >> texel_fraction_bits < map_.texture->level_count);
    const LevelData* const level = levels_ + (first >> texel_fraction_bits);
    const bool needs_coarse = lanes_of((fractions & (one_texel - 1)) > 0) != 0;
    lookup.needs_coarse = needs_coarse;
    locate_in_one_level(points, level[0], lookup.fine);
    if (needs_coarse) {
      locate_in_one_level(points, level[1], lookup.coarse);
    }
  }

 private:
  SMALTI_INLINE Sampler sampler() const { return DefaultSampling ? Sampler{} : sampler_; }

  SMALTI_INLINE Ints level_of(const Ints& lod) const {
    const Ints level = min(max(lod, 0), last_level_);
    return sampler().mip == MipFilter::nearest ? (level + (one_texel / 2 - 1)) & -one_texel : level;
  }

  SMALTI_INLINE LaneSet nearest_lanes(const Ints& lod) const {
    const LaneSet minified = lanes_of(lod > 0);
    return (sampler().minify == Filter::nearest ? minified : 0) |
           (sampler().magnify == Filter::nearest ? all_lanes ^ minified : 0);
  }

  SMALTI_INLINE Uv transformed_direction(const Uv& uv) const {
    const auto& t = map_.transform;
    return !DefaultSampling && map_.transformed ? Uv{uv.u * t[0] + uv.v * t[1], uv.u * t[3] + uv.v * t[4]} : uv;
  }

  SMALTI_INLINE Uv coordinates(const UvPlanes& uvs, std::size_t vector) const {
    Uv uv = transformed_direction({uvs[0].value[vector], uvs[1].value[vector]});
    if (!DefaultSampling && map_.transformed) {
      uv = {uv.u + map_.transform[2], uv.v + map_.transform[5]};
    }
    return {wrapped(uv.u, sampler().wrap_u), wrapped(uv.v, sampler().wrap_v)};
  }

  /// The coordinate along one axis of a level, in texels from the centre of the border's texel.
  SMALTI_INLINE static Ints texel_coordinate(const Floats& coordinate, const Floats& size, Wrap wrap, LaneSet nearest) {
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
  SMALTI_INLINE void place(const ImagePoint& point, const Vec4Lanes& level, Footprint& footprint) const {
    const Ints x = texel_coordinate(point.uv.u, level.x, sampler().wrap_u, point.nearest);
    const Ints y = texel_coordinate(point.uv.v, level.y, sampler().wrap_v, point.nearest);
    const Ints strip = x >> (texel_fraction_bits + strip_width_bits);
    footprint.top_left = as_ints(level.z) + dot(pair_of_highs(x, y), pair(1, strip_pitch)) + strip * as_ints(level.w);
    footprint.rightward = fraction_of(x);
    footprint.downward = fraction_of(y);
  }

  SMALTI_INLINE void locate_in_one_level(const BlockOf<ImagePoint>& points, const LevelData& level,
                                         BlockOf<Footprint>& footprints) const {
    const Vec4Lanes fields{level.fixed_width, level.fixed_height, as_floats(level.start), as_floats(level.strip_step)};
    unrolled<block_parts>([&](std::size_t part) { place(points[part], fields, footprints[part]); });
  }

  SMALTI_INLINE void locate_in_mixed_levels(const ImagePoint& point, const Ints& levels, Footprint& fine,
                                            Footprint& coarse) const {
    static_assert(sizeof(LevelData) == 1U << 4U);
    const InMemory<Ints> offsets((levels >> texel_fraction_bits) << 4);
    const auto place_in = [&](const LevelData* first, Footprint& footprint) {
      const Vec4Lanes level = load_vec4s([&](std::size_t lane) {
        return reinterpret_cast<const std::byte*>(first) + static_cast<std::uint32_t>(offsets[lane]);
      });
      place(point, level, footprint);
    };
    place_in(levels_, fine);
    place_in(levels_ + 1, coarse);
  }

  const MapData& map_;
  const LevelData* levels_;
  Sampler sampler_;
  float width_;
  float height_;
  int last_level_;
};

}  // namespace smalti::kernel::SMALTI_ISA
