#pragma once

// The bins carry geometry from the first loop of a pass to the second. Each chunk of work that reaches a tile adds one
// chain of BinBlocks to that tile's bin. The chains are linked in the order in which threads happened to begin them,
// and the tile sorts them by chunk. Everything lies in one allocation and is referred to by its offset there; 0 means
// none.

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>

#include "kernel/data/screen.hpp"

namespace smalti::kernel {

/// The most chunks that the work of a pass is cut into.
inline constexpr std::size_t max_chunks = 256;

/// The ClusterInstance::nearest of a cluster whose depth has no known bound, and which must never be culled as hidden.
/// It is below every depth and every negated depth.
inline constexpr float never_hidden = -2;

/// One cluster of one instance.
struct ClusterInstance {
  std::uint32_t draw;  ///< `draw`, `model` and `program` index the arrays of the PassData.
  std::uint32_t model;
  const Cluster* cluster;
  std::uint32_t program;
  /// A lower bound on the depths of the cluster's filled triangles or points, negated if greater ones are nearer.
  float nearest;
  std::array<std::int16_t, 4> box;  ///< The left, top, right and bottom of a PixelBox around the cluster.
};

/// The offset of a ScreenTriangle, or that of a ClusterInstance plus `whole_cluster`.
using BinEntry = std::uint32_t;
inline constexpr BinEntry whole_cluster = 1;
static_assert(sizeof(ClusterInstance) % 2 == 0 && sizeof(ScreenTriangle) % 2 == 0, "Offsets leave the lowest bit free");

/// One link of a chain, the size of a cache line.
struct BinBlock {
  std::uint32_t next_chain;  ///< The first block of the tile's next chain. Set only in a chain's first block.
  std::uint32_t chunk;
  std::uint32_t next_block;
  std::uint32_t count;
  std::array<BinEntry, 12> entries;
};

/// The block that a thread is filling for one tile. It counts only if `generation` is that of the thread's present
/// chunk, which saves clearing the open blocks of all tiles for each chunk.
struct OpenBlock {
  std::uint32_t generation = 0;
  std::uint32_t offset = 0;
};

struct Bins {
  std::byte* memory = nullptr;  ///< Aligned to a cache line.
  std::size_t capacity = 0;
  std::atomic<std::size_t>* used = nullptr;            ///< Above `capacity` once the memory has run out.
  std::atomic<std::uint32_t>* first_chains = nullptr;  ///< The head of each tile's bin, by rows of the target.
  std::atomic<std::uint32_t>* block_counts = nullptr;  ///< The blocks in each bin, or null if not wanted.
  int columns = 0;
  PixelBox region{};  ///< The whole tiles that are being filled.
};

/// A range of a pass's work, counted in clusters, with the scratch memory of the thread that bins it.
struct Chunk {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
  std::uint32_t number = 0;          ///< The chunk's place in submission order, below max_chunks.
  std::uint32_t generation = 0;      ///< A tag that no element of `open_blocks` has yet.
  OpenBlock* open_blocks = nullptr;  ///< For each tile of the target.
};

/// What became of the primitives of a chunk. The rest were culled.
struct ChunkCounts {
  std::uint64_t drawn = 0;
  std::uint64_t non_finite = 0;
};

}  // namespace smalti::kernel
