#include "frames/mesa_contender.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <map>
#include <optional>
#include <utility>

#include <smalti/view_queries.hpp>

#include "frames/mesa_program.hpp"
#include "frames/mesa_resources.hpp"

namespace smalti::bench {
namespace {

/// Everything that a draw needs, worked out before the timing.
struct GlDraw {
  GlMesh mesh;
  GlProgram program;
  const Finish* finish;
  std::array<GLuint, 3> textures;
  Mat4 model;
  Mat4 normal_matrix;
  Box bounds;
};

bool is_outside(const Box& box, Vec4 plane) {
  const Vec3 innermost{plane.x > 0 ? box.max.x : box.min.x, plane.y > 0 ? box.max.y : box.min.y,
                       plane.z > 0 ? box.max.z : box.min.z};
  return dot(innermost, {plane.x, plane.y, plane.z}) + plane.w < 0;
}

/// Without the translation, which the transpose would move into the bottom row.
Mat4 normal_matrix_of(Mat4 model) {
  model.columns[3] = {0, 0, 0, 1};
  return transpose(inverse(model));
}

void set_matrix(GLint location, const Mat4& matrix) { glUniformMatrix4fv(location, 1, GL_FALSE, &matrix.columns[0].x); }

void set_enabled(GLenum capability, bool enabled) { (enabled ? glEnable : glDisable)(capability); }

void apply_finish(const GlDraw& draw) {
  const auto& [material, state] = *draw.finish;
  glUseProgram(draw.program.name);
  glUniform4fv(draw.program.base_color, 1, &material.base_color.r);
  glUniform2f(draw.program.metallic_roughness, material.metallic, material.roughness);
  for (GLuint unit = 0; unit < draw.textures.size(); ++unit) {
    if (draw.textures[unit] != 0) {
      glBindTextureUnit(unit, draw.textures[unit]);
    }
  }
  set_enabled(GL_CULL_FACE, state.cull == Cull::back);
  set_enabled(GL_BLEND, state.blend == blend_over);
  glDepthMask(state.depth_write ? GL_TRUE : GL_FALSE);
}

void submit(const GlDraw& draw, const GlDraw* previous, const Mat4& world_to_lighting, const Mat4& world_to_clip) {
  if (previous == nullptr || previous->finish != draw.finish || previous->program.name != draw.program.name) {
    apply_finish(draw);
  }
  if (previous == nullptr || previous->mesh.vertex_array != draw.mesh.vertex_array) {
    glBindVertexArray(draw.mesh.vertex_array);
  }
  set_matrix(draw.program.to_clip, world_to_clip * draw.model);
  if (draw.program.to_lighting >= 0) {
    set_matrix(draw.program.to_lighting, world_to_lighting * draw.model);
    set_matrix(draw.program.normal_matrix, world_to_lighting * draw.normal_matrix);
  } else if (draw.program.normal_matrix >= 0) {
    set_matrix(draw.program.normal_matrix, draw.normal_matrix);
  }
  if (draw.mesh.indexed) {
    glDrawElements(draw.mesh.mode, draw.mesh.count, GL_UNSIGNED_INT, nullptr);
  } else {
    glDrawArrays(draw.mesh.mode, 0, draw.mesh.count);
  }
}

class Llvmpipe final : public Contender {
 public:
  explicit Llvmpipe(const Workload& workload)
      : workload_(workload), framebuffer_(workload.width, workload.height, {.samples = workload.msaa}) {
    prepare_draws();
    if (workload.msaa > 1) {
      resolved_.emplace(workload.width, workload.height);
    }
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_POINT_SPRITE);  // Points are squares, as in the core profile.
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glFrontFace(GL_CW);  // As draw() negates y, to put the top row first and fill by the same rule.
  }

  void draw(int view) override {
    const Camera camera = camera_of(workload_, view);
    const Mat4 world_to_clip = scaling({1, -1, 1}) * camera.projection * camera.view;
    const std::array<Vec4, 6> planes = frustum_planes(camera);
    // The shaders light in a space that has the eye at its origin, and in which the lights are constant.
    const Mat4 world_to_lighting =
        workload_.lighting.sky.follows_camera ? camera.view : translation(-transform_point(inverse(camera.view), {}));
    framebuffer_.bind();
    glDepthMask(GL_TRUE);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    const GlDraw* previous = nullptr;
    for (const GlDraw& draw : draws_) {
      if (std::none_of(planes.begin(), planes.end(), [&](Vec4 plane) { return is_outside(draw.bounds, plane); })) {
        submit(draw, previous, world_to_lighting, world_to_clip);
        previous = &draw;
      }
    }
    if (resolved_) {
      resolve();
    }
    glFinish();
  }

  test::Bitmap picture() override { return (resolved_ ? *resolved_ : framebuffer_).color(); }

 private:
  void resolve() {
    GLint samples = 0;
    glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &samples);
    resolved_->bind();
    glBindFramebuffer(GL_READ_FRAMEBUFFER, static_cast<GLuint>(samples));
    glBlitFramebuffer(0, 0, workload_.width, workload_.height, 0, 0, workload_.width, workload_.height,
                      GL_COLOR_BUFFER_BIT, GL_NEAREST);
  }

  void prepare_draws() {
    std::vector<std::pair<GlMesh, Box>> meshes;
    meshes.reserve(workload_.surfaces.size());
    for (const Surface& surface : workload_.surfaces) {
      meshes.emplace_back(upload_mesh(surface), box_of(surface));
    }
    for (const Item& item : workload_.items) {
      const Finish& finish = workload_.finishes[item.finish];
      const Material& material = finish.material;
      draws_.push_back({.mesh = meshes[item.surface].first,
                        .program = program(workload_.surfaces[item.surface], material),
                        .finish = &finish,
                        .textures = {texture(material.base_map.texture, Format::rgba8_srgb),
                                     texture(material.metallic_roughness_map.texture, Format::rgba8),
                                     texture(material.normal_map.texture, Format::rgba8)},
                        .model = item.model,
                        .normal_matrix = normal_matrix_of(item.model),
                        .bounds = transform_box(item.model, meshes[item.surface].second)});
    }
  }

  GlProgram program(const Surface& surface, const Material& material) {
    const auto [entry, is_new] = programs_.try_emplace(shader_constants(surface, material, workload_.lighting));
    if (is_new) {
      entry->second = compile_program(entry->first);
    }
    return entry->second;
  }

  GLuint texture(const Texture& source, Format format) {
    if (!source) {
      return 0;
    }
    for (const auto& [known, name] : textures_) {
      if (known == source) {
        return name;
      }
    }
    return textures_.emplace_back(source, upload_texture(source, format)).second;
  }

  const Workload& workload_;
  test::MesaContext context_;
  std::map<std::string, GlProgram> programs_;
  std::vector<std::pair<Texture, GLuint>> textures_;
  std::vector<GlDraw> draws_;
  test::MesaFramebuffer framebuffer_;
  std::optional<test::MesaFramebuffer> resolved_;
};

}  // namespace

std::string start_llvmpipe(int threads) {
  if (threads != 0) {
    // llvmpipe counts the threads that rasterize, beside the calling one. With none, the caller does it all.
    setenv("LP_NUM_THREADS", std::to_string(threads == 1 ? 0 : threads).c_str(), 1);
  }
  return test::MesaContext().description();
}

std::unique_ptr<Contender> make_llvmpipe(const Workload& workload) { return std::make_unique<Llvmpipe>(workload); }

}  // namespace smalti::bench
