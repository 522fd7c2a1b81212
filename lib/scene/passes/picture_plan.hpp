#pragma once

// The passes that a picture needs, as plain data. Planning draws nothing; plan_runner.hpp does that.

#include <optional>
#include <vector>

#include <smalti/look.hpp>
#include <smalti/picture.hpp>

#include "scene/camera/resolved_camera.hpp"

namespace smalti::scene {

/// Where and when one pass of a picture looks.
struct PassSample {
  Vec2 pixel{};     ///< The offset from the centre of each pixel, within ±0.5.
  Vec2 lens{};      ///< The point on the lens, within a disc of diameter 1.
  double time = 0;  ///< The offset from the frame's time, within ±0.5 of the time that the shutter is open.
};

/// Always the same `count` samples, spread evenly over the pixel, the lens and the time, with each mean at 0.
std::vector<PassSample> sample_sequence(int count);

/// The number of samples that a look averages.
int sample_count(const Look& look);

/// Whether the colour of each view of a look is put together from several passes.
bool is_accumulated(const Look& look);

/// One sharp rendering of the scene, from one eye point at one moment.
struct ScenePass {
  ResolvedCamera camera{};
  std::optional<Moment> moment{};
  Vec2 jitter{};             ///< The picture is moved by this many pixels.
  Color weight{1, 1, 1, 1};  ///< The factor of each channel in the sum of a group's passes.
};

/// Some of a Picture's outputs. The data outputs are depth, ids and normals.
struct OutputSet {
  bool color = false;
  bool data = false;
};

/// The passes whose weighted sum fills some outputs within one area of the picture.
struct PassGroup {
  Rect area{};
  OutputSet outputs{};
  Look look{};                      ///< The shot's look, as these passes draw it.
  std::vector<ScenePass> passes{};  ///< At least one, and exactly one if the outputs include data.
};

/// Together, the groups write each wanted output of each pixel once.
using PicturePlan = std::vector<PassGroup>;

/// Plans a valid shot. Throws Error if the size is impossible, or the scene has no camera that fits the shot.
PicturePlan plan_picture(const detail::SharedScene& scene, const Shot& shot, PictureSize size, OutputSet wanted);

/// The size of each eye's or each sheet view's share of a picture. Throws Error if either size is impossible.
PictureSize sub_view_size(const Look& look, PictureSize picture);

}  // namespace smalti::scene
