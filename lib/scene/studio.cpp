// A picture is shared among views; a view is a sum of passes, over samples and colours; a pass is taken by the Imager.

#include <algorithm>
#include <array>
#include <memory>
#include <vector>

#include <smalti/picture.hpp>

#include "parallel/threads.hpp"
#include "platform/float_mode.hpp"
#include "scene/drawing/palette.hpp"
#include "scene/imaging/film.hpp"
#include "scene/imaging/imager.hpp"
#include "scene/imaging/planes.hpp"
#include "scene/imaging/sampling.hpp"
#include "scene/prepared.hpp"

namespace smalti {
namespace scene {
namespace {

constexpr float target_depths_an_eye_distance = 30;

// From this many passes on they outdo multisampling, which does not smooth highlights and cut-out textures.
constexpr int samples_that_replace_msaa = 16;

/// One view of a picture.
struct Panel {
  const Prepared& scene;
  const Shot& shot;
  Size size;       ///< That its lens is made for.
  float side = 0;  ///< −1 for the left eye, and 1 for the right.
};

/// Some of the colour channels, which one pass gives.
struct Separation {
  Color weight{1, 1, 1, 1};
  float side = 0;
  float magnification = 1;
};

std::vector<Separation> separations_of(const Look& look, float side) {
  const bool anaglyph = look.stereo == Stereo::anaglyph;
  const float left = anaglyph ? -1 : side;
  const float right = anaglyph ? 1 : side;
  if (look.chromatic != 0) {
    return {{{1, 0, 0, 0.25F}, left, 1 + look.chromatic},
            {{0, 1, 0, 0.5F}, right, 1},
            {{0, 0, 1, 0.25F}, right, 1 - look.chromatic}};
  }
  if (anaglyph) {
    return {{{1, 0, 0, 0.5F}, left}, {{0, 1, 1, 0.5F}, right}};
  }
  return {{.side = side}};
}

Rig eye_of(const Rig& rig, const Look& look, float side) {
  const float distance = look.eye_distance.value_or(rig.target_depth / target_depths_an_eye_distance);
  return with_eye_moved(rig, {side * distance / 2, 0}, rig.target_depth);
}

/// The look in which the passes of a rig are drawn.
Look pass_look(Look look, const Rig& rig) {
  if (!is_linear(rig.optics)) {
    look.line_width = line_width_of(look) * facet_oversampling;
    look.point_size *= facet_oversampling;
  }
  // Without multisampling, the widths of lines would be rounded.
  if (look.style == Style::solid && sample_count(look) >= samples_that_replace_msaa) {
    look.msaa = 1;
  }
  return look;
}

/// The look whose depth, normals and ids a picture gets: faces stand where they are, and feature edges do not count.
Look data_look(Look look) {
  if (hides_faces(look.style) && look.culling == Culling::automatic) {
    look.culling = Culling::none;
  }
  look.style = shows_feature_edges(look.style) ? Style::solid : look.style;
  return look;
}

}  // namespace

/// What a SceneRenderer keeps.
class Studio {
 public:
  explicit Studio(const RendererOptions& options)
      : threads_(options.threads), imager_(options, threads_), film_(threads_) {}

  FrameStatistics render(const Prepared& scene, const Shot& shot, const Picture& picture) {
    const platform::StandardFloatMode float_mode;
    validate(shot);
    const Size whole = size_of(picture);
    const Size size = view_size(shot.look, whole);
    imager_.collect_statistics();
    if (shot.look.sheet) {
      render_sheet({scene, shot, size}, picture);
    } else if (shot.look.stereo == Stereo::side_by_side) {
      render_panel({scene, shot, size, -1}, crop(picture, {0, 0, size.width, size.height}));
      render_panel({scene, shot, size, 1}, crop(picture, {size.width, 0, whole.width - size.width, size.height}));
    } else {
      render_panel({scene, shot, size}, picture);
    }
    return imager_.collect_statistics();
  }

  Renderer& renderer() { return imager_.renderer(); }

