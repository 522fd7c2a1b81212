#include "scene/model/subject.hpp"

#include <cstddef>
#include <utility>

#include "parallel/threads.hpp"
#include "scene/model/hull.hpp"

namespace smalti::scene {
namespace {

// A prime, so that the moments do not fall in step with a motion that repeats.
constexpr std::size_t intervals_of_a_film = 47;

Box box_around(std::span<const Vec3> points) {
  Box box;
  for (const Vec3 point : points) {
    box = extend(box, point);
  }
  return box;
}

bool is_film(const Posture& posture) { return posture.moment && posture.moment->frame_time > 0; }

}  // namespace

Posture framed_posture(Posture posture) {
  if (is_film(posture)) {
    posture.moment = {.animation = posture.moment->animation, .frame_time = 1};
  }
  return posture;
}

Subject::Subject(Scene scene, const MeshOptions& options) : model_(std::move(scene), options) {}

std::shared_ptr<const Arrangement> Subject::arrangement(const Posture& posture) const {
  if (posture == Posture{}) {
    return rest();
  }
  return arrangements_.get(posture, [&] { return arrange(model_, posture.moment, explosion(posture.explode)); });
}

std::shared_ptr<const Outline> Subject::outline(const Posture& posture) const {
  return outlines_.get(framed_posture(posture), [&] {
    const std::shared_ptr<const Arrangement> now = arrangement(posture);
    Outline outline{.points = is_film(posture) ? hull_of_film(posture) : hull_of(model_, *now)};
    if (outline.points.empty()) {
      outline.points.emplace_back();
    }
    outline.box = box_around(outline.points);
    return outline;
  });
}

const std::shared_ptr<const Arrangement>& Subject::rest() const {
  return rest_.get([&] { return std::make_shared<const Arrangement>(arrange(model_, {})); });
}

const std::vector<Box>& Subject::part_boxes() const {
  return part_boxes_.get([&] {
    std::vector<Box> boxes;
    for (const PlacedPart& part : rest()->parts) {
      boxes.push_back(tight_box(model_, part));
    }
    return boxes;
  });
}

const Box& Subject::box() const {
  return box_.get([&] {
    Box whole;
    for (const Box& part : part_boxes()) {
      whole = merge(whole, part);
    }
    return whole;
  });
}

std::vector<Vec3> Subject::explosion(float factor) const {
  std::vector<Vec3> offsets;
  if (factor != 0) {
    const Vec3 middle = center(box());
    for (const Box& part : part_boxes()) {
      offsets.push_back(is_empty(part) ? Vec3{} : factor * (center(part) - middle));
    }
  }
  return offsets;
}

std::vector<Vec3> Subject::hull_of_film(const Posture& posture) const {
  const std::size_t animation = posture.moment->animation;
  const double interval = duration(model_.scene().animations[animation]) / intervals_of_a_film;
  const std::vector<Vec3> offsets = explosion(posture.explode);
  std::vector<std::vector<Vec3>> hulls(intervals_of_a_film + 1);
  parallel::Threads(model_.threads()).for_each(hulls.size(), [&](std::size_t step, std::size_t) {
    hulls[step] = hull_of(model_, arrange(model_, Moment{animation, interval * static_cast<double>(step)}, offsets));
  });
  std::vector<Vec3> all;
  for (const std::vector<Vec3>& hull : hulls) {
    all.insert(all.end(), hull.begin(), hull.end());
  }
  HullSieve sieve(box_around(all), all.size());
  for (const Vec3 point : all) {
    sieve.add(point);
  }
  return sieve.points();
}

}  // namespace smalti::scene
