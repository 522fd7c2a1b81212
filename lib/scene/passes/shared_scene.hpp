#pragma once

#include <memory>
#include <optional>
#include <utility>

#include <smalti/picture.hpp>

#include "base/cache.hpp"
#include "scene/camera/view_resolver.hpp"
#include "scene/draws/scene_draws.hpp"
#include "scene/model/pose_cache.hpp"

namespace smalti::detail {

/// What the copies of a PreparedScene share: the scene, and the caches of all that passes ask of it. Any thread may use
/// it.
struct SharedScene {
  SharedScene(Scene scene, const MeshOptions& options) : assets(std::move(scene), options) {}

  [[nodiscard]] std::shared_ptr<const scene::SceneDraws> draws(const Look& look, const std::optional<Moment>& moment,
                                                               scene::DepthDirection direction) const {
    const scene::SceneDrawsKey key{scene::draw_look_of(look), {moment, look.explode}, direction};
    return draws_cache.get(key, [&] { return scene::SceneDraws(poses, key); });
  }

  scene::SceneAssets assets;
  scene::PoseCache poses{assets};
  scene::ViewResolver views{poses};
  LruCache<scene::SceneDrawsKey, scene::SceneDraws> draws_cache;
};

}  // namespace smalti::detail
