#pragma once

// What the ordered and masked paths share. They rasterize one triangle after another, and queue its fragment blocks
// until there are enough to shade.

#include "kernel/raster/walk.hpp"
#include "kernel/shading/stages.hpp"
#include "kernel/tile/tile.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// One vector of a triangle's fragments, for one sample.
struct FragmentVector {
  Mask covered;
  Floats depth;
  std::int32_t id;
  std::size_t sample;
  std::size_t block;
  std::size_t part;
};

/// The fragment blocks of one program that wait to be shaded, in submission order.
class FragmentQueue {
 public:
  void clear() { size_ = triangle_count_ = 0; }
  std::size_t size() const { return size_; }
  std::size_t triangle_count() const { return triangle_count_; }

  /// The place of a queued triangle's first fragment block. After write_all_records(), triangle_count() gives size().
  std::size_t start_of(std::size_t triangle) const { return starts_[triangle]; }
  std::span<const FragmentBlock> blocks_of(std::size_t triangle) const {
    return {blocks_.data() + starts_[triangle], blocks_.data() + starts_[triangle + 1]};
  }

  /// Rasterizes the active triangles. `test(fragments, place)` returns the lanes that go on to be shaded by `plan`,
  /// where `place` is that of their block in the queue. `Drain` is called when a triangle may not fit.
  template <auto Drain, std::size_t Samples, class OcclusionTest, class Test>
  SMALTI_NOINLINE SMALTI_FLATTEN void add(const Triangles<Samples>& triangles, const Program& program,
                                          const FragmentPlan& plan, Tile& tile, const OcclusionTest& occlusion,
                                          Test test) {
    const bool needs_shading =
        program.tests_late || program.writes_color || program.writes_ids || program.writes_normals;
    const std::size_t record_bytes = static_cast<std::size_t>(plan.record.size) * sizeof(Vec4);
    BlockWalker<Samples> walker(triangles, tile.window);
    for_each_lane(triangles.active, [&](std::size_t lane) SMALTI_ALWAYS_INLINE {
      const std::int32_t id = triangles.ids[lane];
      if (size_ + walker.most_blocks(lane) > capacity) {
        SMALTI_ASSERT(size_ > 0);
        Drain(*this, program, tile);
      }
      std::size_t size = size_;
      const auto record = static_cast<std::uint32_t>(triangle_count_ * record_bytes);
      walker.walk(lane, occlusion, [&](const auto& coverage) SMALTI_ALWAYS_INLINE {
        SMALTI_ASSERT(size < capacity);
        FragmentBlock& fragments = blocks_[size];
        PixelSet any = 0;
        unrolled<Samples>([&](std::size_t sample) SMALTI_ALWAYS_INLINE {
          const PixelSet pixels = pixels_where([&](std::size_t part) SMALTI_ALWAYS_INLINE {
            return test(FragmentVector{coverage.outside(part, sample) > -1, coverage.depth(part, sample), id, sample,
                                       coverage.block, part},
                        size);
          });
          fragments.samples[sample] = static_cast<std::uint16_t>(pixels);
          any |= pixels;
        });
        fragments.block = static_cast<std::uint8_t>(coverage.block);
        fragments.triangle_count = TriangleCount::one;
        fragments.record = record;
        ids_[size] = id;
        size += any != 0 ? 1 : 0;
      });
      if (needs_shading && size > size_) {
        SMALTI_ASSERT(triangle_count_ < capacity);
        serials_[triangle_count_] = serial_in(id);
        starts_[triangle_count_++] = size_;
        size_ = size;
      }
    });
  }

  /// Keeps the depths that test_late() needs.
  SMALTI_INLINE void keep_depth(const FragmentVector& fragments, std::size_t place) {
    depths_[fragments.sample][place][fragments.part] = fragments.depth;
  }

  /// Writes the record of each queued triangle, which shading needs.
  SMALTI_INLINE void write_all_records(const Program& program, const FragmentPlan& plan, Tile& tile) {
    write_records(*tile.pass, program, plan.record, tile.window, tile.triangles, {serials_.data(), triangle_count_},
                  tile.batch.records);
    starts_[triangle_count_] = size_;
  }

  /// Shades the fragment blocks from `first` up to `end` a batch at a time. After each batch it calls `finish(place)`
  /// with the place of the batch's first block.
  template <class Finish>
  SMALTI_INLINE void shade_range(std::size_t first, std::size_t end, const Program& program, const FragmentPlan& plan,
                                 Tile& tile, const Finish& finish) const {
    for (; first < end; first += batch_size) {
      SMALTI_ASSERT(end <= size_ && first + batch_size <= blocks_.size());
      tile.batch.size = end - first < batch_size ? end - first : batch_size;
      std::memcpy(tile.batch.blocks.data(), &blocks_[first], sizeof tile.batch.blocks);
      shade(*tile.pass, program, plan, tile.window, tile.batch);
      finish(first);
    }
  }

  /// Of the fragments that shading has left in the batch that starts at `first`, keeps the lanes that `test` returns.
  template <class Test>
  SMALTI_INLINE void test_late(std::size_t first, Tile& tile, const Test& test) const {
    for (std::size_t number = 0; number < tile.batch.size; ++number) {
      FragmentBlock& fragments = tile.batch.blocks[number];
      for (std::size_t sample = 0; sample < tile.pass->samples; ++sample) {
        fragments.samples[sample] = static_cast<std::uint16_t>(pixels_where([&](std::size_t part) {
          return test(FragmentVector{mask_of_part(fragments.samples[sample], part),
                                     depths_[sample][first + number][part], ids_[first + number], sample,
                                     fragments.block, part});
        }));
      }
    }
  }

 private:
  static constexpr std::size_t capacity = block_count;  ///< Room for a triangle that fills the tile.

  std::array<std::array<BlockOf<Floats>, capacity>, max_samples> depths_;
  std::array<FragmentBlock, capacity + batch_size> blocks_;  ///< Padded, since whole batches are copied from it.
  std::array<std::int32_t, capacity> ids_;
  std::size_t size_;

  // These have an element for each triangle with a fragment block in the queue.
  std::array<std::int32_t, capacity> serials_;
  std::array<std::size_t, capacity + 1> starts_;
  std::size_t triangle_count_;
};

// The masked path, for opaque draws with an alpha test. Only alpha is computed here. Fragments that pass write depth
// and id to the visibility planes, and are shaded later with those of the deferred path.

/// Rasterizes the active triangles into the queue.
template <std::size_t Samples>
void rasterize_masked(const Triangles<Samples>& triangles, FragmentQueue& queue, const Program& program, Tile& tile);

/// Runs the alpha and depth tests on all that is queued.
void drain_masked(FragmentQueue& queue, const Program& program, Tile& tile);

// The ordered path, for blending, stencil and all else that depends on the order of fragments. Each fragment is tested,
// shaded and merged in submission order. If shading may discard it, the tests come after shading.

/// Rasterizes the active triangles into the queue.
template <std::size_t Samples>
void rasterize_ordered(const Triangles<Samples>& triangles, FragmentQueue& queue, const Program& program, Tile& tile);

/// Shades and merges all that is queued.
void drain_ordered(FragmentQueue& queue, const Program& program, Tile& tile);

}  // namespace smalti::kernel::SMALTI_ISA