 private:
  void render_sheet(const Panel& sheet, const Picture& picture) {
    const auto [width, height] = sheet.size;
    const Size rest{size_of(picture).width - width, size_of(picture).height - height};
    const std::array<Rect, 4> areas{{{0, 0, width, height},
                                     {width, 0, rest.width, height},
                                     {0, height, width, rest.height},
                                     {width, height, rest.width, rest.height}}};
    const std::array<View, 4> views =
        sheet.scene.viewfinder().sheet(sheet.shot.view, {sheet.shot.moment, sheet.shot.look.explode}, sheet.size);
    Shot shot = sheet.shot;
    for (std::size_t index = 0; index < views.size(); ++index) {
      shot.view = views[index];
      // By the custom of drafting, a pictorial view shows no hidden lines.
      const bool undashed = shot.view.projection == Projection::isometric && hides_faces(shot.look.style);
      shot.look.style = undashed ? Style::hidden_line : sheet.shot.look.style;
      render_panel({sheet.scene, shot, sheet.size}, crop(picture, areas[index]));
    }
  }

  void render_panel(const Panel& panel, const Picture& picture) {
    const Shot& shot = panel.shot;
    const Rig rig = eye_of(panel.scene.rig(shot, panel.size), shot.look, panel.side);
    const Look look = pass_look(shot.look, rig);
    const bool color = picture.color.data != nullptr;
    const bool data_apart = !color || is_accumulated(look) || shows_feature_edges(look.style);
    Picture rest = picture;
    if (data_apart && has_data_outputs(picture)) {
      imager_.take(*panel.scene.stage({data_look(look), shot.moment}), rig, {},
                   Layers{{}, picture.depth, picture.normals, picture.ids});
      rest = {picture.color, picture.alpha};
    }
    if (color && is_linear(rig.optics) && !is_accumulated(look)) {
      imager_.take(*panel.scene.stage({look, shot.moment}), rig, {}, rest);
    } else if (color) {
      expose(panel, look, rest);
    }
  }

  /// Sums the passes of a view on the film. `picture` has data outputs only if there is one pass.
  void expose(const Panel& panel, const Look& look, const Picture& picture) {
    const std::vector<Sample> samples = sample_sequence(sample_count(look));
    const float share = 1 / static_cast<float>(samples.size());
    // Each of a pixel's four samples has a quarter of its width and height to itself.
    const float spread = look.msaa == 4 ? 0.25F : 1;
    film_.load(size_of(picture));
    for (const Sample& sample : samples) {
      const double delay = look.shutter * sample.time;
      const Rig center = panel.scene.rig(panel.shot, panel.size, delay);
      const std::shared_ptr<const Stage> stage = panel.scene.stage({look, later(panel.shot.moment, delay)});
      for (const Separation& separation : separations_of(look, panel.side)) {
        Rig rig = with_eye_moved(eye_of(center, look, separation.side),
                                 {look.aperture * sample.lens.x, look.aperture * sample.lens.y},
                                 look.focus.value_or(center.target_depth));
        rig.optics.lens.fx *= separation.magnification;
        rig.optics.lens.fy *= separation.magnification;
        imager_.take(*stage, rig, {spread * sample.pixel.x, spread * sample.pixel.y},
                     Layers{film_.next(), picture.depth, picture.normals, picture.ids});
        const auto [r, g, b, a] = separation.weight;
        film_.add({r * share, g * share, b * share, a * share});
      }
    }
    film_.develop(picture.color, picture.alpha);
  }

  parallel::Threads threads_;
  Imager imager_;
  Film film_;
};

}  // namespace scene

struct detail::SceneStudio : scene::Studio {
  using Studio::Studio;
};

SceneRenderer::SceneRenderer() : SceneRenderer(RendererOptions{}) {}
SceneRenderer::SceneRenderer(const RendererOptions& options)
    : studio_(std::make_unique<detail::SceneStudio>(options)) {}
SceneRenderer::SceneRenderer(SceneRenderer&& other) noexcept = default;
SceneRenderer& SceneRenderer::operator=(SceneRenderer&& other) noexcept = default;
SceneRenderer::~SceneRenderer() = default;

FrameStatistics SceneRenderer::render(const PreparedScene& scene, const Shot& shot, const Picture& picture) {
  return studio_->render(*scene.prepared_, shot, picture);
}

Renderer& SceneRenderer::renderer() { return studio_->renderer(); }

}  // namespace smalti
