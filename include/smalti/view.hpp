#pragma once

/// Where a picture of a scene is taken from, and through what lens. Positions, directions and lengths are in the
/// model's own coordinates and units, and angles in radians. What is not given is chosen to show the whole scene,
/// and later versions may choose better.

#include <array>
#include <cstddef>
#include <optional>

#include <smalti/math.hpp>
#include <smalti/scene.hpp>

namespace smalti {

/// How directions or points become places in the picture.
enum class Projection {
  perspective,
  two_point,     ///< Perspective onto an upright plane, so that verticals stay parallel.
  orthographic,  ///< Parallel, along the view axis.
  isometric,     ///< Orthographic along a diagonal of the axes: that of the octant which the view is from.
  dimetric,      ///< Likewise, with the front's two axes at one scale and depth at half of it.
  trimetric,     ///< Likewise, with three scales.
  cavalier,      ///< Parallel, with depth at full length, receding 45° to the upper right. By default from the front.
  cabinet,       ///< The same with depth at half length.
  fisheye,       ///< Equidistant: distance from the centre is proportional to the angle from the view axis.
  equirectangular,  ///< 360° of longitude across and 180° of latitude down, with the view axis at the centre.
};

/// The lens models of OpenCV.
enum class LensModel {
  pinhole,  ///< cv::projectPoints. With all coefficients 0 there is no distortion.
  fisheye,  ///< cv::fisheye::projectPoints, which uses k1 to k4 only.
};

/// A calibrated lens, as OpenCV describes it: in pixels, with the centre of the top-left pixel at (0, 0).
/// It is Intrinsics with distortion, and in doubles, so that camera files are read and written without loss.
struct Lens {
  double fx = 0;  ///< Above 0, like `fy`.
  double fy = 0;
  double cx = 0;
  double cy = 0;
  int width = 0;  ///< The image size that the four above belong to, and are scaled from; both 0 for the picture's.
  int height = 0;
  LensModel model = LensModel::pinhole;
  std::array<double, 6> k{};  ///< Radial distortion k1 to k6.
  std::array<double, 2> p{};  ///< Tangential distortion p1 and p2.
  bool operator==(const Lens&) const = default;
};

/// Where a camera is and how it is turned: the columns of its camera-to-world matrix, in OpenGL's axes.
/// The three directions are right-handed and at right angles; their lengths do not matter.
struct CameraPose {
  Vec3 right{1, 0, 0};
  Vec3 up{0, 1, 0};
  Vec3 back{0, 0, 1};  ///< Opposite to where it looks.
  Position eye{};
  bool operator==(const CameraPose&) const = default;
};

/// One of the pictures of a full turn. The eye is turned by frame / frames of it, counter-clockwise about the up axis
/// through the target. All frames have one zoom.
struct Turntable {
  int frames = 1;  ///< At least 1.
  int frame = 0;   ///< From 0. Any other value goes on turning.
  bool operator==(const Turntable&) const = default;
};

/// A camera, placed in one of four ways: by `eye`, by `azimuth` and `elevation`, by `scene_camera` or by `pose`.
/// With none of them it is a three-quarter view. Each goes with any projection, except that an axonometric one takes no
/// `scene_camera` or `pose`, and of an `eye` keeps only the octant and the distance. A field that means nothing to the
/// projection, such as `extent` in perspective, is an error.
struct View {
  std::optional<Position> eye{};
  std::optional<Position> target{};  ///< By default the scene's centre; for a given pose, on the axis at its depth.
  std::optional<Vec3> up{};          ///< Not zero; by default Scene::up.
  /// About the up axis. 0 is the front, seen from +z (from −y where +z is up), and 90° the right, seen from +x.
  /// If only one of the two angles is given, the other is 0.
  std::optional<float> azimuth{};
  std::optional<float> elevation{};  ///< 90° is the top, with the front at the bottom of the picture.
  float twist = 0;                   ///< Turns the camera counter-clockwise about its axis, as seen from behind it.
  std::optional<std::size_t> scene_camera{};  ///< An index into Scene::cameras.
  std::optional<CameraPose> pose{};

  Projection projection = Projection::perspective;
  /// Over the picture's height, and above 0: below 180° and by default 30°, or for `fisheye` up to 360° and by default
  /// 180°.
  std::optional<float> field_of_view{};
  std::optional<float> extent{};  ///< The height that a parallel projection shows, centred on the target. Above 0.
  std::optional<Lens> lens{};     ///< For `perspective`, in place of `field_of_view`.
  /// The distances between which things are drawn; by default fitted to the scene. Unless the projection is parallel,
  /// they are above 0 and `z_far` may be infinite.
  std::optional<float> z_near{};
  std::optional<float> z_far{};  ///< Above `z_near`.

  std::optional<Turntable> turntable{};
  bool operator==(const View&) const = default;
};

}  // namespace smalti
