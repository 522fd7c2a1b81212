#pragma once

// From the structs of the C API to those of the C++ one. Each function throws Error for a constant or size that it does
// not know, and leaves all other checks to the C++ API.

#include <cstdint>
#include <string>

#include <smalti/renderer.hpp>
#include <smalti/smalti.h>

#include "c/sized.hpp"
#include "c/status.hpp"

// NOLINTBEGIN(readability-identifier-naming): the C header names these.
struct smalti_mesh {
  smalti::Mesh value;
};
struct smalti_texture {
  smalti::Texture value;
};
struct smalti_shader {
  smalti::Shader value;
};
struct smalti_draw_list {
  smalti::DrawList value;
};
struct smalti_renderer {
  smalti::Renderer value;
};
// NOLINTEND(readability-identifier-naming)

namespace smalti::c {

/// Throws Error, naming `field`, unless it is `known` that `value` is one of the field's constants.
inline void require_constant(bool known, std::int64_t value, const char* field) {
  if (!known) {
    reject(field, "is " + std::to_string(value) + ", which is none of its constants");
  }
}

/// For C constants that count from 0 to `Last` in the order of the enumeration that ends with `LastEnumerator`.
template <auto LastEnumerator, int Last>
auto to_enum(std::int32_t constant, const char* field) {
  static_assert(static_cast<int>(LastEnumerator) == Last);
  require_constant(constant >= 0 && constant <= Last, constant, field);
  return static_cast<decltype(LastEnumerator)>(constant);
}

inline Vec3 to_vec3(const float* v) { return {v[0], v[1], v[2]}; }
inline Vec4 to_vec4(const float* v) { return {v[0], v[1], v[2], v[3]}; }
inline Mat4 to_mat4(const float* m) { return {{to_vec4(m), to_vec4(m + 4), to_vec4(m + 8), to_vec4(m + 12)}}; }
inline Color to_rgb(const float* c) { return {c[0], c[1], c[2]}; }
inline Color to_rgba(const float* c) { return {c[0], c[1], c[2], c[3]}; }

inline Format to_format(std::int32_t constant) {
  return to_enum<Format::rgba32f, SMALTI_FORMAT_RGBA32F>(constant, "format");
}

Geometry to_geometry(const smalti_geometry* given);
TextureMap to_texture_map(const smalti_texture_map& map);
Material to_material(const smalti_material* given);
RasterState to_raster_state(const smalti_raster_state* given);
Pass to_pass(const smalti_pass* given);
Target to_target(const smalti_target* given);

}  // namespace smalti::c
