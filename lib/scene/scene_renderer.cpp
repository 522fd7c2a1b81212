#include <memory>

#include <smalti/picture.hpp>

#include "platform/float_mode.hpp"
#include "scene/passes/picture_outputs.hpp"
#include "scene/passes/picture_plan.hpp"
#include "scene/scene_studio.hpp"

namespace smalti {

FrameStatistics detail::SceneStudio::render(const PreparedScene& scene, const Shot& shot, const Picture& picture) {
  const platform::StandardFloatMode float_mode;
  validate(shot);
  const scene::PicturePlan plan =
      scene::plan_picture(*scene.prepared_, shot, scene::size_of(picture), scene::outputs_of(picture));
  return runner.run(*scene.prepared_, plan, picture);
}

void detail::SceneStudio::stream_color(const PreparedScene& scene, const Shot& shot, scene::PictureSize size,
                                       const scene::ColorSink& sink) {
  const platform::StandardFloatMode float_mode;
  validate(shot);
  runner.stream(*scene.prepared_, scene::plan_picture(*scene.prepared_, shot, size, {.color = true}), size.width, sink);
}

SceneRenderer::SceneRenderer() : SceneRenderer(RendererOptions{}) {}
SceneRenderer::SceneRenderer(const RendererOptions& options)
    : studio_(std::make_unique<detail::SceneStudio>(options)) {}
SceneRenderer::SceneRenderer(SceneRenderer&& other) noexcept = default;
SceneRenderer& SceneRenderer::operator=(SceneRenderer&& other) noexcept = default;
SceneRenderer::~SceneRenderer() = default;

FrameStatistics SceneRenderer::render(const PreparedScene& scene, const Shot& shot, const Picture& picture) {
  return studio_->render(scene, shot, picture);
}

Renderer& SceneRenderer::renderer() { return studio_->renderer; }

}  // namespace smalti
