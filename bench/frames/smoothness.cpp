// How near the anti-aliased pictures of the default scenes come to the average of many jittered passes.

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/core.h>

#include <smalti/projection.hpp>

#include "frames/modes.hpp"
#include "frames/smalti_contender.hpp"

namespace smalti::bench {
namespace {

constexpr int pass_count = 32;
constexpr double most_decibels_lost = 0.5;

/// What this program gives when it is built on release 1.0, which shades every triangle of a pixel.
double psnr_of_release_1(const std::string& scene) {
  static const std::map<std::string, double> figures{
      {"bunny-default", 51.15}, {"bunny-256-default", 41.58}, {"dense-default", 51.37},  {"crowd-default", 40.34},
      {"city-default", 40.14},  {"room-default", 41.46},      {"engine-default", 45.83}, {"sponza-default", 46.10}};
  return figures.at(scene);
}

/// Shifts the picture by one point of a Fibonacci lattice over the pixel.
Camera jittered(Camera camera, const Workload& workload, int pass) {
  const auto offset = [](int step, int pixels) {
    return static_cast<float>(2 * (step % pass_count) + 1 - pass_count) / static_cast<float>(pass_count * pixels);
  };
  camera.projection =
      translation({offset(pass, workload.width), offset(13 * pass, workload.height), 0}) * camera.projection;
  return camera;
}

test::Bitmap average_of_passes(const Workload& workload, const DrawList& draws, const RendererOptions& options) {
  Renderer renderer(options);
  test::Buffer<Color> colors(workload.width, workload.height);
  std::vector<Vec3> sums(colors.values.size());
  for (int pass = 0; pass < pass_count; ++pass) {
    renderer.render(draws, {.camera = jittered(camera_of(workload, 0), workload, pass), .lighting = workload.lighting},
                    {test::target_pixels(colors)});
    std::transform(sums.begin(), sums.end(), colors.values.begin(), sums.begin(), [](Vec3 sum, Color color) {
      return sum + Vec3{color.r, color.g, color.b};
    });
  }
  const auto code = [](float sum) {
    return static_cast<std::uint8_t>(std::lround(255 * test::encode_srgb(std::min(sum / pass_count, 1.0F))));
  };
  test::Bitmap average(workload.width, workload.height);
  std::transform(sums.begin(), sums.end(), average.values.begin(), [&](Vec3 sum) {
    return test::Rgba8{code(sum.x), code(sum.y), code(sum.z), 255};
  });
  return average;
}

}  // namespace

bool run_smoothness(const Settings& settings) {
  fmt::print("{:<18} {:>10} {:>10}\n", "scene", "dB in 1.0", "dB now");
  bool all_smooth = true;
  for (const SceneRecipe& recipe : settings.scenes) {
    if (recipe.set != SceneSet::pbr_msaa) {
      continue;
    }
    const Workload workload = recipe.make();
    DrawList draws = draw_list_of(workload);
    const test::Bitmap average = average_of_passes(workload, draws, settings.renderer);
    SmaltiContender smalti(workload, std::move(draws), settings.renderer);
    smalti.draw(0);
    const double psnr = test::psnr(smalti.picture(), average);
    fmt::print("{:<18} {:>10.2f} {:>10.2f}\n", recipe.name, psnr_of_release_1(recipe.name), psnr);
    all_smooth &= psnr >= psnr_of_release_1(recipe.name) - most_decibels_lost;
  }
  return all_smooth;
}

}  // namespace smalti::bench
