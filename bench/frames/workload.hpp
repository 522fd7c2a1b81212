#pragma once

#include <cstddef>
#include <vector>

#include <smalti/box.hpp>
#include <smalti/pass.hpp>
#include <smalti/raster_state.hpp>
#include <smalti/scene.hpp>

namespace smalti::bench {

/// The cameras of one orbit. Every measurement draws each of them equally often.
inline constexpr int orbit_views = 8;

/// How a draw looks.
struct Finish {
  Material material{};
  RasterState state{.cull = Cull::back};
};

/// One draw, by its indices into the Workload.
struct Item {
  std::size_t surface = 0;
  std::size_t finish = 0;
  Mat4 model{};
  std::vector<Mat4> instances{};  ///< Only Smalti draws these, so they are not for comparisons.
};

/// A camera that circles a vertical axis.
struct CameraPath {
  Vec3 center{};
  Vec3 eye{0, 0, 1};  ///< From the centre, in the first view.
  Vec3 target{};      ///< From the centre; it does not move.
  float stretch = 1;  ///< Widens the circle along x, for a long room.
  float field_of_view = degrees(45);
  float z_near = 0.1F;
  float z_far = 100;
};

/// What both renderers are asked to draw.
struct Workload {
  std::vector<Surface> surfaces{};
  std::vector<Finish> finishes{};
  std::vector<Item> items{};
  CameraPath orbit{};
  Lighting lighting{.lights = {{.color = {0.8F, 0.8F, 0.8F}, .direction = {-0.4F, -0.7F, -0.6F}}},
                    .ambient = {0.2F, 0.2F, 0.2F}};
  int width = 1920;
  int height = 1080;
  int msaa = 1;
};

/// The camera of one view of the orbit.
Camera camera_of(const Workload& workload, int view);

/// The triangles, lines and points of one frame.
std::size_t primitive_count(const Workload& workload);

/// The box around the vertices of a surface.
Box box_of(const Surface& surface);

}  // namespace smalti::bench
