#pragma once

#include <limits>
#include <string>
#include <vector>

#include <smalti/smalti.hpp>

namespace smalti::test {

inline constexpr float infinity = std::numeric_limits<float>::infinity();
inline constexpr float not_a_number = std::numeric_limits<float>::quiet_NaN();

/// The matrix with these rows, as it is written on paper.
inline Mat4 from_rows(Vec4 x, Vec4 y, Vec4 z, Vec4 w) { return transpose({{x, y, z, w}}); }

/// A point's normalized device coordinates.
inline Vec3 device(const Mat4& matrix, Vec3 point) {
  const Vec4 clip = matrix * Vec4{point.x, point.y, point.z, 1};
  return Vec3{clip.x, clip.y, clip.z} / clip.w;
}
inline Vec3 device(const Camera& camera, Vec3 point) {
  return device(camera.projection, transform_point(camera.view, point));
}

/// The first two of them.
template <class Viewer>
Vec2 drawn_at(const Viewer& viewer, Vec3 point) {
  const Vec3 position = device(viewer, point);
  return {position.x, position.y};
}

struct NamedCamera {
  std::string name;
  Camera camera;
};

/// One camera of each kind, all with that view and with the depths 1 to 20 in sight.
inline std::vector<NamedCamera> cameras_of_every_kind(const Mat4& view) {
  const Window window{-2, 3, -1.5F, 2};
  const Camera plain{view, perspective(degrees(50), 1.5F, 1, 20)};
  const Camera parallel{view, orthographic(window, 1, 20)};
  return {{"perspective", plain},
          {"off-centre", {view, frustum({-0.3F, 0.8F, -0.5F, 0.2F}, 1, 20)}},
          {"mirrored", {view, frustum({0.6F, -0.6F, -0.4F, 0.4F}, 1, 20)}},
          {"reference point", {view, perspective_from({0.4F, -0.3F, 0.5F}, window, 4, 1, 20)}},
          {"pinhole", {view, pinhole({300, 320, 170, 100, 320, 240, 8}, 1, 20)}},
          {"infinite", {view, perspective(degrees(50), 1.5F, 1, infinity)}},
          {"reversed", reverse_depth(plain)},
          {"reversed infinite", reverse_depth({view, perspective(degrees(50), 1.5F, 1, infinity)})},
          {"orthographic", parallel},
          {"mirrored orthographic", {view, orthographic({-2, 3, 2, -1.5F}, 1, 20)}},
          {"reversed orthographic", reverse_depth(parallel)},
          {"cavalier", {view, oblique(window, {cavalier(), 5}, 1, 20)}}};
}

}  // namespace smalti::test
