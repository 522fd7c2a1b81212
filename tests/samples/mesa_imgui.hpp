#pragma once

#include <array>

#include <imgui.h>

#include "support/mesa.hpp"

namespace smalti::test {

/// Draws the current ImGui context's frames in the current OpenGL context, with the state that ImGui asks of a backend.
/// Every draw gets the font atlas for its texture.
class MesaImGui {
 public:
  MesaImGui(int width, int height);
  MesaImGui(const MesaImGui&) = delete;
  MesaImGui& operator=(const MesaImGui&) = delete;
  ~MesaImGui();

  /// Clears, uploads the vertices, draws, and waits for the picture.
  void render(const ImDrawData& data, Color background) const;

  [[nodiscard]] Bitmap picture() const { return framebuffer_.color(); }

 private:
  MesaFramebuffer framebuffer_;
  GLuint program_;
  GLuint font_ = 0;
  std::array<GLuint, 2> buffers_{};
};

}  // namespace smalti::test
