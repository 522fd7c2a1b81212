#include <memory>

#include <smalti/picture.hpp>

#include "platform/float_mode.hpp"
#include "scene/passes/picture_outputs.hpp"
#include "scene/passes/picture_plan.hpp"
#include "scene/passes/plan_runner.hpp"

namespace smalti {

/// The state of a SceneRenderer. The public header fixes its name.
struct detail::SceneStudio {
  explicit SceneStudio(const RendererOptions& options) : renderer(options), runner(renderer, options.threads) {}

  Renderer renderer;
  scene::PlanRunner runner;
};

SceneRenderer::SceneRenderer() : SceneRenderer(RendererOptions{}) {}
SceneRenderer::SceneRenderer(const RendererOptions& options)
    : studio_(std::make_unique<detail::SceneStudio>(options)) {}
SceneRenderer::SceneRenderer(SceneRenderer&& other) noexcept = default;
SceneRenderer& SceneRenderer::operator=(SceneRenderer&& other) noexcept = default;
SceneRenderer::~SceneRenderer() = default;

FrameStatistics SceneRenderer::render(const PreparedScene& scene, const Shot& shot, const Picture& picture) {
  const platform::StandardFloatMode float_mode;
  validate(shot);
  const scene::PicturePlan plan =
      scene::plan_picture(*scene.prepared_, shot, scene::size_of(picture), scene::outputs_of(picture));
  return studio_->runner.run(*scene.prepared_, plan, picture);
}

Renderer& SceneRenderer::renderer() { return studio_->renderer; }

}  // namespace smalti
