#include "frame/fixture.hpp"

namespace smalti::test {
namespace {

class Errors : public testing::Test {
 protected:
  // Whether a render that `spoil` has changed fails, names the field, and writes nothing.
  template <class Spoil>
  testing::AssertionResult render_fails(std::string_view field, Spoil spoil) {
    DrawList list;
    list.add(shape.geometry());
    Frame frame(8, 8);
    Pass pass;
    Target target = frame.target();
    spoil(pass, target);
    const testing::AssertionResult failed = fails_naming(field, [&] { renderer.render(list, pass, target); });
    return failed ? same_frame(frame, Frame(8, 8)) : failed;
  }

  // Whether adding a draw fails, names the field, and leaves the list empty.
  testing::AssertionResult add_fails(std::string_view field, const Material& material, const RasterState& state = {},
                                     const DrawOptions& options = {}) const {
    DrawList list;
    const auto failed = fails_naming(field, [&] { list.add(Mesh(shape.geometry()), {}, material, state, options); });
    return failed ? testing::AssertionResult(list.size() == 0) : failed;
  }

  Shape shape = square();
  Renderer renderer;
};

TEST_F(Errors, TargetsAreChecked) {
  EXPECT_TRUE(render_fails("depth", [](Pass&, Target& target) { target.depth.width = 7; }));
  EXPECT_TRUE(render_fails("pitch", [](Pass&, Target& target) { target.color.pitch = 31; }));
  EXPECT_TRUE(render_fails("pitch", [](Pass&, Target& target) { target.ids.pitch = -4; }));
  EXPECT_TRUE(render_fails("color", [](Pass&, Target& target) { target = {{target.color.data, -8, 8}}; }));
  EXPECT_TRUE(render_fails("color", [](Pass&, Target& target) {
    target = {{target.color.data, max_image_size + 1, 1}};
  }));
  EXPECT_TRUE(render_fails("format", [](Pass&, Target& target) { target.color.format = static_cast<Format>(7); }));
  EXPECT_TRUE(render_fails("Target", [](Pass&, Target& target) { target = {}; }));
}

TEST_F(Errors, PassesAreChecked) {
  EXPECT_TRUE(render_fails("msaa", [](Pass& pass, Target&) { pass.msaa = 2; }));
  EXPECT_TRUE(render_fails("viewport", [](Pass& pass, Target&) { pass.viewport = Viewport{0, 0, -1, 8}; }));
  EXPECT_TRUE(render_fails("far_depth", [](Pass& pass, Target&) { pass.viewport = Viewport{0, 0, 8, 8, 0, 2}; }));
  EXPECT_TRUE(render_fails("view", [](Pass& pass, Target&) { pass.camera.view.columns[3].x = not_a_number; }));
  EXPECT_TRUE(render_fails("projection", [](Pass& pass, Target&) { pass.camera.projection.columns[0].x = infinity; }));
  EXPECT_TRUE(render_fails("Fog::end", [](Pass& pass, Target&) { pass.fog = {.mode = FogMode::linear, .start = 1}; }));
  EXPECT_TRUE(render_fails("direction", [](Pass& pass, Target&) { pass.lighting.lights = {{.direction = {}}}; }));
  EXPECT_TRUE(render_fails("up", [](Pass& pass, Target&) { pass.lighting.sky.up = {}; }));
}

TEST_F(Errors, BorrowedIndicesAreCheckedByEachRender) {
  EXPECT_TRUE(render_fails("ind", [&](Pass&, Target&) { shape.indices[5] = 4; }));
}

TEST_F(Errors, DrawsAreChecked) {
  EXPECT_TRUE(add_fails("point_size", {}, {.point_size = 0}));
  EXPECT_TRUE(add_fails("line_width", {}, {.line_width = 1025}));
  EXPECT_TRUE(add_fails("line_width", {}, {.line_width = not_a_number}));
  EXPECT_TRUE(add_fails("pixels_per_bit", {}, {.dashes = {1, 0}}));
  EXPECT_TRUE(add_fails("scissor", {}, {.scissor = Rect{0, 0, -1, 1}}));
  EXPECT_TRUE(add_fails("clip_planes", {}, {.clip_planes = {Vec4{not_a_number}}}));
  EXPECT_TRUE(add_fails("uv_set", {.base_map = {.uv_set = 2}}));
  EXPECT_TRUE(add_fails("shading", {.shading = static_cast<Shading>(7)}));
  EXPECT_TRUE(add_fails("range", {}, {}, {.range = IndexRange{3, 6}}));
  EXPECT_TRUE(add_fails("range", {}, {}, {.range = IndexRange{1, 3}}));
  EXPECT_TRUE(add_fails("range", {}, {}, {.range = IndexRange{3, SIZE_MAX}}));
}

TEST_F(Errors, ResourcesAreChecked) {
  const std::vector<Vec3> three(3);
  const Bitmap pixel(1, 1);
  EXPECT_TRUE(fails_naming("normals", [&] { return Mesh({.positions = shape.positions, .normals = three}); }));
  EXPECT_TRUE(fails_naming("ind", [&] { return Mesh({.positions = three, .indices = shape.indices}); }));
  EXPECT_TRUE(fails_naming("positions", [&] { return Mesh({.positions = {nullptr, 3, 3}}); }));
  EXPECT_TRUE(fails_naming("positions", [&] { return Mesh({.positions = {three.data(), 1, 5}}); }));
  EXPECT_TRUE(fails_naming("pixels", [] { return Texture({nullptr, 1, 1}); }));
  EXPECT_TRUE(fails_naming("pixels", [&] { return Texture({pixel.values.data(), 0, 1}); }));
  EXPECT_TRUE(fails_naming("pixels", [&] { return Texture::borrow({pixel.values.data(), 1, max_image_size + 1}); }));
  EXPECT_TRUE(fails_naming("function", [] { return Shader(nullptr); }));
}

TEST_F(Errors, RenderersAreChecked) {
  EXPECT_TRUE(fails_naming("threads", [] { return Renderer({.threads = -1}); }));
  const Isa foreign = supported_isas().front() == Isa::neon ? Isa::sse2 : Isa::neon;
  EXPECT_TRUE(fails_naming(to_string(foreign), [&] { return Renderer({.isa = foreign}); }));
  EXPECT_EQ(renderer.isa(), supported_isas().back());
  EXPECT_EQ(Renderer({.threads = 1}).threads(), 1);
}

}  // namespace
}  // namespace smalti::test
