// A picture is divided into sub-views: the four of a sheet, the two of a stereo pair, or just one. The colour of a
// sub-view is a sum of passes, one for each sample and each set of colour channels that has a camera of its own.

#include "scene/passes/picture_plan.hpp"

#include <algorithm>
#include <cstdint>

#include "base/checks.hpp"
#include "base/floats.hpp"
#include "scene/model/scene_limits.hpp"
#include "scene/passes/planar_views.hpp"
#include "scene/passes/shared_scene.hpp"

namespace smalti::scene {
namespace {

// The stereographer's rule of thumb puts the eyes a thirtieth of the target's depth apart.
constexpr float target_depths_an_eye_distance = 30;

// This many passes outdo multisampling, which does not smooth highlights and cut-out textures.
constexpr int samples_that_replace_msaa = 16;

/// The part of a picture that one camera fills.
struct SubView {
  Shot shot;
  Rect area;
  /// The size that the lens is made for. In a picture of odd size, the last areas have a row or a column more.
  PictureSize lens_size;
  float eye_side = 0;  ///< −1 for the left eye, 1 for the right eye, and 0 without stereo.
};

/// The colour channels that one pass of a sample gives, and how its camera differs from that of the others.
struct ChannelPass {
  Color weight{1, 1, 1, 1};
  float eye_side = 0;
  float magnification = 1;
};

std::vector<SubView> sub_views_of(const ViewResolver& resolver, const Shot& shot, PictureSize picture) {
  const PictureSize size = sub_view_size(shot.look, picture);
  const auto area_at = [&](int column, int row) {
    return Rect{column * size.width, row * size.height, column == 0 ? size.width : picture.width - size.width,
                row == 0 ? size.height : picture.height - size.height};
  };
  if (shot.look.stereo == Stereo::side_by_side) {
    return {{shot, area_at(0, 0), size, -1}, {shot, area_at(1, 0), size, 1}};
  }
  if (!shot.look.sheet) {
    return {{shot, area_at(0, 0), size}};
  }
  std::vector<SubView> sub_views;
  for (const View& view : resolver.sheet(shot.view, {shot.moment, shot.look.explode}, size)) {
    const auto index = static_cast<int>(sub_views.size());
    sub_views.push_back({{view, shot.look, shot.moment}, area_at(index % 2, index / 2), size});
    // By the custom of drafting, a pictorial view shows no hidden lines.
    if (view.projection == Projection::isometric && hides_faces(shot.look.style)) {
      sub_views.back().shot.look.style = Style::hidden_line;
    }
  }
  return sub_views;
}

std::vector<ChannelPass> channel_passes_of(const Look& look, float eye_side) {
  const bool anaglyph = look.stereo == Stereo::anaglyph;
  const float left = anaglyph ? -1 : eye_side;
  const float right = anaglyph ? 1 : eye_side;
  if (look.chromatic != 0) {
    return {{{1, 0, 0, 0.25F}, left, 1 + look.chromatic},
            {{0, 1, 0, 0.5F}, right, 1},
            {{0, 0, 1, 0.25F}, right, 1 - look.chromatic}};
  }
  if (anaglyph) {
    return {{{1, 0, 0, 0.5F}, left}, {{0, 1, 1, 0.5F}, right}};
  }
  return {{.eye_side = eye_side}};
}

/// The pass from between the eyes and through the centre of the lens, `frames_later` frames after the shot's time.
ScenePass central_pass(const detail::SharedScene& scene, const SubView& sub_view, double frames_later) {
  const auto& [view, look, given_moment] = sub_view.shot;
  std::optional<Moment> moment = given_moment;
  if (moment) {
    moment->time += frames_later * moment->frame_time;
  }
  const ResolvedCamera camera = camera_of(
      scene.views.resolve(view, {moment, look.explode}, sub_view.lens_size, frames_later), scene.assets.scene().origin);
  require(is_finite(camera.eye), "the model is too large, or the eye too far from it, for the range of floats");
  if (look.stereo != Stereo::none || look.aperture > 0) {
    require(camera.optics.kind != Optics::Kind::parallel,
            "the camera is orthographic, so it has no stereo or aperture");
    require(camera.target_depth > 0, "the target is behind the camera, so it cannot be converged or focused on");
  }
  return {camera, moment};
}

ResolvedCamera stereo_eye(const ResolvedCamera& center, const Look& look, float eye_side) {
  const float distance = look.eye_distance.value_or(center.target_depth / target_depths_an_eye_distance);
  return with_eye_moved(center, {eye_side * distance / 2, 0}, center.target_depth);
}

/// The look in which colour is drawn through `optics`.
Look color_look(Look look, const Optics& optics) {
  if (!is_linear(optics)) {
    look.line_width = line_width_of(look) * planar_view_oversampling;
    look.point_size *= planar_view_oversampling;
  }
  // The other styles keep multisampling, without which the widths of their lines would be rounded.
  if (look.style == Style::solid && sample_count(look) >= samples_that_replace_msaa) {
    look.msaa = 1;
  }
  return look;
}

/// The look in which depth, normals and ids are drawn: faces have no depth offset, and feature edges are left out.
Look data_look(Look look) {
  if (hides_faces(look.style) && look.culling == Culling::automatic) {
    look.culling = Culling::none;
  }
  look.style = shows_feature_edges(look.style) ? Style::solid : look.style;
  return look;
}

std::vector<ScenePass> color_passes(const detail::SharedScene& scene, const SubView& sub_view, const Look& look) {
  const std::vector<PassSample> samples = sample_sequence(sample_count(look));
  const float share = 1 / static_cast<float>(samples.size());
  // With multisampling, each of a pixel's four samples has a quarter of the pixel's width and height to itself.
  const float jitter_scale = look.msaa == 4 ? 0.25F : 1;
  std::vector<ScenePass> passes;
  for (const PassSample& sample : samples) {
    const ScenePass center = central_pass(scene, sub_view, look.shutter * sample.time);
    for (const ChannelPass& channels : channel_passes_of(look, sub_view.eye_side)) {
      ResolvedCamera camera = with_eye_moved(stereo_eye(center.camera, look, channels.eye_side),
                                             {look.aperture * sample.lens.x, look.aperture * sample.lens.y},
                                             look.focus.value_or(center.camera.target_depth));
      camera.optics.lens.fx *= channels.magnification;
      camera.optics.lens.fy *= channels.magnification;
      const auto [r, g, b, a] = channels.weight;
      passes.push_back({.camera = camera,
                        .moment = center.moment,
                        .jitter = {jitter_scale * sample.pixel.x, jitter_scale * sample.pixel.y},
                        .weight = {r * share, g * share, b * share, a * share}});
    }
  }
  return passes;
}

}  // namespace

PicturePlan plan_picture(const detail::SharedScene& scene, const Shot& shot, PictureSize size, OutputSet wanted) {
  PicturePlan plan;
  for (const SubView& sub_view : sub_views_of(scene.views, shot, size)) {
    ScenePass sharp = central_pass(scene, sub_view, 0);
    sharp.camera = stereo_eye(sharp.camera, shot.look, sub_view.eye_side);
    const Look look = color_look(sub_view.shot.look, sharp.camera.optics);
    const bool data_apart = !wanted.color || is_accumulated(look) || shows_feature_edges(look.style);
    if (wanted.data && data_apart) {
      plan.push_back({sub_view.area, {.data = true}, data_look(look), {sharp}});
    }
    if (wanted.color) {
      plan.push_back({sub_view.area,
                      {.color = true, .data = wanted.data && !data_apart},
                      look,
                      is_accumulated(look) ? color_passes(scene, sub_view, look) : std::vector{sharp}});
    }
  }
  return plan;
}

PictureSize sub_view_size(const Look& look, PictureSize picture) {
  require(picture.width > 0 && picture.height > 0, "the size of a picture must be at least 1 pixel a side");
  limits::picture_size.check(static_cast<std::uint64_t>(std::max(picture.width, picture.height)));
  const PictureSize size{look.sheet || look.stereo == Stereo::side_by_side ? picture.width / 2 : picture.width,
                         look.sheet ? picture.height / 2 : picture.height};
  require(size.width > 0 && size.height > 0, "the size of the picture is too small to share among several views");
  return size;
}

}  // namespace smalti::scene
