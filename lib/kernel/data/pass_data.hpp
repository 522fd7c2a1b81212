#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include <smalti/pass.hpp>

#include "kernel/data/program.hpp"

namespace smalti::kernel {

/// Some clusters of a mesh, drawn once for each of some consecutive model matrices.
struct Draw {
  const MeshData* mesh = nullptr;  ///< Null for borrowed geometry.
  std::uint32_t borrowed = 0;      ///< The index of borrowed geometry in PassData::borrowed.
  std::uint32_t program = 0;
  std::uint32_t first_model = 0;
  std::uint32_t first_cluster = 0;
  std::uint32_t cluster_count = 0;  ///< For borrowed geometry, this is an upper bound.
  std::uint32_t id = 0;
  Color base_color{};
  bool partial = false;  ///< Only the primitives whose numbers are in the range below are drawn.
  std::uint32_t first_primitive = 0;
  std::uint32_t primitive_count = 0;
};

/// The sides of a rectangle in normalized device coordinates.
struct DeviceBox {
  float low_x = 0;
  float high_x = 0;
  float low_y = 0;
  float high_y = 0;
};

/// The direction toward the viewer in eye space, as a linear function of the pixel. It is not of unit length.
struct ViewRays {
  Vec3 at_centre{};  ///< At the centre of the viewport.
  Vec3 per_x{};
  Vec3 per_y{};
};

/// From the world to the window.
struct ViewTransform {
  Mat4 to_eye{};
  Mat4 projection{};
  float lowest_z = -1;  ///< The least z in the clip volume, in units of w.
  Vec3 scale{};         ///< With `offset`, from normalized device coordinates to subpixels and window depth.
  Vec3 offset{};
  DeviceBox inner_guard{};
  DeviceBox outer_guard{};
  Vec4 eye{};  ///< In eye space: a point, or for a parallel projection the direction toward the viewer.
  ViewRays rays{};
};

/// A light in eye space.
struct LightData {
  Vec3 color{};
  bool positional = false;
  Vec3 toward{};  ///< The unit vector against the light's travel.
  Vec3 position{};
  float inverse_range_squared = 0;  ///< It follows `position`, so that both load as one Vec4.
  float cone_scale = 0;  ///< With `cone_offset`, from the cosine off the axis to 0 at the rim and 1 in the core.
  float cone_offset = 1;
};

/// Ambient light and sky together. Where the sine of the elevation is s, they give horizon + tilt·s + poles·|s|.
struct AmbientLight {
  Vec3 horizon{};
  Vec3 tilt{};
  Vec3 poles{};
  Vec3 up{};
  bool varies = false;
};

struct Illumination {
  std::span<const LightData> lights{};
  bool has_ranges = false;  ///< Some light ends at a range.
  AmbientLight ambient{};
  float exposure = 1;
  ToneCurve tone_curve = ToneCurve::none;
};

/// One image of the target.
struct Attachment {
  std::byte* data = nullptr;  ///< Null if the target has none.
  std::ptrdiff_t pitch = 0;
  bool loaded = false;
  bool stored = false;
};

struct Attachments {
  int width = 0;
  int height = 0;
  Attachment color{};
  Attachment depth{};
  Attachment stencil{};
  Attachment ids{};
  Attachment normals{};
  Format format = Format::rgba8_srgb;
  AlphaMode alpha = AlphaMode::as_blended;  ///< Unless it is `as_blended`, tiles keep colour multiplied by alpha.
  Color clear_color{};                      ///< It is clamped and multiplied by alpha as the tiles need.
  float clear_depth = 1;
  std::uint8_t clear_stencil = 0;
  std::uint32_t clear_id = 0;
  Vec3 clear_normal{};
};

/// All that the kernels read in one pass. Its work is counted in clusters, through every instance of every draw.
struct PassData {
  std::span<const Draw> draws{};
  const std::uint64_t* work_starts = nullptr;  ///< Where each draw's work begins, and after them where the last ends.
  const Mat4* models = nullptr;
  const MeshData* borrowed = nullptr;
  const Program* programs = nullptr;
  ViewTransform view{};
  Illumination illumination{};
  Fog fog{};
  Attachments target{};
  std::size_t samples = 1;
  bool uses_stencil = false;
};

}  // namespace smalti::kernel
