#pragma once

// The only way into the kernels: a table of functions for each instruction set, of which frame/isa.cpp picks one.

#include <array>
#include <cstddef>

#include <smalti/shader.hpp>

#include "kernel/data/bins.hpp"
#include "kernel/data/pass_data.hpp"

namespace smalti::kernel {

/// A thread's scratch memory for one tile at a time. Its layout depends on the instruction set.
struct TileMemory {
  void* tile = nullptr;     ///< Kernels::tile_bytes long, aligned to a cache line, and zeroed before its first use.
  Vec4* records = nullptr;  ///< Room for max_records() records of the largest size in the pass.
};

/// One record for each sample of a tile, and padding for the vector of records that may be written past the last.
constexpr std::size_t max_records(std::size_t samples) { return std::size_t{tile_size} * tile_size * samples + 16; }

/// A tile, by its column and row.
struct TilePlace {
  int column = 0;
  int row = 0;
};

/// The stages of a pass, compiled for one instruction set. They neither allocate nor start threads.
struct Kernels {
  /// Culls, transforms, clips and bins a chunk. If the memory of the bins runs out, it still returns the right counts.
  ChunkCounts (*bin_chunk)(const PassData& pass, const Bins& bins, const Chunk& chunk);

  std::size_t tile_bytes;  ///< The size of TileMemory::tile.

  /// Clears or loads a tile.
  void (*begin_tile)(const PassData& pass, TilePlace place, const TileMemory& memory);
  /// Draws what the bins hold for the tile. Unless `final` is set, it may be called again with later work.
  void (*draw_tile)(const Bins& bins, bool final, const TileMemory& memory);
  /// Writes the tile to the target.
  void (*end_tile)(const TileMemory& memory);
  /// Writes the clear values straight to the target. It replaces the three calls above for tiles with empty bins.
  void (*clear_tiles)(const PassData& pass, const PixelBox& pixels);
};

/// The kernels of each instruction set. Only those of the build's architecture exist.
namespace sse2 {
extern const Kernels kernels;
}
namespace avx2 {
extern const Kernels kernels;
}
namespace avx512 {
extern const Kernels kernels;
}
namespace neon {
extern const Kernels kernels;
}

}  // namespace smalti::kernel

/// What sample() needs to know about the call of a shader.
struct smalti::detail::ShaderCall {
  std::span<const kernel::MapData> maps;
  void (*sample)(const kernel::MapData& map, std::size_t count, const TextureCoordinates& coordinates,
                 const std::array<float*, 4>& color);
};
