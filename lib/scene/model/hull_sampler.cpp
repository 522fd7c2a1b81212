#include "scene/model/hull_sampler.hpp"

#include <algorithm>
#include <tuple>

#include "base/floats.hpp"

namespace smalti::scene {

HullSampler::HullSampler(const Box& box, std::size_t count)
    : corner_(box.min), columns_(count > capacity ? capacity / 2 : 0) {
  const Vec3 size = box.max - box.min;
  const auto per_unit = [](float length) { return length > 0 ? float{columns_a_side} / length : 0; };
  columns_per_unit_ = {per_unit(size.x), per_unit(size.y), per_unit(size.z)};
}

void HullSampler::add(Vec3 point) {
  if (!is_finite(point)) {
    return;
  }
  if (columns_.empty()) {
    kept_.push_back(point);
    return;
  }
  const auto cell = [&](float Vec3::*axis) {
    const float place = (point.*axis - corner_.*axis) * columns_per_unit_.*axis;
    return static_cast<std::size_t>(static_cast<int>(place > 0 ? std::min(place, float{columns_a_side - 1}) : 0));
  };
  const auto offer = [&](float Vec3::*axis, std::size_t grid, std::size_t row, std::size_t column) {
    Box& ends = columns_[(grid * columns_a_side + row) * columns_a_side + column];
    if (point.*axis < ends.min.*axis) {
      ends.min = point;
    }
    if (point.*axis > ends.max.*axis) {
      ends.max = point;
    }
  };
  const std::size_t x = cell(&Vec3::x);
  const std::size_t y = cell(&Vec3::y);
  const std::size_t z = cell(&Vec3::z);
  offer(&Vec3::x, 0, y, z);
  offer(&Vec3::y, 1, x, z);
  offer(&Vec3::z, 2, x, y);
}

std::vector<Vec3> HullSampler::points() const {
  std::vector<Vec3> points = kept_;
  for (const Box& ends : columns_) {
    if (is_finite(ends.min)) {
      points.insert(points.end(), {ends.min, ends.max});
    }
  }
  std::sort(points.begin(), points.end(),
            [](Vec3 a, Vec3 b) { return std::tie(a.x, a.y, a.z) < std::tie(b.x, b.y, b.z); });
  points.erase(std::unique(points.begin(), points.end()), points.end());
  return points;
}

}  // namespace smalti::scene
