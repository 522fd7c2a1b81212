#pragma once

/// What one core of this machine can do at most, measured, and how near a stage comes to it.

#include <cstddef>

#include "stages/cases.hpp"

namespace smalti::bench {

/// The operations on one 32-bit lane that each stage's mathematics needs, whatever our code does. Loads, stores,
/// shuffles and lanes without work are not counted, so they show as a lower share.
namespace operations {

inline constexpr std::size_t cull_cluster = 6 * 13 + 15;  ///< A box against six planes, and a cone.
inline constexpr std::size_t transform_vertex =
    4 * 6 + 4 + 6 + 2;  ///< Four rows, the division, the viewport, snapping.
inline constexpr std::size_t set_up_triangle = 3 * 6 + 3 + 15 + 12;  ///< Edges, area, depth plane and bounds.
inline constexpr std::size_t rasterize_pixel =
    5 + 3 + 2;  ///< Step and join three edges, test depth, keep depth and id.
inline constexpr std::size_t sample_bilinear = 10 + 3 * 6;  ///< An address, and three mixes of four 16-bit channels.
inline constexpr std::size_t sample_trilinear = 10 + 2 * sample_bilinear + 6;  ///< The level, two of those, and a mix.
inline constexpr std::size_t shade_lambert = 12 + 9 + 6 + 9;   ///< Interpolate, normalize, the cosine, the colour.
inline constexpr std::size_t blend_pixel = 4 * 4 + 1 + 4 * 3;  ///< Interpolate four channels, and mix them.

}  // namespace operations

/// Shows, as `vector_percent`, the share of vector throughput in a case that handles `rate` items a second, of `each`
/// operations.
void report_vector_share(benchmark::State& state, Isa isa, double rate, std::size_t each);

/// Shows, as `memory_percent`, the share of the bandwidth to a frame in a case that writes `rate` items a second, of
/// `each` bytes.
void report_memory_share(benchmark::State& state, double rate, std::size_t each);

}  // namespace smalti::bench
