#include "imgui_backend.hpp"

#include <algorithm>
#include <cstddef>

#include <smalti/projection.hpp>

namespace smalti {
namespace {

static_assert(IM_COL32_R_SHIFT == 0, "vertex colours must be packed with red first");

Format without_srgb(Format format) {
  if (format == Format::rgba8_srgb) {
    return Format::rgba8;
  }
  return format == Format::bgra8_srgb ? Format::bgra8 : format;
}

Geometry geometry_of(const ImDrawList& list, const ImDrawCmd& command) {
  const ImDrawVert* first = list.VtxBuffer.Data + command.VtxOffset;
  const std::size_t count = static_cast<std::size_t>(list.VtxBuffer.Size) - command.VtxOffset;
  return {.positions = {&first->pos, count, 2, sizeof *first},
          .uvs = {&first->uv, count, 2, sizeof *first},
          .colors = {&first->col, count, 4, sizeof *first, ComponentType::unorm8},
          .indices = {list.IdxBuffer.Data + command.IdxOffset, command.ElemCount}};
}

Material material_of(const ImDrawCmd& command) {
  const auto* texture = static_cast<const Texture*>(command.GetTexID());
  return {.shading = Shading::unlit, .base_map = {.texture = texture != nullptr ? *texture : Texture()}};
}

Rect scissor_of(const ImDrawCmd& command, const ImDrawData& data, const Viewport& viewport) {
  const auto column = [&](float x) {
    const float pixel = (x - data.DisplayPos.x) * data.FramebufferScale.x;
    return static_cast<int>(std::clamp(pixel, 0.0F, static_cast<float>(viewport.width)));
  };
  const auto row = [&](float y) {
    const float pixel = (y - data.DisplayPos.y) * data.FramebufferScale.y;
    return static_cast<int>(std::clamp(pixel, 0.0F, static_cast<float>(viewport.height)));
  };
  const ImVec4 clip = command.ClipRect;
  return {column(clip.x), row(clip.y), column(clip.z) - column(clip.x), row(clip.w) - row(clip.y)};
}

}  // namespace

ImGuiBackend::ImGuiBackend() : io_(ImGui::GetIO()) {
  update_fonts();
  io_.BackendRendererName = "smalti";
  io_.BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
}

ImGuiBackend::~ImGuiBackend() {
  io_.Fonts->SetTexID(nullptr);
  io_.BackendRendererName = nullptr;
  io_.BackendFlags &= ~ImGuiBackendFlags_RendererHasVtxOffset;
}

void ImGuiBackend::update_fonts() {
  unsigned char* texels = nullptr;
  int width = 0;
  int height = 0;
  io_.Fonts->GetTexDataAsRGBA32(&texels, &width, &height);
  font_ = Texture({texels, width, height, 0, Format::rgba8}, {.mipmaps = false});
  io_.Fonts->SetTexID(texture_id(font_));
}

ImTextureID ImGuiBackend::texture_id(const Texture& texture) { return const_cast<Texture*>(&texture); }

void ImGuiBackend::render(Renderer& renderer, const ImDrawData& data, Pixels pixels, std::optional<Color> background) {
  const Viewport viewport{.width = static_cast<int>(data.DisplaySize.x * data.FramebufferScale.x),
                          .height = static_cast<int>(data.DisplaySize.y * data.FramebufferScale.y)};
  if (viewport.width <= 0 || viewport.height <= 0) {
    return;  // The window is minimized.
  }
  const ImVec2 corner = data.DisplayPos;
  const Window display{corner.x, corner.x + data.DisplaySize.x, corner.y + data.DisplaySize.y, corner.y};
  Pass pass{
      .camera = {.projection = orthographic(display)}, .lighting = {}, .clear_color = background, .viewport = viewport};
  pixels.format = without_srgb(pixels.format);
  const auto flush = [&] {
    renderer.render(draws_, pass, {.color = pixels});
    draws_.clear();
    pass.clear_color = std::nullopt;
  };

  draws_.clear();  // An exception may have left draws of vertices that are gone.
  for (int index = 0; index < data.CmdListsCount; ++index) {
    const ImDrawList& list = *data.CmdLists[index];
    for (const ImDrawCmd& command : list.CmdBuffer) {
      const Rect scissor = scissor_of(command, data, viewport);
      if (command.UserCallback == nullptr && command.ElemCount > 0 && scissor.width > 0 && scissor.height > 0) {
        draws_.add(geometry_of(list, command), {}, material_of(command),
                   {.depth_test = false, .blend = blend_over, .scissor = scissor});
        // NOLINTNEXTLINE(performance-no-int-to-ptr): ImGui's constant is such a cast.
      } else if (command.UserCallback != nullptr && command.UserCallback != ImDrawCallback_ResetRenderState) {
        flush();
        command.UserCallback(&list, &command);
      }
    }
  }
  flush();
}

}  // namespace smalti
