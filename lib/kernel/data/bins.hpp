#pragma once

// Each tile has a list of runs, one from each chunk of work that reaches it, in the order in which they happened to
// begin. Everything lies in one stretch of memory and is referred to by its offset there; 0 stands for nothing.

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>

#include "kernel/data/screen.hpp"

namespace smalti::kernel {

/// The most chunks that the work of a pass is cut into.
inline constexpr std::size_t max_chunks = 256;

/// A ClusterInstance::nearest that nothing is in front of.
inline constexpr float nowhere_hidden = -2;

/// One cluster of one instance.
struct ClusterInstance {
  std::uint32_t draw;
  std::uint32_t model;
  const Cluster* cluster;
  std::uint32_t program;
  float nearest;  ///< No fragment of its filled triangles has a smaller depth, or a smaller negated one if greater is
                  ///< nearer.
  std::array<std::int16_t, 4> box;  ///< The fields of a PixelBox around them.
};

/// The offset of a ScreenTriangle, or that of a ClusterInstance plus `whole_cluster`.
using BinEntry = std::uint32_t;
inline constexpr BinEntry whole_cluster = 1;

/// A link of a run.
struct BinBlock {
  std::uint32_t next_run;  ///< Set in the first block of a run.
  std::uint32_t chunk;
  std::uint32_t next_block;
  std::uint32_t count;
  std::array<BinEntry, 12> entries;
};

/// The block that a thread is filling for one tile, if `serial` is that of its present chunk.
struct OpenBlock {
  std::uint32_t serial = 0;
  std::uint32_t offset = 0;
};

struct Bins {
  std::byte* memory = nullptr;  ///< Aligned to a cache line.
  std::size_t capacity = 0;
  std::atomic<std::size_t>* used = nullptr;            ///< Above `capacity` once the memory has run out.
  std::atomic<std::uint32_t>* first_runs = nullptr;    ///< For each tile of the target, by rows.
  std::atomic<std::uint32_t>* block_counts = nullptr;  ///< Likewise, or null if they are not wanted.
  int columns = 0;
  PixelBox region{};  ///< The whole tiles that are being filled.
};

/// A stretch of a frame's work, and what the thread that does it brings along.
struct Chunk {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
  std::uint32_t number = 0;
  std::uint32_t serial = 0;          ///< Not in `open_blocks` yet.
  OpenBlock* open_blocks = nullptr;  ///< For each tile of the target.
};

/// What became of the primitives of a chunk. The rest were culled.
struct ChunkCounts {
  std::uint64_t drawn = 0;
  std::uint64_t non_finite = 0;
};

}  // namespace smalti::kernel
