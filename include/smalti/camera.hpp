#pragma once

#include <smalti/error.hpp>
#include <smalti/export.h>
#include <smalti/math.hpp>

namespace smalti {

/// The depths that a projection maps the view volume to.
enum class ClipDepth {
  minus_one_to_one,  ///< −w ≤ z ≤ w, as in OpenGL.
  zero_to_one,       ///< 0 ≤ z ≤ w, as in Vulkan and Direct3D, and for reversed depth.
};

/// Where the world is seen from, and how. Eye space is right-handed and looks down −z, with +y up.
struct Camera {
  Mat4 view{};        ///< From the world to eye space; affine.
  Mat4 projection{};  ///< From eye space to clip space.
  ClipDepth clip_depth = ClipDepth::minus_one_to_one;
};

/// Where the view volume lands in the window, in pixels from the top-left corner. It may reach past the target, but to
/// be rendered with, none of its four numbers of pixels may pass ±2²⁰.
struct Viewport {
  int x = 0;
  int y = 0;
  int width = 0;  ///< At least 1, like `height`.
  int height = 0;
  float near_depth = 0;  ///< The depth of the lowest clip z, from 0 to 1, as in glDepthRange.
  float far_depth = 1;   ///< The depth of the highest; it may be the smaller of the two.
};

// The functions below make a Camera::view, or an Orbit for view_from_orbit(). Each throws Error, naming the argument,
// for a value that is not finite, a direction that is zero, an eye at the target, or an up vector along the line of
// sight. An up vector need not be perpendicular to that line.

/// Looks from `eye` at `target`, as gluLookAt does.
SMALTI_API Mat4 look_at(Vec3 eye, Vec3 target, Vec3 up = {0, 1, 0});

/// The u, v, n frame at `reference_point`. `plane_normal` becomes +z, so it points back at the viewer.
SMALTI_API Mat4 view_from_plane(Vec3 reference_point, Vec3 plane_normal, Vec3 up = {0, 1, 0});

/// Looks from `eye` along the direction that makes `angles` with the x, y and z axes. The squares of their cosines must
/// sum to 1, within 0.01.
SMALTI_API Mat4 view_from_direction_angles(Vec3 eye, Vec3 angles, Vec3 up = {0, 1, 0});

/// How a camera is turned. At rest +x is on its right: it looks along −z where +y is up, and along +y where +z is.
struct Attitude {
  float yaw = 0;    ///< To the left, about the up vector.
  float pitch = 0;  ///< Then upward.
  float roll = 0;   ///< Then counter-clockwise as the viewer sees it, so that the picture turns clockwise.
  Vec3 up{0, 1, 0};
};

/// Looks from `eye` with that attitude.
SMALTI_API Mat4 view_from_attitude(Vec3 eye, const Attitude& attitude);

/// A camera on a sphere around its target. To orbit, change the angles; they hold at the poles too.
struct Orbit {
  Vec3 target{};
  float distance = 1;   ///< Not negative.
  float azimuth = 0;    ///< Counter-clockwise about `up`: 0 is seen from +z (from −y where +z is up), 90° from +x.
  float elevation = 0;  ///< Above the horizon.
  float twist = 0;      ///< As Attitude::roll.
  Vec3 up{0, 1, 0};
};

/// Looks at the target of an orbit.
SMALTI_API Mat4 view_from_orbit(const Orbit& orbit);

/// The orbit without twist that looks from `eye` at `target`. Here `up` may lie along the line of sight: straight
/// above or below the target, the azimuth is 0.
SMALTI_API Orbit orbit_through(Vec3 eye, Vec3 target, Vec3 up = {0, 1, 0});

/// The elevations and plans of a drawing.
enum class Side { front, back, left, right, top, bottom };

/// The orbit around the origin that faces one side. `front` is azimuth 0, and `right` is 90°.
SMALTI_API Orbit side_view(Side side, Vec3 up = {0, 1, 0});

/// The orbit around the origin from which an orthographic projection shortens the x, y and z axes in the proportions of
/// `scales`, whose signs choose the eye's octant. {1, 1, 1} is isometric, {1, 1, 0.5} dimetric, and three different
/// values are trimetric. Throws Error if the square of one exceeds the sum of the squares of the others.
SMALTI_API Orbit axonometric(Vec3 scales, Vec3 up = {0, 1, 0});

/// Slides a view to its right and upward, in eye units.
SMALTI_API Mat4 pan(const Mat4& view, Vec2 offset);

/// Moves a view forward, in eye units.
SMALTI_API Mat4 dolly(const Mat4& view, float distance);

/// The axes of a camera in a pose matrix. Both have +x to the right.
enum class CameraAxes {
  opengl,  ///< +y up, looking along −z: also glTF, Blender and NeRF.
  opencv,  ///< +y down, looking along +z: also COLMAP and BOP.
};

/// The view of a camera whose `pose` takes its own axes to the world. Throws Error unless it is affine and invertible.
SMALTI_API Mat4 view_from_pose(const Mat4& pose, CameraAxes axes = CameraAxes::opengl);

/// The reverse. The last column is the position of the eye.
SMALTI_API Mat4 pose_from_view(const Mat4& view, CameraAxes axes = CameraAxes::opengl);

}  // namespace smalti
