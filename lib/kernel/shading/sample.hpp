#pragma once

#include "kernel/data/texture.hpp"
#include "kernel/shading/batch.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Filters a map for the first `groups` of a batch. Any coordinates are safe, and the result is the same on every
/// instruction set.
void sample_map(const MapData& map, const UvRun& uvs, std::size_t groups, QuadRun& colors);

/// The same for the planes of a Shader, whose `count` is a multiple of sixteen.
void sample_planes(const MapData& map, std::size_t count, const TextureCoordinates& coordinates,
                   const std::array<float*, 4>& color);

}  // namespace smalti::kernel::SMALTI_ISA
