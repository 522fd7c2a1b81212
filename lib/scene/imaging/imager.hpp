#pragma once

#include <cstdint>
#include <vector>

#include <smalti/picture.hpp>

#include "base/cache.hpp"
#include "parallel/threads.hpp"
#include "scene/camera/rig.hpp"
#include "scene/drawing/stage.hpp"
#include "scene/imaging/facets.hpp"
#include "scene/imaging/resample.hpp"

namespace smalti::scene {

/// Takes one sharp picture of a stage through any optics.
class Imager {
 public:
  Imager(const RendererOptions& options, parallel::Threads& threads) : renderer_(options), threads_(threads) {}

  /// For linear optics only, straight into the caller's pixels. The picture is moved by `jitter` pixels.
  void take(const Stage& stage, const Rig& rig, Vec2 jitter, const Picture& picture);

  /// For any optics. Unless they are linear, the stage's lines and points must be `facet_oversampling` times as wide.
  void take(const Stage& stage, const Rig& rig, Vec2 jitter, const Layers& layers);

  /// The sums over all passes since the last call.
  FrameStatistics collect_statistics();

  [[nodiscard]] Renderer& renderer() { return renderer_; }

 private:
  PassCamera draw(const Stage& stage, const Rig& rig, const Facet& facet, Vec2 jitter, const Picture& picture);
  Layers facet_layers(const Layers& wanted, Size size);

  Renderer renderer_;
  parallel::Threads& threads_;
  FrameStatistics statistics_;
  DrawList draws_;
  LruCache<FacetRequest, FacetMap, 3> facet_maps_;  // One for each colour of a chromatic lens.
  std::vector<Color> facet_color_;
  std::vector<float> facet_depth_;
  std::vector<Vec3> facet_normals_;
  std::vector<std::uint32_t> facet_ids_;
};

}  // namespace smalti::scene
