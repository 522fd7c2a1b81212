#include "scene/prepared.hpp"

#include <algorithm>
#include <cstdint>

#include "base/checks.hpp"
#include "base/floats.hpp"
#include "platform/float_mode.hpp"
#include "scene/imaging/sampling.hpp"
#include "scene/limits.hpp"

namespace smalti {
namespace scene {
namespace {

Measures count_part(const Model& model, const Part& part, const PlacedPart& placed) {
  const std::uint64_t instances = std::max<std::size_t>(part.instances.size(), 1);
  Measures measures;
  for (std::size_t index = 0; index < placed.shape->surfaces.size(); ++index) {
    const Surface& surface = placed.shape->surfaces[index];
    const std::uint64_t count = primitive_count(surface);
    std::uint64_t& lines_or_points = surface.topology == Topology::points ? measures.points : measures.lines;
    (has_faces(surface) ? measures.triangles : lines_or_points) += instances * count;
    measures.vertices += instances * surface.positions.size();
    measures.non_finite += placed.instances.size() * model.drawables(part.shape)[index].non_finite +
                           (instances - placed.instances.size()) * count;
  }
  return measures;
}

Measures with_box(Measures measures, const Box& box, const Position& origin) {
  measures.min = to_model(is_empty(box) ? Vec3{} : box.min, origin);
  measures.max = to_model(is_empty(box) ? Vec3{} : box.max, origin);
  return measures;
}

/// The one pass of a shot that a host draws itself.
struct PlainPass {
  std::shared_ptr<const Stage> stage;
  Rig rig;
  PassCamera camera;
};

PlainPass plain_pass(const Prepared& prepared, const Shot& shot, Size size) {
  validate(shot);
  require(!shot.look.sheet && shot.look.stereo == Stereo::none && !is_accumulated(shot.look),
          "a sheet, stereo, samples, an aperture, a shutter or chromatic aberration takes more than one pass");
  const Rig rig = prepared.rig(shot, view_size(shot.look, size));
  require(is_linear(rig.optics), "a wide or distorted view takes more than one pass");
  const std::shared_ptr<const Stage> stage = prepared.stage({shot.look, shot.moment, DepthOrder::standard});
  return {stage, rig, pass_camera(rig, {.lens = rig.optics.lens}, {}, stage->bounds(), DepthOrder::standard)};
}

}  // namespace

Rig Prepared::rig(const Shot& shot, Size size, double frames_later) const {
  const View view =
      viewfinder_.resolve(shot.view, {later(shot.moment, frames_later), shot.look.explode}, size, frames_later);
  const Rig rig = rig_of(view, subject_.model().scene().origin, size);
  require(is_finite(rig.eye), "the model is too large, or the eye too far from it, for the range of floats");
  if (shot.look.stereo != Stereo::none || shot.look.aperture > 0) {
    require(rig.optics.kind != Optics::Kind::parallel, "the camera is orthographic, so it has no stereo or aperture");
    require(rig.target_depth > 0, "the target is behind the camera, so it cannot be converged or focused on");
  }
  return rig;
}

std::optional<Moment> later(std::optional<Moment> moment, double frames) {
  if (moment) {
    moment->time += frames * moment->frame_time;
  }
  return moment;
}

Size view_size(const Look& look, Size picture) {
  require(picture.width > 0 && picture.height > 0, "the size of a picture must be at least 1 pixel a side");
  limits::picture_size.check(static_cast<std::uint64_t>(std::max(picture.width, picture.height)));
  const Size size{look.sheet || look.stereo == Stereo::side_by_side ? picture.width / 2 : picture.width,
                  look.sheet ? picture.height / 2 : picture.height};
  require(size.width > 0 && size.height > 0, "the size of the picture is too small to share among several views");
  return size;
}

}  // namespace scene

// What these work out is kept for later pictures, so it must not depend on the floating-point mode of who asks first.

PreparedScene::PreparedScene(Scene scene, const MeshOptions& options) {
  const platform::StandardFloatMode float_mode;
  prepared_ = std::make_shared<detail::SharedScene>(std::move(scene), options);
}

const Scene& PreparedScene::scene() const { return prepared_->subject().model().scene(); }

std::vector<Measures> PreparedScene::part_measures() const {
  const platform::StandardFloatMode float_mode;
  const scene::Subject& subject = prepared_->subject();
  const scene::Arrangement& rest = *subject.rest();
  const std::vector<Box>& boxes = subject.part_boxes();
  std::vector<Measures> parts;
  for (std::size_t part = 0; part < boxes.size(); ++part) {
    const Measures counts = scene::count_part(subject.model(), scene().parts[part], rest.parts[part]);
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
  return scene::with_box(sum, prepared_->subject().box(), scene().origin);
}

View PreparedScene::resolve(const Shot& shot, int width, int height) const {
  const platform::StandardFloatMode float_mode;
  validate(shot);
  require(!shot.look.sheet, "a sheet has four cameras, not one");
  return prepared_->viewfinder().resolve(shot.view, {shot.moment, shot.look.explode},
                                         scene::view_size(shot.look, {width, height}));
}

DrawList PreparedScene::draws(const Shot& shot, int width, int height) const {
  const platform::StandardFloatMode float_mode;
  const scene::PlainPass plain = scene::plain_pass(*prepared_, shot, {width, height});
  DrawList scratch;
  return plain.stage->draws(plain.rig, plain.camera, true, scratch);
}

Pass PreparedScene::pass(const Shot& shot, int width, int height) const {
  const platform::StandardFloatMode float_mode;
  const scene::PlainPass plain = scene::plain_pass(*prepared_, shot, {width, height});
  return plain.stage->pass(plain.rig, plain.camera);
}

}  // namespace smalti
