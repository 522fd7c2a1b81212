#pragma once

#include <span>

#include "kernel/data/texture.hpp"
#include "kernel/shading/fragment_batch.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// One map to sample for a batch.
struct MapRequest {
  const MapData* map;  ///< It has a texture.
  const UvPlanes* uvs;
  Channels channels;  ///< Those that will be read. The other planes of `result` are left with arbitrary values.
  const Color* factor;
  const Color* if_broken;  ///< Takes the place of the texels of an image that turns out to be broken.
  Vec4Plane* result;
};

/// Filters some maps of one program for the first `vectors` of a batch, and multiplies each by its factor. Any
/// coordinates are safe, and the result is the same on every instruction set.
void sample_maps(std::span<const MapRequest> requests, std::size_t vectors);

/// The same for one map and the planes of a Shader, whose `count` is a multiple of sixteen.
void sample_planes(const MapData& map, std::size_t count, const TextureCoordinates& coordinates,
                   const std::array<float*, 4>& color);

}  // namespace smalti::kernel::SMALTI_ISA
