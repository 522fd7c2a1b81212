#include "scene/draws/scene_draws.hpp"

#include <vector>

namespace smalti::scene {

SceneDraws::SceneDraws(const PoseCache& poses, const SceneDrawsKey& key)
    : poses_(poses), look_(key.look), posed_(poses.posed(key.pose)) {
  const SceneAssets& assets = poses.assets();
  const std::vector<Vec4> planes = planes_of(look_, assets.scene().origin);
  const bool outlined = shows_feature_edges(look_.style);
  const std::vector<CrossSection> sections =
      look_.cap || outlined ? cut(assets, *posed_, planes) : std::vector<CrossSection>{};
  surfaces_ = draw_surfaces(assets, *posed_, look_, key.direction, planes, sections);
  if (outlined) {
    edges_.emplace(assets, *posed_, look_.crease_angle, planes);
    for (const CrossSection& section : sections) {
      edges_->add(section, look_.cap && section.closed);
    }
  }
}

const DrawList& SceneDraws::list(const ResolvedCamera& camera, const PassCamera& pass_camera, bool writes_data,
                                 DrawList& scratch) const {
  if (surfaces_.blended.empty() && !edges_) {
    return surfaces_.opaque;
  }
  scratch = surfaces_.opaque;
  if (edges_) {
    add_edge_draws(scratch, edges_->seen_from(camera), look_, pass_camera);
  }
  add_blended(scratch, surfaces_.blended, camera, writes_data);
  return scratch;
}

Pass SceneDraws::pass(const Look& look, const ResolvedCamera& camera, const PassCamera& pass_camera) const {
  const Color background = background_of(look);
  Pass pass{.camera = pass_camera.matrices,
            .lighting = lighting_of(poses_, *posed_, look),
            .clear_color = background,
            .clear_depth = pass_camera.direction == DepthDirection::reversed ? 0.0F : 1.0F,
            .msaa = look.msaa};
  if (look.fog) {
    pass.fog = {.mode = FogMode::linear,
                .color = look.fog->color.value_or(background),
                .start = look.fog->start,
                .end = look.fog->end,
                .radial = camera.optics.radial};
  }
  return pass;
}

}  // namespace smalti::scene
