#pragma once

#include <cstddef>

#include <smalti/renderer.hpp>

#include "kernel/kernels.hpp"

namespace smalti::bench {

/// Loops around the stages that have no entry of their own in kernel::Kernels, compiled for one instruction set.
/// Each returns the number of items that it handled.
struct LaneLoops {
  /// Independent multiplications and additions in registers, counted once for each lane.
  std::size_t (*arithmetic)();

  /// These go over the mesh of the frame's first draw, and count clusters and vertices.
  std::size_t (*cull)(const kernel::PassData& frame);
  std::size_t (*transform)(const kernel::PassData& frame);

  /// Triangles that cross the near plane and the guard band.
  std::size_t (*clip)(const kernel::PassData& frame);

  /// Triangles of a few pixels, in the form for small clusters and in the general one.
  std::size_t (*set_up_small)();
  std::size_t (*set_up_any)();

  void (*sample)(const kernel::MapData& map, std::size_t count, const TextureCoordinates& coordinates,
                 const std::array<float*, 4>& color);
};

/// Only those of the build's architecture exist.
extern const LaneLoops sse2_loops, avx2_loops, avx512_loops, neon_loops;

inline const LaneLoops& lane_loops([[maybe_unused]] Isa isa) {
#if defined(__x86_64__)
  const LaneLoops& wide = isa == Isa::avx512 ? avx512_loops : avx2_loops;
  return isa == Isa::sse2 ? sse2_loops : wide;
#else
  return neon_loops;
#endif
}

}  // namespace smalti::bench
