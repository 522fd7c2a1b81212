#include "scene/passes/plan_runner.hpp"

#include <algorithm>
#include <cmath>

#include "base/assert.hpp"
#include "scene/passes/picture_outputs.hpp"
#include "scene/passes/resample.hpp"
#include "scene/passes/shared_scene.hpp"

namespace smalti::scene {
namespace {

/// The pixels that a planar view needs beyond those that are sampled: for interpolation, and for the wide lines and
/// points whose centres lie outside.
int planar_view_margin(const Look& look) {
  return 2 + static_cast<int>(std::ceil(std::max(line_width_of(look), look.point_size) / 2));
}

void add_statistics(FrameStatistics& sum, const FrameStatistics& pass) {
  sum.submitted += pass.submitted;
  sum.non_finite += pass.non_finite;
  sum.culled += pass.culled;
  sum.drawn += pass.drawn;
  sum.prepare_ms += pass.prepare_ms;
  sum.geometry_ms += pass.geometry_ms;
  sum.tiles_ms += pass.tiles_ms;
  sum.scratch_bytes = pass.scratch_bytes;
}

}  // namespace

FrameStatistics PlanRunner::run(const detail::SharedScene& scene, const PicturePlan& plan, const Picture& picture) {
  statistics_ = {};
  for (const PassGroup& group : plan) {
    SMALTI_ASSERT(group.passes.size() == 1 || (group.passes.size() > 1 && !group.outputs.data));
    const Picture part = part_of(picture, group.area, group.outputs);
    const ScenePass& first = group.passes.front();
    // Resampling needs colour in linear light, so one pass through a wide lens goes by way of the accumulator too.
    if (group.outputs.color && (group.passes.size() > 1 || !is_linear(first.camera.optics))) {
      accumulate_passes(scene, group, part);
    } else {
      render_pass(scene, group.look, first, part);
    }
  }
  return statistics_;
}

void PlanRunner::accumulate_passes(const detail::SharedScene& scene, const PassGroup& group, const Picture& picture) {
  accumulator_.reset(size_of(picture));
  for (const ScenePass& pass : group.passes) {
    render_pass(scene, group.look, pass,
                {accumulator_.next_image(), AlphaMode::premultiplied, picture.depth, picture.ids, picture.normals});
    accumulator_.add(pass.weight);
  }
  accumulator_.resolve(picture.color, picture.alpha);
}

void PlanRunner::render_pass(const detail::SharedScene& scene, const Look& look, const ScenePass& pass,
                             const Picture& picture) {
  const auto draws = scene.draws(look, pass.moment, DepthDirection::reversed);
  const PictureSize size = size_of(picture);
  if (is_linear(pass.camera.optics)) {
    // The picture may have a row or a column more than the lens was made for.
    PlanarView whole{.lens = pass.camera.optics.lens};
    whole.lens.width = size.width;
    whole.lens.height = size.height;
    to_distances(picture.depth, render_planar_view(*draws, look, pass, whole, picture), threads_);
    return;
  }
  const RemapKey key{pass.camera.optics, size, planar_view_margin(look)};
  const auto remap = remaps_.get(key, [&] { return make_remap(key, threads_); });
  for (const RemappedView& remapped : remap->views) {
    const Picture source = planar_picture(picture, {remapped.view.lens.width, remapped.view.lens.height});
    // Resampling blurs by a part of a pixel already, so the jitter counts in the planar view's smaller pixels.
    const PassCamera pass_camera = render_planar_view(*draws, look, pass, remapped.view, source);
    resample(remapped, source, pass.camera, pass_camera, picture, threads_);
  }
  fill_with_background(remap->outside_image_circle, background_of(look), picture);
}

PassCamera PlanRunner::render_planar_view(const SceneDraws& draws, const Look& look, const ScenePass& pass,
                                          const PlanarView& view, const Picture& picture) {
  const PassCamera pass_camera =
      make_pass_camera(pass.camera, view, pass.jitter, draws.bounds(), DepthDirection::reversed);
  const Target target{picture.color, picture.alpha, picture.depth, {}, picture.ids, picture.normals};
  const DrawList& list = draws.list(pass.camera, pass_camera, outputs_of(picture).data, scratch_draws_);
  add_statistics(statistics_, renderer_.render(list, draws.pass(look, pass.camera, pass_camera), target));
  scratch_draws_.clear();  // The list would keep the scene's meshes and textures alive.
  return pass_camera;
}

Picture PlanRunner::planar_picture(const Picture& wanted, PictureSize size) {
  const auto like = [&](const auto& output, auto& memory) {
    return output.data != nullptr ? plane_in(memory, size) : decltype(plane_in(memory, size)){};
  };
  return {pixels_of(like(wanted.color, planar_color_)), AlphaMode::premultiplied, like(wanted.depth, planar_depth_),
          like(wanted.ids, planar_ids_), like(wanted.normals, planar_normals_)};
}

}  // namespace smalti::scene
