#include "scene/passes/plan_runner.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "base/assert.hpp"
#include "scene/passes/band_height.hpp"
#include "scene/passes/picture_outputs.hpp"
#include "scene/passes/shared_scene.hpp"

namespace smalti::scene {
namespace {

/// The pixels that a planar view needs beyond those that are sampled: for interpolation, and for the wide lines and
/// points whose centres lie outside.
int planar_view_margin(const Look& look) {
  return 2 + static_cast<int>(std::ceil(std::max(line_width_of(look), look.point_size) / 2));
}

/// The bands of a pass all submit the same primitives, so only its first band counts them.
void add_statistics(FrameStatistics& sum, const FrameStatistics& band, bool is_first) {
  sum.submitted += is_first ? band.submitted : 0;
  sum.non_finite += is_first ? band.non_finite : 0;
  sum.drawn = std::min(sum.drawn + band.drawn, sum.submitted - sum.non_finite);
  sum.culled = sum.submitted - sum.non_finite - sum.drawn;
  sum.prepare_ms += band.prepare_ms;
  sum.geometry_ms += band.geometry_ms;
  sum.tiles_ms += band.tiles_ms;
  sum.scratch_bytes = band.scratch_bytes;
}

/// Resampling needs colour in linear light, so one pass through a wide lens goes by way of the accumulator too.
bool accumulates(const PassGroup& group) {
  return group.outputs.color && (group.passes.size() > 1 || !is_linear(group.passes.front().camera.optics));
}

}  // namespace

FrameStatistics PlanRunner::run(const detail::SharedScene& scene, const PicturePlan& plan, const Picture& picture) {
  statistics_ = {};
  for (const PassGroup& group : plan) {
    const auto [x, y, width, height] = group.area;
    const int step = accumulates(group) ? band_height(scene, group, band_pixels()) : height;
    for (int top = 0; top < height; top += step) {
      draw_band(scene, group, top, part_of(picture, {x, y + top, width, std::min(step, height - top)}, group.outputs));
    }
  }
  return statistics_;
}

void PlanRunner::stream(const detail::SharedScene& scene, const PicturePlan& plan, int width, const ColorSink& sink) {
  for (auto first = plan.begin(); first != plan.end();) {
    // Groups that stand side by side share their bands.
    const auto end =
        std::find_if(first, plan.end(), [&](const PassGroup& next) { return next.area.y != first->area.y; });
    const std::span groups(first, end);
    int step = 0;
    for (const PassGroup& group : groups) {
      step = std::max(step, band_height(scene, group, band_pixels() / groups.size()));
    }
    for (int top = 0; top < first->area.height; top += step) {
      const int rows = std::min(step, first->area.height - top);
      const Picture band{.color = pixels_of(plane_in(streamed_color_, {width, rows}))};
      for (const PassGroup& group : groups) {
        draw_band(scene, group, top, part_of(band, {group.area.x, 0, group.area.width, rows}, group.outputs));
      }
      sink(band.color);
    }
    first = end;
  }
}

std::size_t PlanRunner::band_pixels() const { return band_pixels_.value_or(least_band_pixels(threads_.count())); }

void PlanRunner::draw_band(const detail::SharedScene& scene, const PassGroup& group, int top, const Picture& picture) {
  SMALTI_ASSERT(group.passes.size() == 1 || (group.passes.size() > 1 && !group.outputs.data));
  const detail::Band band{top, group.area.height};
  if (!accumulates(group)) {
    render_pass(scene, group.look, group.passes.front(), band, picture);
    return;
  }
  accumulator_.reset(size_of(picture));
  for (const ScenePass& pass : group.passes) {
    render_pass(scene, group.look, pass, band,
                {accumulator_.next_image(), AlphaMode::premultiplied, picture.depth, picture.ids, picture.normals});
    accumulator_.add(pass.weight);
  }
  accumulator_.resolve(picture.color, picture.alpha);
}

void PlanRunner::render_pass(const detail::SharedScene& scene, const Look& look, const ScenePass& pass,
                             const detail::Band& band, const Picture& picture) {
  const auto draws = scene.draws(look, pass.moment, DepthDirection::reversed);
  const PictureSize size = size_of(picture);
  if (is_linear(pass.camera.optics)) {
    // The picture may have a row or a column more than the lens was made for.
    PlanarView whole{.lens = pass.camera.optics.lens};
    whole.lens.width = size.width;
    whole.lens.height = band.picture_height;
    to_distances(picture.depth, render_planar_view(*draws, look, pass, whole, band.top, picture), threads_);
    return;
  }
  const RemapKey key{pass.camera.optics, size, planar_view_margin(look)};
  const auto remap = remaps_.get(key, [&] { return make_remap(key, threads_); });
  for (const RemappedView& remapped : remap->views) {
    const Picture source = planar_picture(picture, {remapped.view.lens.width, remapped.view.lens.height});
    // Resampling blurs by a part of a pixel already, so the jitter counts in the planar view's smaller pixels.
    const PassCamera pass_camera = render_planar_view(*draws, look, pass, remapped.view, 0, source);
    resample(remapped, source, pass.camera, pass_camera, picture, threads_);
  }
  fill_with_background(remap->outside_image_circle, background_of(look), picture);
}

PassCamera PlanRunner::render_planar_view(const SceneDraws& draws, const Look& look, const ScenePass& pass,
                                          const PlanarView& view, int top, const Picture& picture) {
  const PassCamera pass_camera =
      make_pass_camera(pass.camera, view, pass.jitter, draws.bounds(), DepthDirection::reversed);
  const Target target{picture.color, picture.alpha, picture.depth, {}, picture.ids, picture.normals};
  const DrawList& list = draws.list(pass.camera, pass_camera, outputs_of(picture).data, scratch_draws_);
  const detail::Band band{top, view.lens.height};
  add_statistics(statistics_, band.render(renderer_, list, draws.pass(look, pass.camera, pass_camera), target),
                 top == 0);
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
