#include <fmt/core.h>

#include "frames/files.hpp"
#include "frames/mesa_contender.hpp"
#include "frames/modes.hpp"
#include "frames/smalti_contender.hpp"

namespace smalti::bench {
namespace {

/// Compares every view of the orbit, which also lets each side compile its shaders and grow its buffers.
void compare_pictures(const Workload& workload, Contender& peer, Contender& smalti, const Settings& settings,
                      SceneResult& result) {
  Agreement worst;
  for (int view = 0; view < orbit_views; ++view) {
    peer.draw(view);
    smalti.draw(view);
    const test::Bitmap theirs = peer.picture();
    const test::Bitmap ours = smalti.picture();
    worst = worse_of(worst, agreement_of(workload, theirs, ours));
    result.covered += covered_share(ours) / orbit_views;
    if (view == 0 && settings.save_pictures) {
      save_picture(settings.output / (result.scene + "-llvmpipe.png"), theirs);
      save_picture(settings.output / (result.scene + "-smalti.png"), ours);
    }
  }
  result.agreement = worst;
}

std::optional<SceneResult> measure_beside_llvmpipe(const SceneRecipe& recipe, const Settings& settings) {
  const Workload workload = recipe.make();
  const std::unique_ptr<Contender> peer = make_llvmpipe(workload);
  SmaltiContender smalti(workload, draw_list_of(workload), settings.renderer);
  SceneResult result{.scene = recipe.name, .set = recipe.set, .primitives = primitive_count(workload)};
  compare_pictures(workload, *peer, smalti, settings, result);
  if (const Agreement required = required_agreement(workload); !meets(*result.agreement, required)) {
    fmt::print("{:<18} not timed, as the pictures disagree: {:.1f} dB (at least {}), coverage {:.4f}% (at most {})\n",
               recipe.name, result.agreement->psnr, required.psnr, 100 * result.agreement->coverage_difference,
               100 * required.coverage_difference);
    return std::nullopt;
  }
  result.duel = alternate(
      settings.rounds, [&] { return time_orbits(*peer, settings.seconds).frame_ms; },
      [&] { return time_orbits(smalti, settings.seconds).frame_ms; });
  return result;
}

}  // namespace

bool run_beside_llvmpipe(const Settings& settings) {
  const std::string peer = start_llvmpipe(settings.renderer.threads);
  Comparison comparison{this_machine(settings.renderer), peer};
  print_heading(comparison);
  bool all_agree = true;
  for (const SceneRecipe& recipe : settings.scenes) {
    if (recipe.set == SceneSet::no_peer) {
      fmt::print("{:<18} is timed only with --alone or --against\n", recipe.name);
    } else if (const std::optional<SceneResult> result = measure_beside_llvmpipe(recipe, settings)) {
      print_row(comparison.scenes.emplace_back(*result));
    } else {
      all_agree = false;
    }
  }
  print_mean(comparison);
  save_comparison(settings.output, "frames", comparison);
  return all_agree;
}

}  // namespace smalti::bench
