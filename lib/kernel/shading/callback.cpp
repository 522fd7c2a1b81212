#include "kernel/kernels.hpp"
#include "kernel/shading/stages.hpp"
#include "kernel/texture/sample.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

constexpr std::size_t fragment_multiple = 64;

float* plane_of(FloatPlane& plane) { return reinterpret_cast<float*>(plane.data()); }

template <class Plane, std::size_t Size>
void point_to(std::array<Plane, Size>& pointers, std::array<FloatPlane, Size>& planes, std::size_t count = Size) {
  for (std::size_t component = 0; component < count; ++component) {
    pointers[component] = plane_of(planes[component]);
  }
}

void offer_pixels(const TileWindow& window, FragmentBatch& batch, Fragments& fragments) {
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    const Int16x2Lanes pixels = batch.pixels(vector);
    batch.pixel[0][vector] = to_floats(low_half(pixels)) + static_cast<float>(window.middle_x) / subpixels;
    batch.pixel[1][vector] = to_floats(high_half(pixels)) + static_cast<float>(window.middle_y) / subpixels;
  }
  point_to(fragments.pixel, batch.pixel);
}

void offer_normals(FragmentBatch& batch, Fragments& fragments) {
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    batch.shading_normal.set(vector, normalize(batch.normal[vector]));
  }
  point_to(fragments.normal, batch.shading_normal.planes);
}

void offer_coordinates(UvPlanes& uvs, TextureCoordinates& coordinates) {
  for (std::size_t axis = 0; axis < uvs.size(); ++axis) {
    coordinates.uv[axis] = plane_of(uvs[axis].value);
    coordinates.per_x[axis] = plane_of(uvs[axis].per_x);
    coordinates.per_y[axis] = plane_of(uvs[axis].per_y);
  }
}

}  // namespace

void call_shader(const Program& program, const TileWindow& window, FragmentBatch& batch) {
  const ShaderOptions& options = *program.shader.options;
  const detail::ShaderCall call{program.shader.maps, sample_planes};
  Fragments fragments;
  fragments.count = (batch.size * block_pixels + fragment_multiple - 1) / fragment_multiple * fragment_multiple;
  fragments.call = &call;
  point_to(fragments.color, batch.color.planes);
  if (options.reads_pixel) {
    offer_pixels(window, batch, fragments);
  }
  if (options.reads_position) {
    point_to(fragments.position, batch.position.planes);
  }
  if (options.reads_normal) {
    offer_normals(batch, fragments);
  }
  if (options.reads_coordinates) {
    offer_coordinates(batch.uvs[0], fragments.coordinates);
  }
  for (std::size_t number = 0; number < batch.custom.size(); ++number) {
    point_to(fragments.custom[number], batch.custom[number].planes,
             static_cast<std::size_t>(program.vertices.custom_components[number]));
  }
  if (options.discards) {
    std::memset(plane_of(batch.discard), 0, sizeof batch.discard);
    fragments.discard = plane_of(batch.discard);
  }
  program.shader.call(program.shader.function, fragments);
  if (options.discards) {
    batch.keep_only([&batch](std::size_t vector) { return batch.discard[vector] == 0.0F; });
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
