#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include <smalti/picture.hpp>

namespace smalti::scene {

/// A key of a cubic spline has two tangents besides its value.
inline std::size_t values_per_key(const Channel& channel) {
  return channel.interpolation == Interpolation::cubic_spline ? 3 : 1;
}

/// The floats in one value of a channel that has keys.
inline std::size_t value_width(const Channel& channel) {
  return channel.values.size() / (channel.times.size() * values_per_key(channel));
}

/// Sets the last row to (0, 0, 0, 1), since scene.hpp says that it is not read.
inline Mat4 affine(Mat4 matrix) {
  matrix.columns[0].w = matrix.columns[1].w = matrix.columns[2].w = 0;
  matrix.columns[3].w = 1;
  return matrix;
}

/// A node at some moment.
struct PosedNode {
  Mat4 to_world{};
  std::vector<float> morph_weights{};
};

/// All nodes of a scene at `moment`. `order` is that of parents_first(). Throws Error if there is no such animation.
std::vector<PosedNode> pose_nodes(const Scene& scene, std::span<const std::size_t> order,
                                  const std::optional<Moment>& moment);

/// The transform to the world of something that may be attached to a node.
inline Mat4 frame_of(std::optional<std::size_t> node, std::span<const PosedNode> nodes) {
  return node ? nodes[*node].to_world : Mat4{};
}

}  // namespace smalti::scene
