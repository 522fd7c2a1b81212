// `smalti bench`: times a turntable of one model in memory.

#include <algorithm>
#include <chrono>
#include <numeric>

#include "command/commands.hpp"
#include "command/streams.hpp"
#include "io/common/file.hpp"
#include "job/loaded_model.hpp"
#include "parallel/pipeline.hpp"

namespace smalti::command {
namespace {

/// The milliseconds of each frame, from the scene and a new camera to finished sRGB pixels.
std::vector<double> time_turntable(const job::LoadedModel& loaded, int frames, SceneRenderer& renderer,
                                   const Picture& picture) {
  std::vector<double> times(static_cast<std::size_t>(frames));
  for (std::size_t frame = 0; frame < times.size(); ++frame) {
    const auto start = std::chrono::steady_clock::now();
    renderer.render(loaded.scene(), loaded.shot(frame), picture);
    times[frame] = std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
  }
  return times;
}

OrderedJson measure(const job::Job& job, int frames) {
  const job::LoadedModel loaded = job::LoadedModel::load(job, 0, print_warning);
  const auto [width, height] = job.size;
  std::vector<std::uint32_t> pixels(static_cast<std::size_t>(width) * static_cast<std::size_t>(height));
  const Picture picture{.color = {pixels.data(), width, height}};
  SceneRenderer renderer(job.renderer);

  time_turntable(loaded, frames, renderer, picture);  // Prepares the meshes, and fills the caches and memory pools.
  std::ranges::for_each(loaded.texture_warnings(), print_warning);
  std::vector<double> times = time_turntable(loaded, frames, renderer, picture);
  std::sort(times.begin(), times.end());
  const double mean = std::accumulate(times.begin(), times.end(), 0.0) / static_cast<double>(times.size());
  return {{"json_version", json_version},
          {"mean_ms", rounded_time(mean)},
          {"median_ms", rounded_time(times[times.size() / 2])},
          {"min_ms", rounded_time(times.front())},
          {"max_ms", rounded_time(times.back())},
          {"frames", times.size()},
          {"width", width},
          {"height", height},
          {"triangles", loaded.scene().measures().triangles},
          {"isa", to_string(renderer.renderer().isa())},
          {"threads", renderer.renderer().threads()}};
}

}  // namespace

ExitStatus run_bench(const Settings& settings) {
  const job::Job& job = settings.job;
  parallel::with_threads(static_cast<std::size_t>(job.renderer.threads), [&] {
    print_output(
        json_text(io::naming_file(job::model_label(job, 0), [&] { return measure(job, settings.bench_frames); })));
  });
  return ExitStatus::done;
}

}  // namespace smalti::command
