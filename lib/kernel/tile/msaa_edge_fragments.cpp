#include "kernel/tile/msaa_edge_fragments.hpp"

#include "kernel/tile/color_merger.hpp"

namespace smalti::kernel::SMALTI_ISA {

SMALTI_FLATTEN void merge_edge_fragments(const Program& program, Tile& tile,
                                         std::span<const std::int32_t> destinations) {
  const ColorMerger<Merge::replace> merger(program, tile);
  Vec4Plane& colors = tile.batch.color;
  for_each_vector(tile.batch.vectors(),
                  [&](std::size_t vector) { colors.set(vector, merger.incoming(colors[vector])); });
  for (std::size_t number = 0; number < destinations.size(); ++number) {
    const auto destination = static_cast<std::size_t>(destinations[number]);
    const std::size_t pixel = (destination >> max_samples) % block_pixels;
    const std::size_t block = (destination >> max_samples) / block_pixels;
    SMALTI_ASSERT(block < block_count);
    if (tile.color_states[block] != ColorState::per_sample) {
      open_color(tile, block, false);
    }
    const auto channel = [&](std::size_t index) { return value_at(colors.planes[index], number); };
    const Color color{channel(0), channel(1), channel(2), channel(3)};
    for_each_lane(destination % (1U << max_samples), [&](std::size_t sample) {
      Vec4Lanes& stored = tile.color[sample][block][pixel / lane_count];
      stored.x.set(pixel % lane_count, color.r);
      stored.y.set(pixel % lane_count, color.g);
      stored.z.set(pixel % lane_count, color.b);
      stored.w.set(pixel % lane_count, color.a);
    });
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
