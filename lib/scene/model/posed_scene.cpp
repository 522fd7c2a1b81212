#include "scene/model/posed_scene.hpp"

#include <algorithm>

#include "base/floats.hpp"
#include "scene/model/hull_sampler.hpp"
#include "scene/model/stray_points.hpp"

namespace smalti::scene {
namespace {

// Past this many points for a part, its instances are so many that the corners of their boxes outline it well enough.
constexpr std::size_t most_hull_points_a_part = 1U << 20U;

// Depth planes that took in stray points from more than this many times the scene's size would spoil its depths.
constexpr float farthest_stray = 500;

template <class Visit>
void for_each_vertex(const SceneAssets& assets, const PlacedPart& part, const Visit& visit) {
  for (std::size_t surface = 0; surface < part.shape->surfaces.size(); ++surface) {
    assets.drawables(part.shape_index)[surface].for_each(part.positions(surface), visit);
  }
}

Box box_of_vertices(const SceneAssets& assets, const PlacedPart& part, const Mat4& transform) {
  Box box;
  for_each_vertex(assets, part, [&](Vec3 vertex) {
    const Vec3 point = transform_point(transform, vertex);
    box = is_finite(point) ? extend(box, point) : box;
  });
  return box;
}

bool is_drawable(const Mat4& transform, const Box& box) {
  const Box placed = transform_box(transform, box);
  return is_finite(transform) && is_finite(placed.min) && is_finite(placed.max);
}

PlacedPart place_part(const SceneAssets& assets, const Part& part, Deformer& deformer, std::span<const PosedNode> nodes,
                      Vec3 offset) {
  PlacedPart placed{
      .shape_index = part.shape, .shape = &assets.scene().shapes[part.shape], .deformed = deformer.surfaces_of(part)};
  placed.box = placed.deformed.empty() ? assets.box(part.shape) : box_of_vertices(assets, placed, {});
  const Mat4 frame = translation(offset) * (deformer.skins(part) ? Mat4{} : frame_of(part.node, nodes));
  const bool mirrored = deformer.mirrors(part);
  const auto add = [&](const Mat4& transform) {
    const Mat4 instance = mirrored ? transform * Deformer::mirror : transform;
    if (is_drawable(instance, placed.box)) {
      placed.instances.push_back(instance);
    }
  };
  if (part.instances.empty()) {
    add(frame);
  }
  for (const Mat4& instance : part.instances) {
    add(frame * affine(instance));
  }
  return placed;
}

bool keeps_axes(const Mat4& transform) {
  return std::all_of(transform.columns.begin(), transform.columns.end() - 1, [](Vec4 axis) {
    return (axis.x == 0 && axis.y == 0) || (axis.y == 0 && axis.z == 0) || (axis.z == 0 && axis.x == 0);
  });
}

Box overlap(const Box& a, const Box& b) {
  return {{std::max(a.min.x, b.min.x), std::max(a.min.y, b.min.y), std::max(a.min.z, b.min.z)},
          {std::min(a.max.x, b.max.x), std::min(a.max.y, b.max.y), std::min(a.max.z, b.max.z)}};
}

std::vector<Vec3> hull_in_own_frame(const SceneAssets& assets, const PlacedPart& part) {
  std::vector<Vec3> points;
  if (part.deformed.empty()) {
    points = assets.hull(part.shape_index);
  } else {
    for_each_vertex(assets, part, [&](Vec3 vertex) { points.push_back(vertex); });
  }
  if (part.instances.size() > 1 && points.size() * part.instances.size() > most_hull_points_a_part) {
    const auto box_corners = corners(part.box);
    points.assign(box_corners.begin(), box_corners.end());
  }
  return points;
}

}  // namespace

PosedScene pose_scene(const SceneAssets& assets, const std::optional<Moment>& moment, std::span<const Vec3> offsets) {
  const std::vector<Part>& parts = assets.scene().parts;
  PosedScene posed{.nodes = pose_nodes(assets.scene(), assets.node_order(), moment), .exploded = !offsets.empty()};
  Deformer deformer(assets.scene(), posed.nodes);
  posed.parts.reserve(parts.size());
  for (std::size_t index = 0; index < parts.size(); ++index) {
    posed.parts.push_back(
        place_part(assets, parts[index], deformer, posed.nodes, offsets.empty() ? Vec3{} : offsets[index]));
    for (const Mat4& instance : posed.parts.back().instances) {
      posed.box = merge(posed.box, transform_box(instance, posed.parts.back().box));
    }
  }
  posed.without_strays = box_without_strays(assets, posed.parts);
  if (posed.without_strays) {
    posed.box = overlap(posed.box, widened(*posed.without_strays, farthest_stray));
  }
  return posed;
}

Box tight_box(const SceneAssets& assets, const PlacedPart& part) {
  Box box;
  for (const Mat4& instance : part.instances) {
    box =
        merge(box, keeps_axes(instance) ? transform_box(instance, part.box) : box_of_vertices(assets, part, instance));
  }
  return box;
}

std::vector<Vec3> hull_of(const SceneAssets& assets, const PosedScene& posed) {
  HullSampler sampler(posed.without_strays.value_or(posed.box), HullSampler::capacity + 1);
  for (const PlacedPart& part : posed.parts) {
    if (posed.without_strays && part.instances.size() == 1) {
      // The shape's own hull is of no use, since its grid is stretched to hold the strays.
      for_each_vertex(assets, part, [&](Vec3 vertex) {
        if (const Vec3 point = transform_point(part.instances.front(), vertex);
            contains(*posed.without_strays, point)) {
          sampler.add(point);
        }
      });
      continue;
    }
    const std::vector<Vec3> points = hull_in_own_frame(assets, part);
    for (const Mat4& instance : part.instances) {
      for (const Vec3 point : points) {
        sampler.add(transform_point(instance, point));
      }
    }
  }
  return sampler.points();
}

}  // namespace smalti::scene
