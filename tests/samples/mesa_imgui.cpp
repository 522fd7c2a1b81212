#include "samples/mesa_imgui.hpp"

#include <algorithm>
#include <cstddef>

namespace smalti::test {
namespace {

// Row 0 of the framebuffer is the top of the picture, so y is not flipped.
constexpr const char* vertex_source = R"(#version 330
uniform vec4 display;
layout(location = 0) in vec2 position;
layout(location = 1) in vec2 vertex_uv;
layout(location = 2) in vec4 vertex_color;
out vec2 uv;
out vec4 color;
void main() {
  uv = vertex_uv;
  color = vertex_color;
  gl_Position = vec4((position - display.xy) / display.zw * 2 - 1, 0, 1);
})";

constexpr const char* fragment_source = R"(#version 330
uniform sampler2D font;
in vec2 uv;
in vec4 color;
out vec4 result;
void main() { result = color * texture(font, uv); })";

const void* in_buffer(std::size_t offset) {
  return reinterpret_cast<const void*>(offset);  // NOLINT(performance-no-int-to-ptr): OpenGL takes offsets so.
}

void set_scissor(ImVec4 clip, const ImDrawData& data) {
  const auto column = [&](float x) { return static_cast<int>((x - data.DisplayPos.x) * data.FramebufferScale.x); };
  const auto row = [&](float y) { return static_cast<int>((y - data.DisplayPos.y) * data.FramebufferScale.y); };
  glScissor(column(clip.x), row(clip.y), std::max(0, column(clip.z) - column(clip.x)),
            std::max(0, row(clip.w) - row(clip.y)));
}

}  // namespace

MesaImGui::MesaImGui(int width, int height)
    : framebuffer_(width, height, {.color = GL_RGBA8}), program_(link_program(vertex_source, fragment_source)) {
  unsigned char* texels = nullptr;
  int atlas_width = 0;
  int atlas_height = 0;
  ImGui::GetIO().Fonts->GetTexDataAsRGBA32(&texels, &atlas_width, &atlas_height);
  glGenTextures(1, &font_);
  glBindTexture(GL_TEXTURE_2D, font_);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, atlas_width, atlas_height, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);

  glGenBuffers(2, buffers_.data());
  glBindBuffer(GL_ARRAY_BUFFER, buffers_[0]);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers_[1]);
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, sizeof(ImDrawVert), in_buffer(offsetof(ImDrawVert, pos)));
  glVertexAttribPointer(1, 2, GL_FLOAT, GL_FALSE, sizeof(ImDrawVert), in_buffer(offsetof(ImDrawVert, uv)));
  glVertexAttribPointer(2, 4, GL_UNSIGNED_BYTE, GL_TRUE, sizeof(ImDrawVert), in_buffer(offsetof(ImDrawVert, col)));
  for (const GLuint attribute : {0U, 1U, 2U}) {
    glEnableVertexAttribArray(attribute);
  }
  glUseProgram(program_);
  glEnable(GL_BLEND);
  glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
}

MesaImGui::~MesaImGui() {
  glDeleteBuffers(2, buffers_.data());
  glDeleteTextures(1, &font_);
  glDeleteProgram(program_);
}

void MesaImGui::render(const ImDrawData& data, Color background) const {
  glDisable(GL_SCISSOR_TEST);
  glClearColor(background.r, background.g, background.b, background.a);
  glClear(GL_COLOR_BUFFER_BIT);
  glEnable(GL_SCISSOR_TEST);
  glUniform4f(glGetUniformLocation(program_, "display"), data.DisplayPos.x, data.DisplayPos.y, data.DisplaySize.x,
              data.DisplaySize.y);
  for (int index = 0; index < data.CmdListsCount; ++index) {
    const ImDrawList& list = *data.CmdLists[index];
    glBufferData(GL_ARRAY_BUFFER, list.VtxBuffer.size_in_bytes(), list.VtxBuffer.Data, GL_STREAM_DRAW);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, list.IdxBuffer.size_in_bytes(), list.IdxBuffer.Data, GL_STREAM_DRAW);
    for (const ImDrawCmd& command : list.CmdBuffer) {
      set_scissor(command.ClipRect, data);
      glDrawElementsBaseVertex(GL_TRIANGLES, static_cast<GLsizei>(command.ElemCount),
                               sizeof(ImDrawIdx) == 2 ? GL_UNSIGNED_SHORT : GL_UNSIGNED_INT,
                               in_buffer(command.IdxOffset * sizeof(ImDrawIdx)), static_cast<GLint>(command.VtxOffset));
    }
  }
  glDisable(GL_SCISSOR_TEST);
  glFinish();
}

}  // namespace smalti::test
