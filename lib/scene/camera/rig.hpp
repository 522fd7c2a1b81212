#pragma once

#include <optional>

#include <smalti/box.hpp>
#include <smalti/camera.hpp>
#include <smalti/raster_state.hpp>
#include <smalti/view.hpp>

#include "scene/camera/optics.hpp"

namespace smalti::scene {

constexpr bool is_axonometric(Projection projection) {
  return projection == Projection::isometric || projection == Projection::dimetric ||
         projection == Projection::trimetric;
}

constexpr bool is_oblique(Projection projection) {
  return projection == Projection::cavalier || projection == Projection::cabinet;
}

constexpr bool is_parallel(Projection projection) {
  return projection == Projection::orthographic || is_axonometric(projection) || is_oblique(projection);
}

/// The axes of a camera: right-handed, and of unit length.
struct Axes {
  Vec3 right{1, 0, 0};
  Vec3 up{0, 1, 0};
  Vec3 back{0, 0, 1};

  /// The components of a world vector along them.
  [[nodiscard]] Vec3 of(Vec3 v) const { return {dot(right, v), dot(up, v), dot(back, v)}; }

  /// The transform that finds those.
  [[nodiscard]] Mat4 matrix() const;

  [[nodiscard]] Axes turned(Vec3 axis, float angle) const;
};

/// The axes with this `back`, whose `up` is nearest to the one given.
Axes axes_facing(Vec3 back, Vec3 up);

/// A camera in the scene's coordinates, with all its choices made.
struct Rig {
  Axes axes{};
  Vec3 eye{};
  Optics optics{};
  float target_depth = 1;
  std::optional<float> z_near{};
  std::optional<float> z_far{};
  /// Eye space is sheared by this much x and y for each unit of depth before the optics see it.
  Vec2 shear{};
};

/// The optics of a view that has no more than PreparedScene::resolve() leaves, for a picture of `size`.
Optics optics_of(const View& view, Size size);

/// The whole camera of such a view.
Rig rig_of(const View& view, const Position& origin, Size size);

/// Moves the eye to its right and upward, and keeps in place what lies at the depth `focus`.
Rig with_eye_moved(Rig rig, Vec2 offset, float focus);

/// Which way depth runs. Reversed, it has the precision of floats at every distance.
enum class DepthOrder { standard, reversed };

/// The depth test that lets the nearer fragment pass.
constexpr Compare nearer(DepthOrder order) { return order == DepthOrder::reversed ? Compare::greater : Compare::less; }

/// A flat picture from a rig's eye: the whole of a linear one, or a facet of another.
struct Facet {
  Axes axes{};  ///< In eye space.
  Lens lens{};  ///< Without distortion, and with the size of the picture.
};

/// The camera of one pass, and the way from its window depths to distances along its facet's axis.
struct PassCamera {
  Camera camera{};
  DepthOrder order = DepthOrder::reversed;
  float aspect = 1;  ///< The width of the picture over its height.
  bool parallel = false;
  float depth_scale = 0;
  float depth_offset = 0;

  /// For reversed depth; 0 where nothing was drawn.
  [[nodiscard]] float distance(float depth) const {
    const float line = depth * depth_scale + depth_offset;
    const float value = parallel ? line : 1 / line;
    return depth > 0 ? value : 0;
  }
};

/// The camera that draws `facet` with its picture moved by `jitter` pixels, and with depth planes around `bounds`
/// unless the rig has its own. The facet's turn is in the projection, so that all facets have the same eye space and
/// lights. Throws Error if its matrices overflow.
PassCamera pass_camera(const Rig& rig, const Facet& facet, Vec2 jitter, const Box& bounds, DepthOrder order);

}  // namespace smalti::scene
