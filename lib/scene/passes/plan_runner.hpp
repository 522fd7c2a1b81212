#pragma once

#include <cstdint>
#include <vector>

#include <smalti/picture.hpp>

#include "base/cache.hpp"
#include "parallel/threads.hpp"
#include "scene/draws/scene_draws.hpp"
#include "scene/passes/accumulator.hpp"
#include "scene/passes/picture_plan.hpp"
#include "scene/passes/planar_views.hpp"

namespace smalti::scene {

/// Runs the passes of a PicturePlan. It is the only caller of Renderer::render in lib/scene, and keeps the memory that
/// passes need from one picture to the next.
class PlanRunner {
 public:
  PlanRunner(Renderer& renderer, int threads) : renderer_(renderer), threads_(threads) {}

  /// Fills `picture`, whose size and outputs the plan was made for, and returns the sums over all passes.
  FrameStatistics run(const detail::SharedScene& scene, const PicturePlan& plan, const Picture& picture);

 private:
  void accumulate_passes(const detail::SharedScene& scene, const PassGroup& group, const Picture& picture);

  /// Unless the pass's optics are linear, colour must be rgba32f and premultiplied.
  void render_pass(const detail::SharedScene& scene, const Look& look, const ScenePass& pass, const Picture& picture);

  /// Leaves window depths in `picture`, which the camera that it returns can convert.
  PassCamera render_planar_view(const SceneDraws& draws, const Look& look, const ScenePass& pass,
                                const PlanarView& view, const Picture& picture);

  /// Scratch memory for a planar view, with the outputs that `wanted` has.
  Picture planar_picture(const Picture& wanted, PictureSize size);

  Renderer& renderer_;
  parallel::Threads threads_;
  Accumulator accumulator_{threads_};
  FrameStatistics statistics_;
  DrawList scratch_draws_;
  LruCache<RemapKey, Remap, 3> remaps_;  // Chromatic aberration needs one for each of three colours.
  std::vector<Color> planar_color_;
  std::vector<float> planar_depth_;
  std::vector<std::uint32_t> planar_ids_;
  std::vector<Vec3> planar_normals_;
};

}  // namespace smalti::scene
