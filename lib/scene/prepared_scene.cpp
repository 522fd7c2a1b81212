#include <algorithm>
#include <cstdint>

#include <smalti/picture.hpp>

#include "base/checks.hpp"
#include "platform/float_mode.hpp"
#include "scene/passes/picture_plan.hpp"
#include "scene/passes/shared_scene.hpp"

namespace smalti {
namespace scene {
namespace {

Measures count_part(const SceneAssets& assets, const Part& part, const PlacedPart& placed) {
  const std::uint64_t instances = std::max<std::size_t>(part.instances.size(), 1);
  Measures measures;
  for (std::size_t index = 0; index < placed.shape->surfaces.size(); ++index) {
    const Surface& surface = placed.shape->surfaces[index];
    const std::uint64_t count = primitive_count(surface);
    std::uint64_t& lines_or_points = surface.topology == Topology::points ? measures.points : measures.lines;
    (has_faces(surface) ? measures.triangles : lines_or_points) += instances * count;
    measures.vertices += instances * surface.positions.size();
    measures.non_finite += placed.instances.size() * assets.drawables(part.shape)[index].non_finite +
                           (instances - placed.instances.size()) * count;
  }
  return measures;
}

Measures with_box(Measures measures, const Box& box, const Position& origin) {
  measures.min = to_model(is_empty(box) ? Vec3{} : box.min, origin);
  measures.max = to_model(is_empty(box) ? Vec3{} : box.max, origin);
  return measures;
}

/// The one pass of a shot that a host draws itself, with standard depth as the host's own draws expect it.
struct HostPass {
  std::shared_ptr<const SceneDraws> draws;
  ResolvedCamera camera;
  PassCamera pass_camera;
};

HostPass host_pass(const detail::SharedScene& scene, const Shot& shot, PictureSize size) {
  validate(shot);
  require(!shot.look.sheet && shot.look.stereo == Stereo::none && !is_accumulated(shot.look),
          "a sheet, stereo, samples, an aperture, a shutter or chromatic aberration takes more than one pass");
  const ResolvedCamera camera = plan_picture(scene, shot, size, {.color = true}).front().passes.front().camera;
  require(is_linear(camera.optics), "a wide or distorted view takes more than one pass");
  const auto draws = scene.draws(shot.look, shot.moment, DepthDirection::standard);
  return {draws, camera,
          make_pass_camera(camera, {.lens = camera.optics.lens}, {}, draws->bounds(), DepthDirection::standard)};
}

}  // namespace
}  // namespace scene

// What these functions compute is cached for later pictures, so it must not depend on the floating-point mode of the
// thread that asks first.

PreparedScene::PreparedScene(Scene scene, const MeshOptions& options) {
  const platform::StandardFloatMode float_mode;
  prepared_ = std::make_shared<detail::SharedScene>(std::move(scene), options);
}

const Scene& PreparedScene::scene() const { return prepared_->assets.scene(); }

std::vector<Measures> PreparedScene::part_measures() const {
  const platform::StandardFloatMode float_mode;
  const scene::PosedScene& rest = *prepared_->poses.rest();
  const std::vector<Box>& boxes = prepared_->poses.rest_boxes().parts;
  std::vector<Measures> parts;
  for (std::size_t part = 0; part < boxes.size(); ++part) {
    const Measures counts = scene::count_part(prepared_->assets, scene().parts[part], rest.parts[part]);
    parts.push_back(scene::with_box(counts, boxes[part], scene().origin));
  }
  return parts;
}

Measures PreparedScene::measures() const {
  const platform::StandardFloatMode float_mode;
  Measures sum;
  for (const Measures& part : part_measures()) {
    sum.vertices += part.vertices;
    sum.triangles += part.triangles;
    sum.lines += part.lines;
    sum.points += part.points;
    sum.non_finite += part.non_finite;
  }
  return scene::with_box(sum, prepared_->poses.rest_boxes().whole, scene().origin);
}

View PreparedScene::resolve(const Shot& shot, int width, int height) const {
  const platform::StandardFloatMode float_mode;
  validate(shot);
  require(!shot.look.sheet, "a sheet has four cameras, not one");
  const scene::PictureSize size = scene::sub_view_size(shot.look, {width, height});
  return scene::as_view(prepared_->views.resolve(shot.view, {shot.moment, shot.look.explode}, size));
}

DrawList PreparedScene::draws(const Shot& shot, int width, int height) const {
  const platform::StandardFloatMode float_mode;
  const scene::HostPass host = scene::host_pass(*prepared_, shot, {width, height});
  DrawList scratch;
  return host.draws->list(host.camera, host.pass_camera, true, scratch);
}

Pass PreparedScene::pass(const Shot& shot, int width, int height) const {
  const platform::StandardFloatMode float_mode;
  const scene::HostPass host = scene::host_pass(*prepared_, shot, {width, height});
  return host.draws->pass(shot.look, host.camera, host.pass_camera);
}

}  // namespace smalti
