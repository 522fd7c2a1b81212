#pragma once

/// Gives a Workload's data to the current OpenGL context, which owns the objects that these return.

#include <smalti/scene.hpp>

#include "support/mesa.hpp"

namespace smalti::bench {

/// Static buffers, and how to draw them.
struct GlMesh {
  GLuint vertex_array = 0;
  GLenum mode = GL_TRIANGLES;
  GLsizei count = 0;
  bool indexed = false;
};

/// Interleaves the attributes, at locations 0 to 4: position, normal, uv, colour and tangent. Triangles are put in the
/// order that suits the vertex cache, and vertices in the order of their use.
GlMesh upload_mesh(const Surface& surface);

/// A trilinear, repeating texture with mipmaps. `format` is rgba8_srgb for colours, and rgba8 for data.
GLuint upload_texture(const Texture& texture, Format format);

}  // namespace smalti::bench
