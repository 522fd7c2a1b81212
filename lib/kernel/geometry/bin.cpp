#include "kernel/geometry/bin.hpp"

#include <new>

#include "kernel/geometry/pixel_box.hpp"
#include "kernel/simd/permute.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// Pages double up to this size, so small chunks waste little and large ones seldom touch the shared counter.
constexpr std::size_t largest_page_size = 32768;

/// Whether no point of a tile is on the inner side of an edge.
SMALTI_INLINE bool excludes(const ScreenPoint& from, const ScreenPoint& to, int column, int row) {
  constexpr int tile_span = tile_size * subpixels;
  const std::int64_t per_x = from.y - to.y;
  const std::int64_t per_y = to.x - from.x;
  const int x = (per_x > 0 ? column + 1 : column) * tile_span;
  const int y = (per_y > 0 ? row + 1 : row) * tile_span;
  return per_x * (x - from.x) + per_y * (y - from.y) < 0;
}

/// The columns and rows of the tiles that some pixels lie in.
SMALTI_INLINE PixelBox tiles_of(const PixelBox& pixels) {
  return {pixels.left >> tile_size_bits, pixels.top >> tile_size_bits, (pixels.right + tile_size - 1) >> tile_size_bits,
          (pixels.bottom + tile_size - 1) >> tile_size_bits};
}

}  // namespace

SMALTI_NOINLINE bool BinWriter::take_page() {
  if (!full_) {
    low_ = bins_.used->fetch_add(next_page_size_, std::memory_order_relaxed);
    high_ = low_ + next_page_size_;
    full_ = high_ > bins_.capacity;
    next_page_size_ *= next_page_size_ < largest_page_size ? 2 : 1;
  }
  if (full_) {
    low_ = high_ = 0;
  }
  return !full_;
}

SMALTI_INLINE std::uint32_t BinWriter::allocate(std::size_t bytes) {
  if (high_ - low_ < bytes && !take_page()) {
    return 0;
  }
  low_ += bytes;
  return static_cast<std::uint32_t>(low_ - bytes);
}

SMALTI_NOINLINE bool BinWriter::open_block(std::size_t tile) {
  if (high_ - low_ < sizeof(BinBlock) && !take_page()) {
    return false;
  }
  high_ -= sizeof(BinBlock);
  SMALTI_ASSERT(high_ >= low_ && high_ % sizeof(BinBlock) == 0 && high_ <= UINT32_MAX);
  const auto offset = static_cast<std::uint32_t>(high_);
  auto* block = new (bins_.memory + offset) BinBlock{0, chunk_.number, 0, 0, {}};
  OpenBlock& open = chunk_.open_blocks[tile];
  if (open.generation == chunk_.generation) {
    item_at<BinBlock>(bins_.memory, open.offset).next_block = offset;
  } else {
    block->next_chain = bins_.first_chains[tile].exchange(offset, std::memory_order_relaxed);
  }
  if (bins_.block_counts != nullptr) {
    bins_.block_counts[tile].fetch_add(1, std::memory_order_relaxed);
  }
  open = {chunk_.generation, offset};
  return true;
}

SMALTI_INLINE void BinWriter::add_entry(int column, int row, BinEntry entry) {
  SMALTI_ASSERT(column >= 0 && column < bins_.columns && row >= 0 && row * tile_size < bins_.region.bottom);
  const auto tile =
      static_cast<std::size_t>(row) * static_cast<std::size_t>(bins_.columns) + static_cast<std::size_t>(column);
  const OpenBlock& open = chunk_.open_blocks[tile];
  const auto block = [&]() -> BinBlock& { return item_at<BinBlock>(bins_.memory, open.offset); };
  if ((open.generation == chunk_.generation && block().count < block().entries.size()) || open_block(tile)) {
    BinBlock& current = block();
    SMALTI_ASSERT(current.count < current.entries.size());
    current.entries[current.count++] = entry;
  }
}

std::uint32_t BinWriter::store(const ClusterInstance& cluster_instance) {
  const std::uint32_t offset = allocate(sizeof cluster_instance);
  if (offset != 0) {
    new (bins_.memory + offset) ClusterInstance(cluster_instance);
  }
  return offset;
}

void BinWriter::add_cluster(std::uint32_t cluster_offset, const PixelBox& box) {
  const PixelBox tiles = tiles_of(box);
  for (int row = tiles.top; row < tiles.bottom; ++row) {
    for (int column = tiles.left; column < tiles.right; ++column) {
      add_entry(column, row, cluster_offset + whole_cluster);
    }
  }
}

SMALTI_INLINE void BinWriter::add_triangle(const ScreenTriangle& triangle, const PixelBox& tiles) {
  const std::uint32_t offset = allocate(sizeof triangle);
  if (offset == 0) {
    return;
  }
  new (bins_.memory + offset) ScreenTriangle(triangle);
  if (tiles.right - tiles.left + tiles.bottom - tiles.top == 2) {
    add_entry(tiles.left, tiles.top, offset);
    return;
  }
  const bool fills_its_box = tiles.right - tiles.left == 1 || tiles.bottom - tiles.top == 1;
  for (int row = tiles.top; row < tiles.bottom; ++row) {
    for (int column = tiles.left; column < tiles.right; ++column) {
      if (fills_its_box ||
          !(excludes(triangle.a, triangle.b, column, row) || excludes(triangle.b, triangle.c, column, row) ||
            excludes(triangle.c, triangle.a, column, row))) {
        add_entry(column, row, offset);
      }
    }
  }
}

SMALTI_FLATTEN void BinWriter::receive(std::span<const ScreenTriangle> triangles) {
  SMALTI_ASSERT(!triangles.empty());
  const PixelBox bounds = intersection(bins_.region, pass_.programs[triangles.front().program].bounds);
  const int reach = reach_of_samples(pass_);
  for (std::size_t first = 0; first < triangles.size(); first += lane_count) {
    // A TriangleStream's array is a whole number of vectors, so the lanes past the last triangle can be read.
    const ScreenTriangle* const vector = &triangles[first];
    const auto corner = [&](ScreenPoint ScreenTriangle::*member) {
      return load_vec4s([&](std::size_t lane) { return &(vector[lane].*member); });
    };
    const std::array corners{corner(&ScreenTriangle::a), corner(&ScreenTriangle::b), corner(&ScreenTriangle::c)};
    const Extents x = extents_of(as_ints(corners[0].x), as_ints(corners[1].x), as_ints(corners[2].x));
    const Extents y = extents_of(as_ints(corners[0].y), as_ints(corners[1].y), as_ints(corners[2].y));
    const auto first_tile = [reach](const Extents& along, int low) {
      return InMemory<Ints>(max(first_pixel_from(along.low - reach), low) >> tile_size_bits);
    };
    const auto end_tile = [reach](const Extents& along, int high) {
      return InMemory<Ints>((min(end_pixel_at(along.high + reach), high) + (tile_size - 1)) >> tile_size_bits);
    };
    const std::array tiles{first_tile(x, bounds.left), first_tile(y, bounds.top), end_tile(x, bounds.right),
                           end_tile(y, bounds.bottom)};
    for_each_lane(first_lanes(triangles.size() - first) & reaching_a_pixel(x, y, reach, bounds), [&](std::size_t lane) {
      add_triangle(vector[lane], {tiles[0][lane], tiles[1][lane], tiles[2][lane], tiles[3][lane]});
    });
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
