#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "scene/camera/rig.hpp"
#include "scene/drawing/section.hpp"
#include "scene/model/arrangement.hpp"

namespace smalti::scene {

/// A line in the world that belongs to Scene::parts[part].
struct Line {
  Vec3 from{};
  Vec3 to{};
  std::size_t part = 0;
};

/// The lines of a technical drawing: creases, borders, silhouettes and the outlines of cuts. It refers to its
/// Arrangement. Making it, or asking for the lines, throws Error if they are too many.
class FeatureEdges {
 public:
  FeatureEdges(const Model& model, const Arrangement& arrangement, float crease_angle, std::span<const Vec4> planes);

  /// Adds the outline of a cut, and if it is capped, the creases where its cap meets those of later planes.
  void add(const Section& section, bool capped);

  /// All lines as seen from the eye of `rig`, less what the planes cut away.
  [[nodiscard]] std::vector<Line> seen_from(const Rig& rig) const;

 private:
  /// An edge that shows where one of its faces turns toward the eye and the other away.
  struct Bend {
    Vec3 from;
    Vec3 to;
    Vec3 left_normal;
    Vec3 right_normal;
  };

  /// In the frame of a shape.
  struct ShapeEdges {
    std::vector<Line> always;
    std::vector<Bend> bends;
  };

  static ShapeEdges classify(const Adjacency& adjacency, const PlacedPart& part, float crease_angle);
  void add_instance(std::size_t part, const Mat4& instance, Vec4 eye, std::vector<Line>& lines) const;
  void add_clipped(Line line, unsigned planes_it_lies_in, std::vector<Line>& lines) const;

  const Arrangement& arrangement_;
  int threads_;
  std::vector<Vec4> planes_;
  std::vector<std::size_t> first_alike_;  // For each part, the first with the same edges.
  std::vector<ShapeEdges> edges_;         // For each part that is such a first.
  std::vector<Line> cuts_;
};

}  // namespace smalti::scene
