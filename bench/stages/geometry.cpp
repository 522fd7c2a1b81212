#include <smalti/projection.hpp>

#include "stages/ceilings.hpp"
#include "stages/lane_loops.hpp"
#include "stages/staged_frame.hpp"
#include "support/shapes.hpp"

namespace smalti::bench {
namespace {

/// With this many rings, the stone's clusters are binned whole; with few, its triangles are binned one by one.
constexpr std::uint32_t many_rings = 256;
constexpr std::uint32_t few_rings = 32;

/// The stone, nearly as high as the screen.
StagedFrame stone_frame(Isa isa, const Mesh& mesh) {
  DrawList draws;
  draws.add(mesh, {}, {}, {.cull = Cull::back});
  return {isa, draws, {.camera = {look_at({0, 0.8F, 2.9F}, {}), perspective(degrees(45), 16.0F / 9, 1, 5)}}};
}

template <std::uint32_t Rings>
const Mesh& stone_mesh() {
  static const Mesh mesh(geometry_of(stone(Rings)));
  return mesh;
}

/// `operations_each` is 0 for a stage that does not work in lanes.
void add_loop_case(const std::string& name, Isa isa, const std::string& unit, std::size_t operations_each,
                   const std::function<std::size_t(const kernel::PassData&)>& loop) {
  add_case(name, isa, [=](benchmark::State& state) {
    const StagedFrame staged = stone_frame(isa, stone_mesh<many_rings>());
    const double rate = run_counting(state, unit, [&] { return loop(staged.frame()); });
    if (operations_each != 0) {
      report_vector_share(state, isa, rate, operations_each);
    }
  });
}

/// Binning includes the stages before it: culling, and for single triangles their transform too.
void add_bin_case(const std::string& name, Isa isa, const Mesh& (*mesh)()) {
  add_case(name, isa, [=](benchmark::State& state) {
    StagedFrame staged = stone_frame(isa, mesh());
    run_counting(state, "triangles", [&] { return staged.fill_bins(); });
  });
}

}  // namespace

void add_geometry_cases(Isa isa) {
  const LaneLoops& loops = lane_loops(isa);
  add_loop_case("cull", isa, "clusters", operations::cull_cluster, loops.cull);
  add_loop_case("transform", isa, "vertices", operations::transform_vertex, loops.transform);
  add_loop_case("clip", isa, "triangles", 0, loops.clip);
  add_loop_case("set_up/small", isa, "triangles", operations::set_up_triangle,
                [&loops](const kernel::PassData&) { return loops.set_up_small(); });
  add_loop_case("set_up/any", isa, "triangles", operations::set_up_triangle,
                [&loops](const kernel::PassData&) { return loops.set_up_any(); });
  add_bin_case("bin/clusters", isa, stone_mesh<many_rings>);
  add_bin_case("bin/triangles", isa, stone_mesh<few_rings>);
}

}  // namespace smalti::bench
