#pragma once

#include <smalti/picture.hpp>

#include "scene/passes/plan_runner.hpp"

namespace smalti::detail {

/// What a SceneRenderer holds and does. The command uses it directly, in order to stream colour.
struct SceneStudio {
  explicit SceneStudio(const RendererOptions& options) : renderer(options), runner(renderer, options.threads) {}

  /// As SceneRenderer::render.
  FrameStatistics render(const PreparedScene& scene, const Shot& shot, const Picture& picture);

  /// Hands `sink` the colour that render() would put into rgba32f pixels with straight alpha, in bands from the top.
  void stream_color(const PreparedScene& scene, const Shot& shot, scene::PictureSize size,
                    const scene::ColorSink& sink);

  Renderer renderer;
  scene::PlanRunner runner;
};

}  // namespace smalti::detail
