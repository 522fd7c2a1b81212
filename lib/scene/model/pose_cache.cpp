#include "scene/model/pose_cache.hpp"

#include <algorithm>
#include <cstddef>

#include "parallel/threads.hpp"
#include "scene/model/hull_sampler.hpp"

namespace smalti::scene {
namespace {

// An animation is framed on evenly spaced moments. The number of intervals is a prime, so that the moments do not fall
// in step with a motion that repeats.
constexpr std::size_t animation_intervals = 47;

Box box_around(std::span<const Vec3> points) {
  Box box;
  for (const Vec3 point : points) {
    box = extend(box, point);
  }
  return box;
}

bool is_animation_frame(const PoseKey& pose) { return pose.moment && pose.moment->frame_time > 0; }

}  // namespace

PoseKey framing_key(PoseKey pose) {
  if (is_animation_frame(pose)) {
    pose.moment = {.animation = pose.moment->animation, .frame_time = 1};
  }
  return pose;
}

std::shared_ptr<const PosedScene> PoseCache::posed(const PoseKey& pose) const {
  if (pose == PoseKey{}) {
    return rest();
  }
  return posed_scenes_.get(pose, [&] { return pose_scene(assets_, pose.moment, explode_offsets(pose.explode)); });
}

std::shared_ptr<const FramingHull> PoseCache::framing_hull(const PoseKey& pose) const {
  return framing_hulls_.get(framing_key(pose), [&] {
    const std::shared_ptr<const PosedScene> now = posed(pose);
    FramingHull hull{.points = is_animation_frame(pose) ? hull_of_animation(pose) : hull_of(assets_, *now)};
    hull.points.resize(std::max<std::size_t>(hull.points.size(), 1));  // An empty scene is framed on its origin.
    hull.box = box_around(hull.points);
    return hull;
  });
}

const std::shared_ptr<const PosedScene>& PoseCache::rest() const {
  return rest_.get([&] { return std::make_shared<const PosedScene>(pose_scene(assets_, {})); });
}

const RestBoxes& PoseCache::rest_boxes() const {
  return rest_boxes_.get([&] {
    RestBoxes boxes;
    for (const PlacedPart& part : rest()->parts) {
      boxes.parts.push_back(tight_box(assets_, part));
      boxes.whole = merge(boxes.whole, boxes.parts.back());
    }
    return boxes;
  });
}

std::vector<Vec3> PoseCache::explode_offsets(float factor) const {
  std::vector<Vec3> offsets;
  if (factor != 0) {
    const RestBoxes& boxes = rest_boxes();
    for (const Box& part : boxes.parts) {
      offsets.push_back(is_empty(part) ? Vec3{} : factor * (center(part) - center(boxes.whole)));
    }
  }
  return offsets;
}

std::vector<Vec3> PoseCache::hull_of_animation(const PoseKey& pose) const {
  const std::size_t animation = pose.moment->animation;
  const double interval = duration(assets_.scene().animations[animation]) / animation_intervals;
  const std::vector<Vec3> offsets = explode_offsets(pose.explode);
  std::vector<std::vector<Vec3>> hulls(animation_intervals + 1);
  parallel::Threads(assets_.threads()).for_each(hulls.size(), [&](std::size_t step, std::size_t) {
    hulls[step] =
        hull_of(assets_, pose_scene(assets_, Moment{animation, interval * static_cast<double>(step)}, offsets));
  });
  std::vector<Vec3> all;
  for (const std::vector<Vec3>& hull : hulls) {
    all.insert(all.end(), hull.begin(), hull.end());
  }
  HullSampler sampler(box_around(all), all.size());
  for (const Vec3 point : all) {
    sampler.add(point);
  }
  return sampler.points();
}

}  // namespace smalti::scene
