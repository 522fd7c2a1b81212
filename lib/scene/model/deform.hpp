#pragma once

#include <span>
#include <vector>

#include <smalti/scene.hpp>

#include "scene/model/animation.hpp"

namespace smalti::scene {

/// The attributes of a surface that morph targets and skins change.
struct DeformedSurface {
  std::vector<Vec3> positions{};
  std::vector<Vec3> normals{};
  std::vector<Vec4> tangents{};
};

/// Morphs and skins the parts of a scene in one pose. It refers to the scene and to the posed nodes.
class Deformer {
 public:
  static constexpr Mat4 mirror{{{{-1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}}};

  /// Throws Error if so many parts bend the same shapes that their copies would pass a limit.
  Deformer(const Scene& scene, std::span<const PosedNode> nodes);

  /// Whether the joints place a part, and not its node.
  [[nodiscard]] bool skins(const Part& part) const;

  /// Whether a part is skinned under a node that mirrors, which in glTF reverses its winding. Its surfaces then come
  /// reflected by `mirror`, so that drawing them with that transform does the reversing.
  [[nodiscard]] bool mirrors(const Part& part) const;

  /// One for each surface of a part, or none if its shape stays as the scene has it.
  std::vector<DeformedSurface> surfaces_of(const Part& part);

 private:
  [[nodiscard]] std::span<const float> weights_of(const Part& part) const;
  [[nodiscard]] bool changes(const Part& part) const;
  std::span<const Mat4> joints_of(const Part& part);

  const Scene& scene_;
  std::span<const PosedNode> nodes_;
  // The matrices from the bind pose to the world: two lists for each skin, of which the second is mirrored. A list is
  // empty until a part needs it.
  std::vector<std::vector<Mat4>> joints_;
};

}  // namespace smalti::scene
