#include <cstdio>

#include <fmt/core.h>

#include "frames/files.hpp"
#include "frames/modes.hpp"
#include "frames/smalti_contender.hpp"

namespace smalti::bench {
namespace {

/// The best round of a scene, with the means of its statistics.
Json measure_alone(const SceneRecipe& recipe, const Settings& settings) {
  const Workload workload = recipe.make();
  SmaltiContender smalti(workload, draw_list_of(workload), settings.renderer);
  if (settings.save_pictures) {
    smalti.draw(0);
    save_picture(settings.output / (recipe.name + "-smalti.png"), smalti.picture());
  }
  time_orbits(smalti, 0);
  smalti.take_statistics();
  Timing best;
  FrameStatistics totals;
  for (int round = 0; round < settings.rounds; ++round) {
    const Timing timing = time_orbits(smalti, settings.seconds);
    const FrameStatistics statistics = smalti.take_statistics();
    if (round == 0 || timing.frame_ms < best.frame_ms) {
      best = timing;
      totals = statistics;
    }
  }
  const std::size_t drawn = totals.drawn / static_cast<std::size_t>(best.frames);
  fmt::print("{:<18} {:>10} {:>10} {:>9.3f} {:>9.3f} {:>9.3f} {:>9.3f} {:>12.1f}\n", recipe.name,
             primitive_count(workload), drawn, best.frame_ms, totals.prepare_ms / best.frames,
             totals.geometry_ms / best.frames, totals.tiles_ms / best.frames, mebibytes(totals.scratch_bytes));
  std::fflush(stdout);
  return {{"scene", recipe.name},
          {"primitives", primitive_count(workload)},
          {"drawn", drawn},
          {"frame_ms", best.frame_ms},
          {"prepare_ms", totals.prepare_ms / best.frames},
          {"geometry_ms", totals.geometry_ms / best.frames},
          {"tiles_ms", totals.tiles_ms / best.frames},
          {"scratch_bytes", totals.scratch_bytes}};
}

}  // namespace

void run_alone(const Settings& settings) {
  const Machine machine = this_machine(settings.renderer);
  fmt::print("{}\n\n{:<18} {:>10} {:>10} {:>9} {:>9} {:>9} {:>9} {:>12}\n", describe(machine), "scene", "primitives",
             "drawn", "frame ms", "prepare", "geometry", "tiles", "scratch MiB");
  Json scenes = Json::array();
  for (const SceneRecipe& recipe : settings.scenes) {
    scenes.push_back(measure_alone(recipe, settings));
  }
  save_json(settings.output, "alone", machine, {{"scenes", scenes}});
}

}  // namespace smalti::bench
