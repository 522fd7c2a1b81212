#include "kernel/tile/msaa_edge_fragments.hpp"

#include "kernel/tile/sample_sums.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

SMALTI_INLINE Int16x2Lanes pixels_at(const Ints& destinations) {
  const Ints in_block = destinations >> max_samples;
  return corners_of(in_block >> 4) + pair(in_block & (block_size - 1), (in_block >> 2) & (block_size - 1));
}

SMALTI_INLINE Ints sample_counts_of(const Ints& destinations) {
  return ((destinations >> 1) & 1) + ((destinations >> 2) & 1) + ((destinations >> 3) & 1);
}

SMALTI_NOINLINE void write_samples(Tile& tile, std::size_t destination, const Color& color) {
  const std::size_t pixel = (destination >> max_samples) % block_pixels;
  const std::size_t block = (destination >> max_samples) / block_pixels;
  open_color(tile, block, false);
  for_each_lane(destination % (1U << max_samples), [&](std::size_t sample) {
    Vec4Lanes& stored = tile.color[sample][block][pixel / lane_count];
    stored.x.set(pixel % lane_count, color.r);
    stored.y.set(pixel % lane_count, color.g);
    stored.z.set(pixel % lane_count, color.b);
    stored.w.set(pixel % lane_count, color.a);
  });
}

SMALTI_INLINE Color color_at(const Vec4Plane& colors, std::size_t number) {
  const auto channel = [&](std::size_t index) { return value_at(colors.planes[index], number); };
  return {channel(0), channel(1), channel(2), channel(3)};
}

}  // namespace

SMALTI_FLATTEN std::span<const std::int32_t> MsaaEdgeFragments::take(std::size_t slot, std::size_t& next,
                                                                     FragmentBatch& batch) {
  std::size_t count = 0;
  std::size_t first = next;
  for (const std::size_t size = size_; first < size && count + lane_count <= max_fragments; first += lane_count) {
    const Ints ids = load(vector_at(ids_, first));
    const LaneSet lanes = first_lanes(size - first) & lanes_of(is_in_slot(ids, slot));
    compress(vector_at(taken_ids_, count), ids, lanes);
    count += compress(vector_at(taken_destinations_, count), load(vector_at(destinations_, first)), lanes);
  }
  next = first;
  unrolled<block_parts>([&](std::size_t part) {
    store(vector_at(taken_ids_, count + part * lane_count), Ints(taken_ids_[0]));
    store(vector_at(taken_destinations_, count + part * lane_count), Ints(taken_destinations_[0]));
  });
  batch.size = (count + block_pixels - 1) / block_pixels;
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    batch.ids[vector] = load(vector_at(taken_ids_, vector * lane_count));
    batch.places[vector] = pixels_at(load(vector_at(taken_destinations_, vector * lane_count)));
  }
  return {taken_destinations_.data(), count};
}

SMALTI_FLATTEN void merge_edge_fragments(const Program& program, Tile& tile, std::span<const std::int32_t> destinations,
                                         bool final) {
  const ColorMerger<Merge::replace> merger(program, tile);
  const SampleSums sums(tile, final);
  Vec4Plane& colors = tile.batch.color;
  std::array<Float4, max_fragments> changes;
  std::array<Ints, batch_vectors> offsets;
  for_each_vector(tile.batch.vectors(), [&](std::size_t vector) {
    const Ints places = load(destinations.data() + vector * lane_count);
    const Vec4Lanes color = merger.incoming(colors[vector]);
    colors.set(vector, color);
    store_vec4s([&](std::size_t lane) { return &changes[vector * lane_count + lane]; },
                sums.change_by(color, sample_counts_of(places)));
    offsets[vector] = SampleSums::offsets_of(places >> max_samples);
  });
  for (std::size_t number = 0; number < destinations.size(); ++number) {
    const auto offset = static_cast<std::uint32_t>(value_at(offsets, number));
    if (sums.open(offset / sizeof(BlockOf<Vec4Lanes>))) [[likely]] {
      sums.add(offset, changes[number]);
    } else {
      write_samples(tile, static_cast<std::uint32_t>(destinations[number]), color_at(colors, number));
    }
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
