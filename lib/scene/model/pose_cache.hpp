#pragma once

#include <memory>
#include <optional>
#include <vector>

#include <smalti/picture.hpp>

#include "base/cache.hpp"
#include "scene/model/posed_scene.hpp"
#include "scene/model/scene_assets.hpp"

namespace smalti::scene {

/// What decides where the parts of a model are.
struct PoseKey {
  std::optional<Moment> moment{};
  float explode = 0;
  bool operator==(const PoseKey&) const = default;
};

/// The points that automatic framing keeps in view, and the box around them.
struct FramingHull {
  std::vector<Vec3> points{};  ///< At least one.
  Box box{};
};

/// The exact boxes in the world, in the rest pose.
struct RestBoxes {
  std::vector<Box> parts{};
  Box whole{};
};

/// Poses a scene, and keeps the latest poses. It refers to its SceneAssets. Any thread may use it.
class PoseCache {
 public:
  explicit PoseCache(const SceneAssets& assets) : assets_(assets) {}

  [[nodiscard]] const SceneAssets& assets() const { return assets_; }

  /// Both throw Error as pose_scene() does.
  [[nodiscard]] std::shared_ptr<const PosedScene> posed(const PoseKey& pose) const;
  [[nodiscard]] std::shared_ptr<const FramingHull> framing_hull(const PoseKey& pose) const;

  /// The rest pose has the nodes as the Scene gives them.
  [[nodiscard]] const std::shared_ptr<const PosedScene>& rest() const;
  [[nodiscard]] const RestBoxes& rest_boxes() const;

 private:
  [[nodiscard]] std::vector<Vec3> explode_offsets(float factor) const;
  [[nodiscard]] std::vector<Vec3> hull_of_animation(const PoseKey& pose) const;

  const SceneAssets& assets_;
  Lazy<std::shared_ptr<const PosedScene>> rest_;
  Lazy<RestBoxes> rest_boxes_;
  LruCache<PoseKey, PosedScene> posed_scenes_;
  LruCache<PoseKey, FramingHull> framing_hulls_;
};

/// The key under which the FramingHull of a pose is kept. All frames of an animation share one.
PoseKey framing_key(PoseKey pose);

}  // namespace smalti::scene
