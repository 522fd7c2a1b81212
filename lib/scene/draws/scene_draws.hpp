#pragma once

#include <memory>
#include <optional>

#include <smalti/draw_list.hpp>
#include <smalti/pass.hpp>

#include "scene/draws/feature_edges.hpp"
#include "scene/draws/surface_draws.hpp"
#include "scene/model/pose_cache.hpp"

namespace smalti::scene {

/// All that decides a SceneDraws.
struct SceneDrawsKey {
  DrawLook look{};
  PoseKey pose{};
  DepthDirection direction = DepthDirection::reversed;
  bool operator==(const SceneDrawsKey&) const = default;
};

/// The draws of a scene in one look and one pose, ready for any camera. It refers to its PoseCache. Any thread may use
/// it.
class SceneDraws {
 public:
  SceneDraws(const PoseCache& poses, const SceneDrawsKey& key);

  /// A box that holds all that is drawn.
  [[nodiscard]] const Box& bounds() const { return posed_->box; }

  /// The draws for one pass. If some depend on the camera, the list is made in `scratch`; otherwise it costs nothing.
  [[nodiscard]] const DrawList& list(const ResolvedCamera& camera, const PassCamera& pass_camera, bool writes_data,
                                     DrawList& scratch) const;

  /// The pass that goes with that list, with the lights, background, fog and multisampling of `look`.
  [[nodiscard]] Pass pass(const Look& look, const ResolvedCamera& camera, const PassCamera& pass_camera) const;

 private:
  const PoseCache& poses_;
  DrawLook look_;
  std::shared_ptr<const PosedScene> posed_;
  SurfaceDraws surfaces_;
  std::optional<FeatureEdges> edges_;
};

/// The look's own light if it has one, or else the scene's lights at their places in `posed`, or else
/// studio_lighting().
Lighting lighting_of(const PoseCache& poses, const PosedScene& posed, const Look& look);

}  // namespace smalti::scene
