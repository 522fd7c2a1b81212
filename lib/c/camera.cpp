#include <cstring>

#include <smalti/camera.hpp>
#include <smalti/projection.hpp>

#include "c/convert.hpp"

namespace {

using namespace smalti::c;

void store(const smalti::Mat4& value, float* matrix) { std::memcpy(required(matrix, "matrix"), &value, sizeof value); }

}  // namespace

smalti_status smalti_look_at(const float eye[3], const float target[3], const float up[3], float matrix[16]) {
  return guarded([&] {
    store(smalti::look_at(to_vec3(required(eye, "eye")), to_vec3(required(target, "target")),
                          to_vec3(required(up, "up"))),
          matrix);
  });
}

smalti_status smalti_perspective(float field_of_view, float aspect, float z_near, float z_far, float matrix[16]) {
  return guarded([&] { store(smalti::perspective(field_of_view, aspect, z_near, z_far), matrix); });
}

smalti_status smalti_orthographic(float left, float right, float bottom, float top, float z_near, float z_far,
                                  float matrix[16]) {
  return guarded([&] { store(smalti::orthographic({left, right, bottom, top}, z_near, z_far), matrix); });
}
