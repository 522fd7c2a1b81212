// The interpolation of keys follows appendix C of the glTF 2.0 specification.

#include "scene/model/animation.hpp"

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <numeric>
#include <string>
#include <utility>

#include "base/checks.hpp"

namespace smalti::scene {
namespace {

struct WeightedValue {
  double weight;
  std::size_t value;  ///< An index for value_at().
};

std::span<const float> value_at(const Channel& channel, std::size_t index) {
  const std::size_t width = value_width(channel);
  return std::span(channel.values).subspan(index * width, width);
}

std::vector<float> weighted_sum(const Channel& channel, std::initializer_list<WeightedValue> terms) {
  std::vector<float> sum(value_width(channel));
  for (const WeightedValue& term : terms) {
    const std::span<const float> value = value_at(channel, term.value);
    for (std::size_t i = 0; i < sum.size(); ++i) {
      sum[i] += static_cast<float>(term.weight * value[i]);
    }
  }
  return sum;
}

std::vector<float> slerp(const Channel& channel, std::size_t key, double t) {
  const auto product = [&](std::size_t a, std::size_t b) {
    const std::span<const float> first = value_at(channel, a);
    return std::inner_product(first.begin(), first.end(), value_at(channel, b).begin(), 0.0);
  };
  const double from = std::sqrt(product(key, key));
  const double to = std::sqrt(product(key + 1, key + 1));
  const double cosine = product(key, key + 1) / (from * to);
  const double sign = cosine < 0 ? -1 : 1;
  if (!(std::abs(cosine) < 0.99999)) {
    return weighted_sum(channel, {{1 - t, key}, {sign * t, key + 1}});
  }
  const double angle = std::acos(std::abs(cosine));
  return weighted_sum(channel, {{std::sin((1 - t) * angle) / from, key}, {sign * std::sin(t * angle) / to, key + 1}});
}

std::vector<float> value_at_time(const Channel& channel, double time) {
  const std::vector<float>& times = channel.times;
  // The time is rounded to a float as the keys were, so that a step at 0.1 s has happened at 0.1 s.
  const auto next = std::upper_bound(times.begin(), times.end(), static_cast<float>(std::clamp(time, -1e38, 1e38)));
  const auto key = static_cast<std::size_t>(std::max(next - times.begin(), std::ptrdiff_t{1}) - 1);
  const bool cubic = channel.interpolation == Interpolation::cubic_spline;
  if (next == times.begin() || next == times.end() || channel.interpolation == Interpolation::step) {
    return weighted_sum(channel, {{1, cubic ? 3 * key + 1 : key}});
  }
  const double span = double{times[key + 1]} - times[key];
  const double t = std::clamp((time - times[key]) / span, 0.0, 1.0);
  if (cubic) {
    const double rise = t * t * (3 - 2 * t);
    return weighted_sum(channel, {{1 - rise, 3 * key + 1},
                                  {span * t * (1 - t) * (1 - t), 3 * key + 2},
                                  {span * t * t * (t - 1), 3 * key + 3},
                                  {rise, 3 * key + 4}});
  }
  return channel.property == AnimatedProperty::rotation ? slerp(channel, key, t)
                                                        : weighted_sum(channel, {{1 - t, key}, {t, key + 1}});
}

/// The fields of a Node that make its transform, and that an animation can change.
struct NodeTransform {
  Vec3 translation;
  Vec4 rotation;
  Vec3 scale;
};

Mat4 matrix_of(const NodeTransform& transform) {
  const auto [x, y, z, w] = transform.rotation;
  const float square = x * x + y * y + z * z + w * w;
  const float s = square > 0 ? 2 / square : 0;
  const auto column = [](Vec3 axis, float scale) { return Vec4{axis.x * scale, axis.y * scale, axis.z * scale, 0}; };
  return {{column({1 - s * (y * y + z * z), s * (x * y + z * w), s * (x * z - y * w)}, transform.scale.x),
           column({s * (x * y - z * w), 1 - s * (x * x + z * z), s * (y * z + x * w)}, transform.scale.y),
           column({s * (x * z + y * w), s * (y * z - x * w), 1 - s * (x * x + y * y)}, transform.scale.z),
           Vec4{transform.translation.x, transform.translation.y, transform.translation.z, 1}}};
}

void apply_channel(const Channel& channel, double time, NodeTransform& transform, PosedNode& node) {
  std::vector<float> value = value_at_time(channel, time);
  switch (channel.property) {
    case AnimatedProperty::translation:
      transform.translation = {value[0], value[1], value[2]};
      break;
    case AnimatedProperty::rotation:
      transform.rotation = {value[0], value[1], value[2], value[3]};
      break;
    case AnimatedProperty::scale:
      transform.scale = {value[0], value[1], value[2]};
      break;
    case AnimatedProperty::morph_weights:
      node.morph_weights = std::move(value);
      break;
  }
}

}  // namespace

std::vector<PosedNode> pose_nodes(const Scene& scene, std::span<const std::size_t> order,
                                  const std::optional<Moment>& moment) {
  std::vector<NodeTransform> transforms;
  std::vector<PosedNode> posed;
  for (const Node& node : scene.nodes) {
    transforms.push_back({node.translation, node.rotation, node.scale});
    posed.push_back({.morph_weights = node.morph_weights});
  }
  if (moment) {
    require(moment->animation < scene.animations.size(),
            "the scene has no animation " + std::to_string(moment->animation));
    for (const Channel& channel : scene.animations[moment->animation].channels) {
      apply_channel(channel, moment->time, transforms[channel.node], posed[channel.node]);
    }
  }
  for (const std::size_t index : order) {
    const Node& node = scene.nodes[index];
    posed[index].to_world = frame_of(node.parent, posed) * affine(node.matrix) * matrix_of(transforms[index]);
  }
  return posed;
}

}  // namespace smalti::scene

double smalti::duration(const Animation& animation) {
  double last = 0;
  for (const Channel& channel : animation.channels) {
    last = channel.times.empty() ? last : std::max(last, double{channel.times.back()});
  }
  return last;
}
