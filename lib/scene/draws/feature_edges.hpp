#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include <smalti/draw_list.hpp>

#include "scene/camera/pass_camera.hpp"
#include "scene/draws/cross_section.hpp"
#include "scene/model/posed_scene.hpp"

namespace smalti::scene {

/// A line in the world that belongs to Scene::parts[part].
struct FeatureLine {
  Vec3 from{};
  Vec3 to{};
  std::size_t part = 0;
};

/// The lines of a technical drawing: creases, borders, silhouettes and the outlines of cuts. It refers to its
/// PosedScene. Making it, or asking for the lines, throws Error if they are too many.
class FeatureEdges {
 public:
  FeatureEdges(const SceneAssets& assets, const PosedScene& posed, float crease_angle, std::span<const Vec4> planes);

  /// Adds the outline of a cut, and if it is capped, the creases where its cap meets those of later planes.
  void add(const CrossSection& section, bool capped);

  /// All lines as seen from the eye of `camera`, less what the planes cut away.
  [[nodiscard]] std::vector<FeatureLine> seen_from(const ResolvedCamera& camera) const;

 private:
  /// An edge that shows where one of its faces turns toward the eye and the other away.
  struct SilhouetteCandidate {
    Vec3 from;
    Vec3 to;
    Vec3 left_normal;
    Vec3 right_normal;
  };

  /// The edges of a shape, in the shape's own frame.
  struct ShapeEdges {
    std::vector<FeatureLine> creases_and_borders;
    std::vector<SilhouetteCandidate> silhouette_candidates;
  };

  static ShapeEdges classify(const Adjacency& adjacency, const PlacedPart& part, float crease_angle);
  void add_instance(std::size_t part, const Mat4& instance, Vec4 eye, std::vector<FeatureLine>& lines) const;
  void add_clipped(FeatureLine line, unsigned planes_it_lies_in, std::vector<FeatureLine>& lines) const;

  const PosedScene& posed_;
  int threads_;
  std::vector<Vec4> planes_;
  std::vector<std::size_t> edge_owners_;  // For each part, the first part that has the same edges.
  std::vector<ShapeEdges> edges_;         // Indexed by part, and filled only for the owners.
  std::vector<FeatureLine> cuts_;
};

/// Appends the draws of feature edges, to follow those of the faces: the visible ones, and in Style::hidden_dashed the
/// hidden ones too.
void add_edge_draws(DrawList& draws, std::span<const FeatureLine> lines, const DrawLook& look,
                    const PassCamera& pass_camera);

}  // namespace smalti::scene
