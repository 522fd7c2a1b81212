#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include <smalti/picture.hpp>

#include "base/cache.hpp"
#include "frame/band.hpp"
#include "parallel/threads.hpp"
#include "scene/draws/scene_draws.hpp"
#include "scene/passes/accumulator.hpp"
#include "scene/passes/picture_plan.hpp"
#include "scene/passes/planar_views.hpp"

namespace smalti::scene {

/// Takes the next rows of a picture. They are valid during the call.
using ColorSink = std::function<void(const ConstPixels& rows)>;

/// Runs the passes of a PicturePlan. It is the only caller of Renderer::render in lib/scene, and keeps the memory that
/// passes need from one picture to the next.
class PlanRunner {
 public:
  PlanRunner(Renderer& renderer, int threads) : renderer_(renderer), threads_(threads) {}

  /// Fills `picture`, whose size and outputs the plan was made for, and returns the sums over all passes.
  FrameStatistics run(const detail::SharedScene& scene, const PicturePlan& plan, const Picture& picture);

  /// Gives `sink` the rows of a plan for colour alone, from the top, in rgba32f with straight alpha.
  void stream(const detail::SharedScene& scene, const PicturePlan& plan, int width, const ColorSink& sink);

  /// Takes the place of least_band_pixels(). Pictures do not depend on it.
  void set_band_pixels(std::size_t pixels) { band_pixels_ = pixels; }

 private:
  [[nodiscard]] std::size_t band_pixels() const;

  /// Draws the rows of a group's area from `top` on, as many as `picture` has.
  void draw_band(const detail::SharedScene& scene, const PassGroup& group, int top, const Picture& picture);

  /// Unless the pass's optics are linear, colour must be rgba32f and premultiplied, and the band the whole picture.
  void render_pass(const detail::SharedScene& scene, const Look& look, const ScenePass& pass, const detail::Band& band,
                   const Picture& picture);

  /// Draws the view's rows from `top` on. It leaves window depths, which the camera that it returns can convert.
  PassCamera render_planar_view(const SceneDraws& draws, const Look& look, const ScenePass& pass,
                                const PlanarView& view, int top, const Picture& picture);

  /// Scratch memory for a planar view, with the outputs that `wanted` has.
  Picture planar_picture(const Picture& wanted, PictureSize size);

  Renderer& renderer_;
  parallel::Threads threads_;
  Accumulator accumulator_{threads_};
  FrameStatistics statistics_;
  std::optional<std::size_t> band_pixels_;
  std::vector<Color> streamed_color_;
  DrawList scratch_draws_;
  LruCache<RemapKey, Remap, 3> remaps_;  // Chromatic aberration needs one for each of three colours.
  std::vector<Color> planar_color_;
  std::vector<float> planar_depth_;
  std::vector<std::uint32_t> planar_ids_;
  std::vector<Vec3> planar_normals_;
};

}  // namespace smalti::scene
