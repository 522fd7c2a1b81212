#include <algorithm>
#include <cmath>
#include <cstdio>

#include <fmt/core.h>

#include "frames/files.hpp"
#include "frames/modes.hpp"
#include "frames/smalti_contender.hpp"
#include "frames/task_recorder.hpp"

namespace smalti::bench {
namespace {

/// Sums over the views of an orbit, drawn task by task as if on `cores` cores.
struct Prediction {
  double serial_ms = 0;
  double work_ms = 0;
  double frame_ms = 0;
  std::size_t scratch_bytes = 0;
};

Prediction predict(const Workload& workload, const DrawList& draws, const Settings& settings, std::size_t cores) {
  std::optional<SmaltiContender> smalti;
  record_tasks(cores, [&] { smalti.emplace(workload, draws, RendererOptions{.isa = settings.renderer.isa}); });
  Prediction prediction;
  for (int view = 0; view < orbit_views; ++view) {
    const auto draw = [&] { smalti->draw(view); };
    TaskProfile profile = record_tasks(cores, draw);
    for (int round = 0; round < settings.rounds; ++round) {
      profile.keep_least(record_tasks(cores, draw));
    }
    prediction.serial_ms += profile.serial_ms;
    prediction.work_ms += profile.predicted_ms(1);
    prediction.frame_ms += profile.predicted_ms(cores);
  }
  prediction.scratch_bytes = smalti->take_statistics().scratch_bytes;
  return prediction;
}

Json measure_threads(const SceneRecipe& recipe, const Settings& settings) {
  const Workload workload = recipe.make();
  const DrawList draws = draw_list_of(workload);
  SmaltiContender one(workload, draws, {.threads = 1, .isa = settings.renderer.isa});
  SmaltiContender two(workload, draws, {.threads = 2, .isa = settings.renderer.isa});
  const Duel duel = alternate(
      settings.rounds, [&] { return time_orbits(one, settings.seconds).frame_ms; },
      [&] { return time_orbits(two, settings.seconds).frame_ms; });
  const Prediction few = predict(workload, draws, settings, 2);
  const Prediction some = predict(workload, draws, settings, 16);
  const Prediction many = predict(workload, draws, settings, 64);
  fmt::print("{:<12} {:>9.3f} {:>9.3f} {:>6.2f}× {:>7.2f}% {:>12.1f}× {:>12.1f}× {:>12.1f}\n", recipe.name,
             duel.best_baseline_ms(), duel.best_subject_ms(), duel.ratio(), 100 * few.serial_ms / few.work_ms,
             few.work_ms / some.frame_ms, few.work_ms / many.frame_ms, mebibytes(many.scratch_bytes));
  std::fflush(stdout);
  return {{"scene", recipe.name},
          {"one_thread_ms", duel.baseline_ms},
          {"two_threads_ms", duel.subject_ms},
          {"speed_up", duel.ratio()},
          {"serial_share", few.serial_ms / few.work_ms},
          {"predicted_speed_up_16", few.work_ms / some.frame_ms},
          {"predicted_speed_up_64", few.work_ms / many.frame_ms},
          {"scratch_bytes_64", many.scratch_bytes}};
}

/// A row of a table of growth, in which the frame holds `work` triangles or pixels.
Json measure_growth(const std::string& name, const Workload& workload, const DrawList& draws, std::size_t work,
                    const Settings& settings) {
  SmaltiContender smalti(workload, draws, settings.renderer);
  smalti.draw(0);
  double frame_ms = HUGE_VAL;
  for (int round = 0; round < settings.rounds; ++round) {
    frame_ms = std::min(frame_ms, time_orbits(smalti, settings.seconds).frame_ms);
  }
  const std::size_t scratch_bytes = smalti.take_statistics().scratch_bytes;
  fmt::print("{:<22} {:>10} {:>9.3f} {:>9.3f} {:>12.1f}\n", name, work, frame_ms,
             1e6 * frame_ms / static_cast<double>(work), mebibytes(scratch_bytes));
  std::fflush(stdout);
  return {{"case", name}, {"count", work}, {"frame_ms", frame_ms}, {"scratch_bytes", scratch_bytes}};
}

void print_growth_heading(std::string_view unit) {
  fmt::print("\n{:<22} {:>10} {:>9} {:>9} {:>12}\n", "", unit, "frame ms", "ns each", "scratch MiB");
}

Json measure_triangles(const Settings& settings) {
  Json rows = Json::array();
  if (!std::filesystem::exists(settings.models.bunny)) {
    fmt::print(stderr, "Triangle counts are skipped: there is no {}\n", settings.models.bunny.string());
    return rows;
  }
  print_growth_heading("triangles");
  for (const std::size_t count : {15U, 144U, 1440U}) {
    const Workload workload = instanced_bunnies(settings.models.bunny, count);
    rows.push_back(measure_growth(fmt::format("{} bunnies", count), workload, draw_list_of(workload),
                                  primitive_count(workload), settings));
  }
  return rows;
}

Json measure_pixels(const Settings& settings) {
  print_growth_heading("pixels");
  Json rows = Json::array();
  for (const SceneRecipe& recipe : settings.scenes) {
    Workload workload = recipe.make();
    if (workload.width != Workload{}.width) {
      continue;
    }
    const DrawList draws = draw_list_of(workload);
    for (const int height : {1080, 2160, 4320}) {
      workload.width = height * 16 / 9;
      workload.height = height;
      const int pixels = workload.width * height;
      rows.push_back(measure_growth(fmt::format("{} {}x{}", recipe.name, workload.width, height), workload, draws,
                                    static_cast<std::size_t>(pixels), settings));
    }
  }
  return rows;
}

}  // namespace

void run_scaling(const Settings& settings) {
  const Machine machine = this_machine(settings.renderer);
  fmt::print(
      "{}\n\nThe serial share is the time outside parallel loops, of one thread's frame. Predictions share out\n"
      "measured tasks as a real loop does, and leave out memory bandwidth and the cost of waking threads.\n\n"
      "{:<12} {:>9} {:>9} {:>7} {:>8} {:>13} {:>13} {:>12}\n",
      describe(machine), "scene", "1 thread", "2 threads", "ratio", "serial", "predicted, 16", "predicted, 64",
      "MiB with 64");
  Json results{{"thread_counts", Json::array()}};
  for (const SceneRecipe& recipe : settings.scenes) {
    results["thread_counts"].push_back(measure_threads(recipe, settings));
  }
  results["triangle_counts"] = measure_triangles(settings);
  results["pixel_counts"] = measure_pixels(settings);
  save_json(settings.output, "scaling", machine, results);
}

}  // namespace smalti::bench
