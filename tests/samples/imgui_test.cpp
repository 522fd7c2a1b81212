#include <gtest/gtest.h>

#include "imgui_backend.hpp"
#include "samples/imgui_demo.hpp"
#include "samples/mesa_imgui.hpp"
#include "support/every_isa.hpp"

namespace smalti::test {
namespace {

class ImGuiSample : public EveryIsa {
 protected:
  static constexpr Color background{0.4F, 0.6F, 0.2F};

  /// Both renderers round a blend in their own way, and Mesa does so again for each layer.
  void expect_demo_as_in_mesa(int width, int height, float scale) {
    const MesaContext context;
    ImGuiDemo demo(width, height, scale);
    ImGuiBackend backend;
    const MesaImGui mesa(width, height);
    using Section = std::initializer_list<const char*>;
    int least_vertices = 0;
    for (const Section section : {Section{},
                                  {"Widgets", "Basic"},
                                  {"Widgets", "Color/Picker Widgets"},
                                  {"Widgets", "Images"},
                                  {"Configuration", "Style"}}) {
      const ImDrawData& data = demo.lay_out(section);
      ASSERT_GT(data.TotalVtxCount, least_vertices) << "the section did not open";
      least_vertices = least_vertices == 0 ? data.TotalVtxCount : least_vertices;
      Bitmap ours(width, height);
      backend.render(renderer, data, target_pixels(ours), background);
      mesa.render(data, background);
      const Bitmap theirs = mesa.picture();
      ASSERT_LE(max_difference(ours, theirs), 3) << save_picture(ours, "imgui") << ' ' << save_picture(theirs, "mesa");
    }
  }

  /// Draws what `fill` adds to a list, over a grey picture.
  template <class Fill>
  void draw(const Fill& fill) {
    const ImGuiDemo context(picture.width, picture.height);
    ImGuiBackend backend;
    ImGui::NewFrame();
    fill(*ImGui::GetBackgroundDrawList());
    ImGui::Render();
    backend.render(renderer, *ImGui::GetDrawData(), target_pixels(picture, Format::bgra8_srgb));
  }

  Bitmap picture{64, 64, {100, 100, 100, 255}};
};

SMALTI_ON_EVERY_ISA(ImGuiSample);

TEST_P(ImGuiSample, DemoWindowMatchesMesa) { expect_demo_as_in_mesa(1280, 720, 1); }

TEST_P(ImGuiSample, DemoWindowMatchesMesaAtTwiceTheScale) { expect_demo_as_in_mesa(2560, 1440, 2); }

TEST_P(ImGuiSample, BlendsStoredValuesOverWhatIsThere) {
  draw([](ImDrawList& list) { list.AddRectFilled({0, 0}, {10, 10}, IM_COL32(200, 0, 100, 51)); });
  EXPECT_EQ(picture.at(9, 9), (Rgba8{100, 80, 120, 255}));
  EXPECT_EQ(picture.at(10, 9), (Rgba8{100, 100, 100, 255}));
}

TEST_P(ImGuiSample, ShowsTheHostsTextures) {
  const Bitmap red(1, 1, {255, 0, 0, 255});
  const Texture texture = Texture::borrow(source_pixels(red, Format::rgba8));
  draw([&](ImDrawList& list) { list.AddImage(ImGuiBackend::texture_id(texture), {4, 4}, {20, 20}); });
  EXPECT_EQ(picture.at(10, 10), (Rgba8{0, 0, 255, 255}));
}

TEST_P(ImGuiSample, DrawsMoreVerticesThanShortIndicesReach) {
  draw([](ImDrawList& list) {
    for (int rectangle = 0; rectangle < 17000; ++rectangle) {
      list.AddRectFilled({0, 0}, {2, 2}, IM_COL32_BLACK);
    }
    list.AddRectFilled({30, 30}, {40, 40}, IM_COL32_WHITE);
  });
  EXPECT_EQ(picture.at(35, 35), (Rgba8{255, 255, 255, 255}));
}

TEST_P(ImGuiSample, RunsACallbackBetweenTheDrawsAroundIt) {
  draw([&](ImDrawList& list) {
    list.AddRectFilled({0, 0}, {10, 10}, IM_COL32_WHITE);
    list.AddCallback(
        [](const ImDrawList*, const ImDrawCmd* command) {
          Bitmap& so_far = *static_cast<Bitmap*>(command->UserCallbackData);
          so_far.at(50, 50) = so_far.at(5, 5);
        },
        &picture);
    list.AddCallback(ImDrawCallback_ResetRenderState, nullptr);  // NOLINT(performance-no-int-to-ptr)
    list.AddRectFilled({0, 0}, {10, 10}, IM_COL32_BLACK);
  });
  EXPECT_EQ(picture.at(50, 50), (Rgba8{255, 255, 255, 255}));
  EXPECT_EQ(picture.at(5, 5), (Rgba8{0, 0, 0, 255}));
}

}  // namespace
}  // namespace smalti::test
