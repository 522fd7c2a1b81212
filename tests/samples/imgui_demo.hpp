#pragma once

#include <initializer_list>

#include <imgui.h>

namespace smalti::test {

/// An ImGui context, current while this lives, that lays out ImGui's own demo window.
class ImGuiDemo {
 public:
  /// The display has this many pixels, and `scale` of them to each of ImGui's units.
  ImGuiDemo(int width, int height, float scale = 1);
  ImGuiDemo(const ImGuiDemo&) = delete;
  ImGuiDemo& operator=(const ImGuiDemo&) = delete;
  ~ImGuiDemo();

  /// The draws of the window with a section opened, such as {"Widgets", "Basic"}. The font atlas must be built.
  /// They are valid until the next frame.
  const ImDrawData& lay_out(std::initializer_list<const char*> section);

 private:
  ImGuiContext* context_;
};

}  // namespace smalti::test
