#pragma once

#include "kernel/data/texture.hpp"
#include "kernel/shading/fragment_batch.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Filters a map for the first `vectors` of a batch, and multiplies it by `factor`. Any coordinates are safe, and the
/// result is the same on every instruction set.
void sample_map(const MapData& map, const UvPlanes& uvs, std::size_t vectors, const Color& factor, Vec4Plane& colors);

/// The same for the planes of a Shader, whose `count` is a multiple of sixteen.
void sample_planes(const MapData& map, std::size_t count, const TextureCoordinates& coordinates,
                   const std::array<float*, 4>& color);

}  // namespace smalti::kernel::SMALTI_ISA
