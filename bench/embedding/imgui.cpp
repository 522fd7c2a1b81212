// A frame is everything from ImGui's draw data to finished pixels, the clear included.

#include <cstdio>
#include <stdexcept>
#include <string>

#include "comparisons.hpp"
#include "imgui_backend.hpp"
#include "samples/imgui_demo.hpp"
#include "samples/mesa_imgui.hpp"

namespace smalti::bench {
namespace {

void race_demo_window(int width, int height, const char* name, std::initializer_list<const char*> section) {
  constexpr Color background{0.4F, 0.6F, 0.2F};
  test::ImGuiDemo demo(width, height);
  ImGuiBackend backend;
  const ImDrawData& data = demo.lay_out(section);

  Renderer renderer;
  test::Bitmap picture(width, height);
  const test::MesaImGui mesa(width, height);
  const auto ours = [&] { backend.render(renderer, data, target_pixels(picture), background); };
  const auto theirs = [&] { mesa.render(data, background); };
  ours();
  theirs();
  if (const int difference = max_difference(picture, mesa.picture()); difference > 3) {
    throw std::runtime_error(std::string(name) + " differs from Mesa's by " + std::to_string(difference));
  }
  const Duel duel = race(theirs, ours);
  std::printf("| %s | %dx%d | %d | %.3f | %.3f | %.2f |\n", name, width, height, data.TotalIdxCount / 3,
              duel.best_subject_ms(), duel.best_baseline_ms(), duel.ratio());
}

}  // namespace

void compare_imgui_with_llvmpipe() {
  const test::MesaContext context;
  const Renderer renderer;
  std::printf("Smalti with %s on %d threads, and %s\n\n", std::string(to_string(renderer.isa())).c_str(),
              renderer.threads(), context.description().c_str());
  std::puts(
      "| ImGui's demo window | size | triangles | Smalti ms | llvmpipe ms | times as fast "
      "|\n|---|---|---|---|---|---|");
  race_demo_window(1280, 720, "as it opens", {});
  race_demo_window(1280, 720, "basic widgets", {"Widgets", "Basic"});
  race_demo_window(1280, 720, "colour pickers", {"Widgets", "Color/Picker Widgets"});
  race_demo_window(1920, 1080, "basic widgets", {"Widgets", "Basic"});
  std::puts("");
}

}  // namespace smalti::bench
