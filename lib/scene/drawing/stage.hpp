#pragma once

#include <memory>
#include <optional>

#include <smalti/draw_list.hpp>
#include <smalti/pass.hpp>

#include "scene/camera/rig.hpp"
#include "scene/drawing/feature_edges.hpp"
#include "scene/drawing/surface_draws.hpp"
#include "scene/model/subject.hpp"

namespace smalti::scene {

/// All that decides a Stage.
struct Setting {
  Look look{};
  std::optional<Moment> moment{};
  DepthOrder order = DepthOrder::reversed;
  bool operator==(const Setting&) const = default;
};

/// A scene in one look at one moment, ready for any camera. Any thread may use it.
class Stage {
 public:
  Stage(const Subject& subject, const Setting& setting);

  [[nodiscard]] const Look& look() const { return look_; }

  /// Holds all that is drawn.
  [[nodiscard]] const Box& bounds() const { return arrangement_->box; }

  /// The draws for one pass. If they depend on the camera they are put in `scratch`; plain ones cost nothing.
  [[nodiscard]] const DrawList& draws(const Rig& rig, const PassCamera& camera, bool writes_data,
                                      DrawList& scratch) const;

  [[nodiscard]] Pass pass(const Rig& rig, const PassCamera& camera) const;

 private:
  Look look_;
  std::shared_ptr<const Arrangement> arrangement_;
  Lighting lighting_;
  SurfaceDraws surfaces_;
  std::optional<FeatureEdges> edges_;
};

}  // namespace smalti::scene
