#pragma once

// A Dear ImGui renderer backend. Copy this file and imgui_backend.cpp into your application, and link smalti::core.
//
//     ImGui::CreateContext();
//     smalti::ImGuiBackend backend;                      // after adding fonts
//     ...
//     ImGui::Render();
//     backend.render(renderer, *ImGui::GetDrawData(), {window_pixels, width, height, pitch, smalti::Format::bgra8});

#include <optional>

#include <imgui.h>

#include <smalti/renderer.hpp>

namespace smalti {

/// Draws the current ImGui context's frames. The context must outlive it.
class ImGuiBackend {
 public:
  /// Registers with the context, and calls update_fonts().
  ImGuiBackend();
  ImGuiBackend(const ImGuiBackend&) = delete;
  ImGuiBackend& operator=(const ImGuiBackend&) = delete;
  ImGuiBackend(ImGuiBackend&&) = delete;
  ImGuiBackend& operator=(ImGuiBackend&&) = delete;
  ~ImGuiBackend();

  /// Builds the font atlas and makes a texture of it. Call it between frames, after fonts have changed.
  void update_fonts();

  /// What ImGui::Image takes for `texture`, which must live until render() returns. ImGui works on colours as they are
  /// stored, so make the texture with Format::rgba8 or Format::bgra8, also from sRGB pixels.
  static ImTextureID texture_id(const Texture& texture);

  /// Draws `data` over what `pixels` hold, or over `background`. Like ImGui's own backends it blends stored values,
  /// whether or not the format is sRGB. A draw callback finds all that comes before it already in `pixels`.
  void render(Renderer& renderer, const ImDrawData& data, Pixels pixels, std::optional<Color> background = {});

 private:
  ImGuiIO& io_;
  Texture font_;
  DrawList draws_;
};

}  // namespace smalti
