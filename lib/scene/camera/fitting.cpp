#include "scene/camera/fitting.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

namespace smalti::scene {
namespace {

constexpr float wanted_span = 0.85F;
constexpr float least_span = 0.79F;  // Below this, an outline is so lopsided that the target moves to centre it.
constexpr float most_reach = 0.95F;
constexpr int most_frames_tried = 48;

/// How an outline lies in its pictures, where −1 and 1 are their borders.
struct Spread {
  float span = 0;  ///< The largest share of the width or height in any one frame.
  Box box{};       ///< Around all frames, with +y up.

  /// Above 1 if the outline is too large.
  [[nodiscard]] float excess() const {
    return std::max(span / wanted_span, std::max({-box.min.x, -box.min.y, box.max.x, box.max.y}) / most_reach);
  }
};

/// The points of each frame, from the target and along the camera's axes, in units of the subject's radius.
using Frames = std::vector<std::vector<Vec3>>;

Frames frames_of(std::span<const Vec3> points, const Aim& aim, float radius) {
  const int count = std::min(aim.frames, most_frames_tried);
  Frames frames;
  for (int frame = 0; frame < count; ++frame) {
    const Axes axes = aim.axes.turned(aim.up, degrees(360) * static_cast<float>(frame) / static_cast<float>(count));
    std::vector<Vec3>& seen = frames.emplace_back(points.size());
    std::transform(points.begin(), points.end(), seen.begin(),
                   [&](Vec3 point) { return axes.of(point - aim.target) / radius; });
  }
  return frames;
}

Spread spread_of(const Frames& frames, const Optics& optics, Vec3 eye, float zoom) {
  const float across = 2 / static_cast<float>(optics.lens.width);
  const float down = 2 / static_cast<float>(optics.lens.height);
  Spread spread;
  for (const std::vector<Vec3>& points : frames) {
    Box box;
    for (const Vec3 point : points) {
      const Vec2 place = undistorted_place(optics, (point - eye) * zoom);
      box = extend(box, {place.x * across - 1, 1 - place.y * down, 0});
    }
    spread.span = std::max({spread.span, (box.max.x - box.min.x) / 2, (box.max.y - box.min.y) / 2});
    spread.box = merge(spread.box, box);
  }
  return spread;
}

/// A fitting in units of the radius, and what it gives.
struct Trial {
  float distance = 0;
  float extent = 0;
  Spread spread{};
};

Trial fit_extent(const Frames& frames, const Aim& aim) {
  const float excess = spread_of(frames, aim.optics, {}, 1).excess();
  const float extent = excess > 1e-5F ? excess : 2;
  return {3, extent, spread_of(frames, aim.optics, {}, 1 / extent)};
}

Trial fit_distance(const Frames& frames, const Aim& aim) {
  const Vec3 toward_eye = aim.axes.of(aim.toward_eye);
  float nearest = 0;
  for (const std::vector<Vec3>& points : frames) {
    for (const Vec3 point : points) {
      nearest = std::max(nearest, point.z / toward_eye.z);
    }
  }
  const auto trial_at = [&](float log_clearance) {
    const float distance = nearest + std::exp2(log_clearance);
    return Trial{distance, 0, spread_of(frames, aim.optics, toward_eye * distance, 1)};
  };
  // A wide lens cannot be filled from outside, and would come up to the surface in trying.
  float too_close = aim.optics.radial ? -4 : -9;
  float far_enough = 20;
  for (int step = 0; step < 12; ++step) {
    const float middle = (too_close + far_enough) / 2;
    (trial_at(middle).spread.excess() > 1 ? too_close : far_enough) = middle;
  }
  const Trial trial = trial_at(far_enough);
  return trial.spread.span > 0 ? trial : trial_at(2);
}

/// The move of the target, in units of the radius, that brings an outline nearer to the middle of the picture.
Vec3 centering_move(const Aim& aim, const Trial& trial) {
  const Lens& lens = aim.optics.lens;
  const double scale =
      aim.optics.kind == Optics::Kind::parallel ? trial.extent : trial.distance * dot(aim.toward_eye, aim.axes.back);
  const Vec3 middle = center(trial.spread.box);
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

Fitting fit_to(std::span<const Vec3> points, const Aim& aim) {
  const float radius = radius_about(aim.target, points);
  const int rounds = aim.target_may_move && !aim.optics.radial ? 8 : 1;
  Aim moved = aim;
  Fitting best;
  float best_span = -1;
  for (int round = 0; round < rounds && best_span < least_span; ++round) {
    const Frames frames = frames_of(points, moved, radius);
    const Trial trial =
        aim.optics.kind == Optics::Kind::parallel ? fit_extent(frames, moved) : fit_distance(frames, moved);
    if (trial.spread.span > best_span) {
      best = {moved.target, trial.distance * radius, trial.extent * radius};
      best_span = trial.spread.span;
    }
    moved.target = moved.target + centering_move(moved, trial) * radius;
  }
  return best;
}

}  // namespace smalti::scene
