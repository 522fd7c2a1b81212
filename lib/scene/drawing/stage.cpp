#include "scene/drawing/stage.hpp"

#include <vector>

#include "scene/drawing/ink.hpp"
#include "scene/drawing/lights.hpp"
#include "scene/drawing/palette.hpp"
#include "scene/drawing/section.hpp"

namespace smalti::scene {

Stage::Stage(const Subject& subject, const Setting& setting)
    : look_(setting.look),
      arrangement_(subject.arrangement({setting.moment, look_.explode})),
      lighting_(lighting_of(subject, *arrangement_, look_)) {
  const Model& model = subject.model();
  const std::vector<Vec4> planes = planes_of(look_, model.scene().origin);
  const bool outlined = shows_feature_edges(look_.style);
  const std::vector<Section> sections =
      look_.cap || outlined ? cut(model, *arrangement_, planes) : std::vector<Section>{};
  surfaces_ = draw_surfaces(model, *arrangement_, look_, setting.order, planes, sections);
  if (outlined) {
    edges_.emplace(model, *arrangement_, look_.crease_angle, planes);
    for (const Section& section : sections) {
      edges_->add(section, look_.cap && section.closed);
    }
  }
}

const DrawList& Stage::draws(const Rig& rig, const PassCamera& camera, bool writes_data, DrawList& scratch) const {
  if (surfaces_.blended.empty() && !edges_) {
    return surfaces_.opaque;
  }
  scratch = surfaces_.opaque;
  if (edges_) {
    add_ink(scratch, edges_->seen_from(rig), look_, camera);
  }
  add_blended(scratch, surfaces_.blended, rig, writes_data);
  return scratch;
}

Pass Stage::pass(const Rig& rig, const PassCamera& camera) const {
  const Color background = background_of(look_);
  Pass pass{.camera = camera.camera,
            .lighting = lighting_,
            .clear_color = background,
            .clear_depth = camera.order == DepthOrder::reversed ? 0.0F : 1.0F,
            .msaa = look_.msaa};
  if (look_.fog) {
    pass.fog = {.mode = FogMode::linear,
                .color = look_.fog->color.value_or(background),
                .start = look_.fog->start,
                .end = look_.fog->end,
                .radial = rig.optics.radial};
  }
  return pass;
}

}  // namespace smalti::scene
