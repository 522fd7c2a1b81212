#include "samples/imgui_demo.hpp"

#include <imgui_internal.h>

namespace smalti::test {

ImGuiDemo::ImGuiDemo(int width, int height, float scale) : context_(ImGui::CreateContext()) {
  context_->IO.IniFilename = nullptr;
  context_->IO.DisplaySize = {static_cast<float>(width) / scale, static_cast<float>(height) / scale};
  context_->IO.DisplayFramebufferScale = {scale, scale};
}

ImGuiDemo::~ImGuiDemo() { ImGui::DestroyContext(context_); }

const ImDrawData& ImGuiDemo::lay_out(std::initializer_list<const char*> section) {
  // The first frame makes the window, and its layout settles over the next ones.
  for (int frame = 0; frame < 4; ++frame) {
    ImGui::NewFrame();
    ImGui::ShowDemoWindow();
    ImGui::Render();
    ImGuiWindow& window = *context_->WindowsFocusOrder.back();
    window.StateStorage.Clear();
    // A header's id comes from the window's, and a tree node's from that of the node around it.
    ImGuiID parent = window.ID;
    for (const char* const& label : section) {
      const ImGuiID id = ImHashStr(label, 0, parent);
      window.StateStorage.SetBool(id, true);
      parent = &label == section.begin() ? parent : id;
    }
  }
  return *ImGui::GetDrawData();
}

}  // namespace smalti::test
