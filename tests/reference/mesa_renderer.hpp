#pragma once

#include "support/mesa.hpp"
#include "support/test_scene.hpp"

namespace smalti::test {

/// Draws a TestScene with OpenGL, through its fixed functions wherever it has them. It knows `unlit`, `lambert` under
/// one directional light, and `gouraud`, and writes no ids or normals.
class MesaRenderer {
 public:
  MesaRenderer();

  /// With GL_RGBA16, colours are rounded to the scene's format only at the end, as Smalti's are. Depth and stencil are
  /// read only without multisampling.
  Frame render(const TestScene& scene, GLenum color_format) const;

 private:
  void draw(const TestDraw& draw, const TestScene& scene) const;
  void set_shading(const Material& material, const Pass& pass, bool textured) const;

  MesaContext context_;
  GLuint unlit_;
  GLuint lambert_;
};

}  // namespace smalti::test
