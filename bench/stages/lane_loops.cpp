// Like a kernel, this may call only inline functions that are always inlined: the linker could keep its copy of others.

#include "stages/lane_loops.hpp"

#include "kernel/geometry/clip.hpp"
#include "kernel/geometry/cull.hpp"
#include "kernel/raster/set_up.hpp"
#include "kernel/texture/sample.hpp"

namespace smalti::kernel::SMALTI_ISA {
namespace {

constexpr std::size_t repeats = 1024;

/// Makes the compiler store `value`, and forget what it holds.
template <class Value>
SMALTI_INLINE void escape(Value& value) {
  __asm__ volatile("" : : "r"(&value) : "memory");
}

std::size_t arithmetic_loop() {
  // Twelve chains fit every set's registers, and fill four pipelines of three cycles.
  std::array<native::FloatBatch, 13> start;
  start.fill(native::FloatBatch(1.0F));
  escape(start);
  auto [a, b, c, d, e, f, g, h, i, j, k, l, one] = start;
  for (std::size_t repeat = 0; repeat < repeats; ++repeat) {
    a *= one, b += one, c *= one, d += one, e *= one, f += one;
    g *= one, h += one, i *= one, j += one, k *= one, l += one;
  }
  start = {a, b, c, d, e, f, g, h, i, j, k, l, one};
  escape(start);
  return repeats * 12 * native::width;
}

std::size_t cull_loop(const PassData& pass) {
  const Instance instance(pass, 0, 0);
  const MeshData& mesh = *instance.draw.mesh;
  const ClusterCuller culler(pass.view, instance, instance.program.bounds, mesh.has_cones);
  std::size_t done = 0;
  for (; done + lane_count <= mesh.cluster_count; done += lane_count) {
    CulledClusters culled = culler.cull(mesh.clusters + done, lane_count);
    escape(culled);
  }
  return done;
}

std::size_t transform_loop(const PassData& pass) {
  const Instance instance(pass, 0, 0);
  std::size_t vertices = 0;
  for (const Cluster& cluster : std::span(instance.draw.mesh->clusters, instance.draw.mesh->cluster_count)) {
    for (std::size_t first = 0; first < cluster.vertex_count; first += lane_count) {
      ScreenPoints points = project(pass.view, transform(instance.clip_rows, load_positions(cluster, first)));
      escape(points);
    }
    vertices += cluster.vertex_count;
  }
  return vertices;
}

std::size_t clip_loop(const PassData& pass) {
  for (std::size_t repeat = 0; repeat < repeats; ++repeat) {
    const float shift = static_cast<float>(repeat) / repeats;
    Polygon polygon = clip_triangle(
        pass.view, {{{{shift, 0, 1, 2}, {}}, {{100 * shift, 1, 2, 3}, {}}, {{-shift, -1, -3, -1}, {}}}}, 0);
    escape(polygon);
  }
  return repeats;
}

/// Calls `set_up(corners, window, triangles)` over and over.
template <class Corners, class SetUp>
SMALTI_INLINE std::size_t set_up_loop(Corners corners, const SetUp& set_up) {
  TileWindow window{.first = pair(-tile_middle, -tile_middle), .last = pair(tile_middle - 1, tile_middle - 1)};
  escape(window);
  for (std::size_t repeat = 0; repeat < repeats; ++repeat) {
    escape(corners);
    Triangles<1> triangles;
    triangles.active = all_lanes;
    set_up(corners, window, triangles);
    escape(triangles);
  }
  return repeats * lane_count;
}

std::size_t set_up_small_loop() {
  const Ints x = lane_numbers() << subpixel_bits;
  const std::array<SmallCorners, 3> corners{{{pair(x, 0), 0.1F}, {pair(x + 700, 90), 0.2F}, {pair(x, 800), 0.3F}}};
  return set_up_loop(corners, [](auto&... arguments) { set_up_small(arguments...); });
}

std::size_t set_up_any_loop() {
  const Ints x = lane_numbers() << subpixel_bits;
  const std::array<ScreenPoints, 3> corners{{{x, 0, 0.1F}, {x + 700, 90, 0.2F}, {x, 800, 0.3F}}};
  return set_up_loop(corners, [](auto&... arguments) { set_up_any(arguments...); });
}

}  // namespace

constexpr bench::LaneLoops loops{arithmetic_loop,   cull_loop,       transform_loop, clip_loop,
                                 set_up_small_loop, set_up_any_loop, sample_planes};

}  // namespace smalti::kernel::SMALTI_ISA

constinit const smalti::bench::LaneLoops smalti::bench::SMALTI_LOOPS = kernel::SMALTI_ISA::loops;
