#include "frames/mesa_resources.hpp"

#include <array>
#include <stdexcept>

#include <meshoptimizer.h>

#include <smalti/renderer.hpp>

#include "support/shapes.hpp"

namespace smalti::bench {
namespace {

using Attributes = std::array<Attribute, 5>;

std::vector<float> interleave(const Attributes& attributes) {
  std::vector<float> vertices;
  for (std::size_t vertex = 0; vertex < attributes[0].count; ++vertex) {
    for (const Attribute& attribute : attributes) {
      if (attribute.count != 0) {
        const auto components = static_cast<std::size_t>(attribute.components);
        const float* first = static_cast<const float*>(attribute.data) + vertex * components;
        vertices.insert(vertices.end(), first, first + components);
      }
    }
  }
  return vertices;
}

template <class Value>
GLuint upload_buffer(GLenum target, const std::vector<Value>& values) {
  GLuint buffer = 0;
  glGenBuffers(1, &buffer);
  glBindBuffer(target, buffer);
  glBufferData(target, static_cast<GLsizeiptr>(values.size() * sizeof(Value)), values.data(), GL_STATIC_DRAW);
  return buffer;
}

void describe_vertices(const Attributes& attributes, GLuint buffer, std::size_t stride) {
  glBindVertexBuffer(0, buffer, 0, static_cast<GLsizei>(stride));
  GLuint offset = 0;
  for (GLuint location = 0; location < attributes.size(); ++location) {
    if (const Attribute& attribute = attributes[location]; attribute.count != 0) {
      glEnableVertexAttribArray(location);
      glVertexAttribFormat(location, attribute.components, GL_FLOAT, GL_FALSE, offset);
      glVertexAttribBinding(location, 0);
      offset += static_cast<GLuint>(attribute.components) * GLuint{sizeof(float)};
    }
  }
}

GLenum mode_of(Topology topology) {
  switch (topology) {
    case Topology::triangles:
      return GL_TRIANGLES;
    case Topology::lines:
      return GL_LINES;
    case Topology::points:
      return GL_POINTS;
    default:
      throw std::runtime_error("the benchmark draws no strips, loops or fans");
  }
}

/// A Texture does not show its texels, so this draws them, one a pixel.
test::Bitmap texels_of(const Texture& texture, Format format) {
  constexpr std::array<Vec2, 3> corners{{{-1, 1}, {-1, -3}, {3, 1}}};
  constexpr std::array<Vec2, 3> uvs{{{0, 0}, {0, 2}, {2, 0}}};
  constexpr Sampler nearest{Filter::nearest, Filter::nearest, MipFilter::none};
  DrawList draws;
  draws.add(Geometry{.positions = corners, .uvs = uvs}, {},
            {.shading = Shading::unlit, .base_map = {texture, nearest}});
  test::Bitmap texels(texture.width(), texture.height());
  Renderer().render(draws, {}, {.color = test::target_pixels(texels, format)});
  return texels;
}

}  // namespace

GlMesh upload_mesh(const Surface& surface) {
  const Geometry geometry = geometry_of(surface);
  const Attributes attributes{geometry.positions, geometry.normals, geometry.uvs, geometry.colors, geometry.tangents};
  std::vector<float> vertices = interleave(attributes);
  std::vector<std::uint32_t> indices = surface.indices;
  const std::size_t vertex_count = surface.positions.size();
  const std::size_t stride = vertices.size() / vertex_count * sizeof(float);
  if (surface.topology == Topology::triangles && !indices.empty()) {
    meshopt_optimizeVertexCache(indices.data(), indices.data(), indices.size(), vertex_count);
    meshopt_optimizeVertexFetch(vertices.data(), indices.data(), indices.size(), vertices.data(), vertex_count, stride);
  }
  GlMesh mesh{.mode = mode_of(surface.topology),
              .count = static_cast<GLsizei>(indices.empty() ? vertex_count : indices.size()),
              .indexed = !indices.empty()};
  glGenVertexArrays(1, &mesh.vertex_array);
  glBindVertexArray(mesh.vertex_array);
  describe_vertices(attributes, upload_buffer(GL_ARRAY_BUFFER, vertices), stride);
  if (mesh.indexed) {
    upload_buffer(GL_ELEMENT_ARRAY_BUFFER, indices);
  }
  return mesh;
}

GLuint upload_texture(const Texture& texture, Format format) {
  const test::Bitmap texels = texels_of(texture, format);
  GLuint name = 0;
  glGenTextures(1, &name);
  glBindTexture(GL_TEXTURE_2D, name);
  glTexImage2D(GL_TEXTURE_2D, 0, format == Format::rgba8_srgb ? GL_SRGB8_ALPHA8 : GL_RGBA8, texels.width, texels.height,
               0, GL_RGBA, GL_UNSIGNED_BYTE, texels.values.data());
  glGenerateMipmap(GL_TEXTURE_2D);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  return name;
}

}  // namespace smalti::bench
