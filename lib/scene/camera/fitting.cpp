#include "scene/camera/fitting.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include <smalti/box.hpp>

namespace smalti::scene {
namespace {

constexpr float wanted_span = 0.85F;
constexpr float least_span = 0.79F;  // Below this, an outline is so lopsided that the target moves to centre it.
constexpr float most_reach = 0.95F;  // No point comes nearer to the border than this share of the way from the centre.
constexpr int most_frames_tried = 48;

/// How an outline lies in its pictures, where −1 and 1 are their borders.
struct ScreenExtent {
  float span = 0;  ///< The largest share of the width or height in any one frame.
  Box box{};       ///< The box around the outlines of all frames, with +y up.

  /// The factor by which the outline is larger than it should be.
  [[nodiscard]] float excess() const {
    return std::max(span / wanted_span, std::max({-box.min.x, -box.min.y, box.max.x, box.max.y}) / most_reach);
  }
};

/// The points as each frame sees them: from the target, along the camera's axes, and in units of the scene's radius.
using TurntableFrames = std::vector<std::vector<Vec3>>;

TurntableFrames frames_of(std::span<const Vec3> points, const AimedCamera& aim, float radius) {
  const int count = std::min(aim.frames, most_frames_tried);
  TurntableFrames frames;
  for (int frame = 0; frame < count; ++frame) {
    const Axes axes = aim.axes.rotated(aim.up, degrees(360) * static_cast<float>(frame) / static_cast<float>(count));
    std::vector<Vec3>& seen = frames.emplace_back(points.size());
    std::transform(points.begin(), points.end(), seen.begin(),
                   [&](Vec3 point) { return axes.of(point - aim.target) / radius; });
  }
  return frames;
}

ScreenExtent screen_extent_of(const TurntableFrames& frames, const Optics& optics, Vec3 eye, float zoom) {
  const float across = 2 / static_cast<float>(optics.lens.width);
  const float down = 2 / static_cast<float>(optics.lens.height);
  ScreenExtent on_screen;
  for (const std::vector<Vec3>& points : frames) {
    Box box;
    for (const Vec3 point : points) {
      const Vec2 place = project_undistorted(optics, (point - eye) * zoom);
      box = extend(box, {place.x * across - 1, 1 - place.y * down, 0});
    }
    on_screen.span = std::max({on_screen.span, (box.max.x - box.min.x) / 2, (box.max.y - box.min.y) / 2});
    on_screen.box = merge(on_screen.box, box);
  }
  return on_screen;
}

/// A distance and an extent in units of the scene's radius, and how the outline then lies in the picture.
struct FitTrial {
  float distance = 0;
  float extent = 0;
  ScreenExtent on_screen{};
};

FitTrial fit_extent(const TurntableFrames& frames, const AimedCamera& aim) {
  const float excess = screen_extent_of(frames, aim.optics, {}, 1).excess();
  const float extent = excess > 1e-5F ? excess : 2;
  return {3, extent, screen_extent_of(frames, aim.optics, {}, 1 / extent)};
}

FitTrial fit_distance(const TurntableFrames& frames, const AimedCamera& aim) {
  const Vec3 toward_eye = aim.axes.of(aim.toward_eye);
  float nearest = 0;
  for (const std::vector<Vec3>& points : frames) {
    for (const Vec3 point : points) {
      nearest = std::max(nearest, point.z / toward_eye.z);
    }
  }
  const auto trial_at = [&](float log_clearance) {
    const float distance = nearest + std::exp2(log_clearance);
    return FitTrial{distance, 0, screen_extent_of(frames, aim.optics, toward_eye * distance, 1)};
  };
  // The search bisects the logarithm of the clearance from the nearest point. A wide lens cannot be filled from
  // outside, so it gets a larger least clearance, which keeps it off the surface.
  float too_close = aim.optics.radial ? -4 : -9;
  float far_enough = 20;
  for (int step = 0; step < 12; ++step) {
    const float middle = (too_close + far_enough) / 2;
    (trial_at(middle).on_screen.excess() > 1 ? too_close : far_enough) = middle;
  }
  const FitTrial trial = trial_at(far_enough);
  return trial.on_screen.span > 0 ? trial : trial_at(2);
}

/// The move of the target, in units of the radius, that brings an outline nearer to the middle of the picture.
Vec3 centering_move(const AimedCamera& aim, const FitTrial& trial) {
  const Lens& lens = aim.optics.lens;
  const double scale =
      aim.optics.kind == Optics::Kind::parallel ? trial.extent : trial.distance * dot(aim.toward_eye, aim.axes.back);
  const Vec3 middle = center(trial.on_screen.box);
  const Vec3 move = aim.axes.right * static_cast<float>(middle.x * scale * lens.width / (2 * lens.fx)) +
                    aim.axes.up * static_cast<float>(middle.y * scale * lens.height / (2 * lens.fy));
  // A turntable keeps its axis. Points nearer than the target move faster, so a whole step could overshoot.
  return 0.7F * (aim.frames > 1 ? aim.up * dot(move, aim.up) : move);
}

}  // namespace

float radius_about(Vec3 center, std::span<const Vec3> points) {
  float radius = 0;
  for (const Vec3 point : points) {
    radius = std::max(radius, length(point - center));
  }
  return radius > 0 ? radius : std::max(1.0F, length(center) / 100);
}

Fitting fit_to(std::span<const Vec3> points, const AimedCamera& aim) {
  const float radius = radius_about(aim.target, points);
  const int rounds = aim.target_may_move && !aim.optics.radial ? 8 : 1;
  AimedCamera moved = aim;
  Fitting best;
  float best_span = -1;
  for (int round = 0; round < rounds && best_span < least_span; ++round) {
    const TurntableFrames frames = frames_of(points, moved, radius);
    const FitTrial trial =
        aim.optics.kind == Optics::Kind::parallel ? fit_extent(frames, moved) : fit_distance(frames, moved);
    if (trial.on_screen.span > best_span) {
      best = {moved.target, trial.distance * radius, trial.extent * radius};
      best_span = trial.on_screen.span;
    }
    moved.target = moved.target + centering_move(moved, trial) * radius;
  }
  return best;
}

}  // namespace smalti::scene
