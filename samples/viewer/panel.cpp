#include "panel.hpp"

#include <cinttypes>

#include <imgui.h>

namespace viewer {
namespace {

/// `names` are those of the enumerators in order, each ended by a null.
template <class Enum>
void choose(const char* label, Enum& value, const char* names) {
  int index = static_cast<int>(value);
  ImGui::Combo(label, &index, names, 12);
  value = static_cast<Enum>(index);
}

void show_settings(Settings& settings, bool animated) {
  choose("Projection", settings.projection,
         "perspective\0two-point\0orthographic\0isometric\0dimetric\0trimetric\0cavalier\0cabinet\0fisheye\0"
         "equirectangular\0");
  choose("Shading", settings.look.shading, "unlit\0lambert\0phong\0gouraud\0flat\0pbr\0normals\0");
  choose("Style", settings.look.style, "solid\0wireframe\0hidden-line\0hidden-dashed\0edges\0points\0");
  ImGui::SliderFloat("Explode", &settings.look.explode, 0, 2, "%.2f");
  ImGui::Checkbox("Colour by part", &settings.look.color_by_part);
  bool multisampled = settings.look.msaa > 1;
  ImGui::Checkbox("Anti-aliasing", &multisampled);
  settings.look.msaa = multisampled ? 4 : 1;
  if (animated) {
    ImGui::Checkbox("Play the animation", &settings.playing);
  }
}

void show_statistics(const smalti::FrameStatistics& frame, const smalti::Renderer& renderer) {
  ImGui::Text("%s, %d threads", std::string(smalti::to_string(renderer.isa())).c_str(), renderer.threads());
  ImGui::Text("submitted %10" PRIu64, frame.submitted);
  ImGui::Text("culled    %10" PRIu64, frame.culled);
  ImGui::Text("drawn     %10" PRIu64, frame.drawn);
  ImGui::Text("prepare   %10.2f ms", frame.prepare_ms);
  ImGui::Text("geometry  %10.2f ms", frame.geometry_ms);
  ImGui::Text("tiles     %10.2f ms", frame.tiles_ms);
}

}  // namespace

bool show_panel(Settings& settings, const Status& status, const smalti::Renderer& renderer) {
  ImGui::SetNextWindowPos({10, 10}, ImGuiCond_Once);
  ImGui::SetNextWindowSize({250, 0});
  bool reframe = false;
  if (ImGui::Begin("Smalti", nullptr, ImGuiWindowFlags_NoResize)) {
    show_settings(settings, status.animated);
    reframe = ImGui::Button("Frame the model (F)");
    ImGui::Separator();
    show_statistics(status.frame, renderer);
    ImGui::Separator();
    ImGui::TextWrapped("%s", status.model.c_str());
    ImGui::TextWrapped("%s", status.selection.empty() ? "Click a part to pick it." : status.selection.c_str());
    ImGui::TextDisabled("Drag to orbit, right-drag to pan,\nscroll to zoom. Drop a model here.");
    if (!status.message.empty()) {
      ImGui::PushStyleColor(ImGuiCol_Text, {1, 0.75F, 0.3F, 1});
      ImGui::TextWrapped("%s", status.message.c_str());
      ImGui::PopStyleColor();
    }
  }
  ImGui::End();
  return reframe;
}

}  // namespace viewer
