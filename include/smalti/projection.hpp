#pragma once

#include <smalti/camera.hpp>
#include <smalti/error.hpp>
#include <smalti/export.h>
#include <smalti/math.hpp>

namespace smalti {

// These make a Camera::projection for ClipDepth::minus_one_to_one. `z_near` and `z_far` are distances along −z; in
// perspective, `z_far` may be infinite. Each throws Error, naming the argument, for any other value that is not finite,
// an empty window, or `z_near` equal to `z_far`; in perspective, unless the eye, `z_near` and `z_far` are in that
// order.

/// The part of a view plane that the picture shows. Exchanging two opposite sides mirrors it.
struct Window {
  float left = -1;
  float right = 1;
  float bottom = -1;
  float top = 1;
};

/// Maps a box to clip space, as glOrtho does, and with the default depths as gluOrtho2D does.
SMALTI_API Mat4 orthographic(Window window, float z_near = -1, float z_far = 1);

/// How a parallel projection slants.
struct Obliquity {
  Vec3 projection_vector{0, 0, 1};  ///< In eye space: points along it coincide in the picture. Its z is not 0.
  float plane_distance = 0;         ///< Along −z to the view plane, which holds the window.
};

/// Any parallel projection. Lengths parallel to the view plane stay true.
SMALTI_API Mat4 oblique(Window window, const Obliquity& obliquity, float z_near, float z_far);

/// The projection vector that meets the view plane at `slant`, above 0 and up to 90°. A unit of depth is drawn
/// 1 / tan(slant) long, in the direction `recession`, counter-clockwise from the right.
SMALTI_API Vec3 projection_vector(float slant, float recession);

/// The projection vectors that draw depth at full and at half length.
SMALTI_API Vec3 cavalier(float recession = degrees(45));
SMALTI_API Vec3 cabinet(float recession = degrees(45));

/// A symmetric perspective, as gluPerspective makes. `field_of_view` spans the height and is below 180°.
/// `aspect` is width over height.
SMALTI_API Mat4 perspective(float field_of_view, float aspect, float z_near, float z_far);

/// Maps a view frustum to clip space, as glFrustum does. The window lies on the near plane.
SMALTI_API Mat4 frustum(Window window, float z_near, float z_far);

/// Any perspective: from `reference_point` in eye space, through a window on the plane `plane_distance` along −z, which
/// must lie in front of that point. view_from_plane() gives the plane any orientation.
SMALTI_API Mat4 perspective_from(Vec3 reference_point, Window window, float plane_distance, float z_near, float z_far);

/// A calibrated camera, in pixels as OpenCV counts them: the centre of the top-left pixel is (0, 0).
struct Intrinsics {
  float fx = 0;  ///< Above 0, like `fy`, `width` and `height`.
  float fy = 0;
  float cx = 0;
  float cy = 0;
  int width = 0;
  int height = 0;
  float skew = 0;
};

/// The projection of a calibrated camera.
SMALTI_API Mat4 pinhole(const Intrinsics& intrinsics, float z_near, float z_far);

/// The reverse, for a picture of that size. Throws Error if no intrinsics give this projection.
SMALTI_API Intrinsics intrinsics_of(const Mat4& projection, int width, int height);

/// Whether distant things are drawn smaller. It takes any matrix.
SMALTI_API bool is_perspective(const Mat4& projection);

// These change a whole camera, whatever made its matrices. They throw Error as above, and if the view is not affine or
// the projection has no inverse.

/// The same camera with depth falling from 1 at the near plane to 0 at the far one, which makes the best use of float
/// depth. Draw with Pass::clear_depth 0 and Compare::greater. A camera that is reversed already stays so.
SMALTI_API Camera reverse_depth(const Camera& camera);

/// The same camera with other near and far planes. Its ClipDepth and its direction of depth stay.
SMALTI_API Camera with_depth_planes(const Camera& camera, float z_near, float z_far);

/// Moves the eye to its right and upward, and shears the view so that what lies at `focus_distance` stays in place.
/// Offsets of ∓ half the eye distance give an off-axis stereo pair; offsets across a lens give depth of field.
/// `focus_distance` is above 0.
SMALTI_API Camera shift_eye(const Camera& camera, Vec2 offset, float focus_distance);

/// Turns the view plane parallel to `up`, so that verticals stay parallel, and shifts the window so that the middle of
/// the picture stays. Distances change, so fit afterwards. Throws Error without perspective, or looking along `up`.
SMALTI_API Camera two_point(const Camera& camera, Vec3 up = {0, 1, 0});

/// Likewise turns the view plane to face the nearest coordinate axis, which alone keeps a vanishing point.
SMALTI_API Camera one_point(const Camera& camera);

}  // namespace smalti
