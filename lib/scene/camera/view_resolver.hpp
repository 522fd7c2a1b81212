#pragma once

// A View is a request, which may leave the target, the distance, the direction and the lens open. This file makes those
// choices. The result is a CameraPlacement in the model's coordinates, which the passes use as a ResolvedCamera.

#include <array>
#include <optional>

#include <smalti/view.hpp>

#include "base/cache.hpp"
#include "scene/camera/fitting.hpp"
#include "scene/camera/resolved_camera.hpp"
#include "scene/model/pose_cache.hpp"

namespace smalti::scene {

/// What a View comes to in a picture of some size. Its positions are doubles, as camera files need them.
struct CameraPlacement {
  CameraPose pose{};
  Position target{};
  Optics optics{};
  Projection projection = Projection::perspective;  ///< As it was asked for, or as the scene's camera has it.
  std::optional<float> extent{};                    ///< Set for every parallel projection.
  std::optional<float> field_of_view{};
  std::optional<float> z_near{};
  std::optional<float> z_far{};
};

/// The View that asks for exactly this placement, in the form that PreparedScene::resolve() documents.
View as_view(const CameraPlacement& placement);

/// The placed camera in the coordinates of a scene with this Scene::origin.
ResolvedCamera camera_of(const CameraPlacement& placement, const Position& origin);

/// Resolves views of one scene, and remembers how it framed the latest ones. Any thread may use it.
class ViewResolver {
 public:
  explicit ViewResolver(const PoseCache& poses) : poses_(poses), scene_(poses.assets().scene()) {}

  /// Resolves a valid view, with its turntable turned on by `frames_later` frames.
  [[nodiscard]] CameraPlacement resolve(const View& request, const PoseKey& scene_pose, PictureSize size,
                                        double frames_later = 0) const;

  /// The views of a sheet, each for a picture of `size`, in reading order: plan, isometric, front and right.
  [[nodiscard]] std::array<View, 4> sheet(const View& view, const PoseKey& scene_pose, PictureSize size) const;

 private:
  struct FittingKey {
    View view;
    PoseKey scene_pose;
    PictureSize size;
    bool operator==(const FittingKey&) const = default;
  };

  [[nodiscard]] View with_scene_camera(View view, const std::optional<Moment>& moment) const;
  [[nodiscard]] CameraPlacement place_first_frame(const View& view, const PoseKey& scene_pose, PictureSize size) const;
  [[nodiscard]] Position target_of(const View& view, const std::optional<Moment>& moment) const;
  [[nodiscard]] Vec3 up_of(const View& view) const;

  const PoseCache& poses_;
  const Scene& scene_;
  LruCache<FittingKey, Fitting, 8> fittings_;
};

}  // namespace smalti::scene
