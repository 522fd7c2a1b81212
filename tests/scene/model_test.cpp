#include <limits>

#include <gtest/gtest.h>

#include "shapes.hpp"
#include "support/checks.hpp"

namespace smalti::test {
namespace {

TEST(SceneMeasures, FollowTheNodeTreeAndCountInstances) {
  Scene scene = scene_of({cube(), {.positions = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}}, .topology = Topology::line_loop}});
  // The child comes first. Its parent turns it a quarter about z, after scaling it.
  scene.nodes = {{.parent = 1, .translation = {3, 0, 0}}, {.rotation = {0, 0, 2, 2}, .scale = {2, 1, 1}}};
  scene.parts[0].node = 0;
  scene.parts[0].instances = {{}, translation({0, 0, 5})};
  scene.origin = {1e7, 0, 0};
  const PreparedScene prepared(scene);
  const Measures first = prepared.part_measures()[0];
  EXPECT_EQ(first.min, (Position{1e7 - 1, 4, -1}));
  EXPECT_EQ(first.max, (Position{1e7 + 1, 8, 6}));
  const Measures whole = prepared.measures();
  EXPECT_EQ(whole.min.y, 0);
  EXPECT_EQ(whole.triangles, 24);
  EXPECT_EQ(whole.lines, 3);
  EXPECT_EQ(whole.vertices, 19);
}

TEST(SceneMeasures, IgnoreTheLastRowsOfMatrices) {
  const Mat4 spoilt{{{{1, 0, 0, 5}, {0, 1, 0, 6}, {0, 0, 1, 7}, {1, 0, 0, 0}}}};
  Scene scene = scene_of({cube()});
  scene.nodes = {{.matrix = spoilt}, {.parent = 0, .matrix = spoilt}};
  scene.parts[0].node = 1;
  scene.parts[0].instances = {spoilt};
  EXPECT_EQ(PreparedScene(scene).measures().max, (Position{4, 1, 1}));
}

TEST(SceneMeasures, AreTightAroundATurnedPart) {
  Scene scene = scene_of({ball({}, 1)});
  scene.parts[0].instances = {rotation({1, 2, 3}, 1)};
  EXPECT_NEAR(PreparedScene(scene).measures().max.x, 1, 0.005);
}

TEST(SceneMeasures, LeaveOutWhatIsUnusedOrNotFinite) {
  constexpr float nan = std::numeric_limits<float>::quiet_NaN();
  Scene scene = scene_of({cube(), cube()});
  Surface& surface = scene.shapes[0].surfaces[0];
  surface.positions.insert(surface.positions.end(), {{nan, 0, 0}, {50, 0, 0}, {90, 0, 0}});
  surface.indices.insert(surface.indices.end(), {0, 8, 9});
  scene.parts[1].instances = {translation({nan, 0, 0})};
  const PreparedScene prepared(scene);
  EXPECT_EQ(prepared.measures().max, (Position{1, 1, 1}));
  EXPECT_EQ(prepared.measures().non_finite, 1 + 12);
  const Look look{.style = Style::edges, .clip_planes = {{0, 0, -1, 0}}, .cap = true, .explode = 1};
  EXPECT_EQ(moments_of_part(render(prepared, {front_view(4), look}, 40, 40), 1).area, 400);
}

TEST(SceneCheck, NamesThePieceAtFault) {
  const auto refused = [](std::string_view words, void (*spoil)(Scene&)) {
    Scene scene = scene_of({cube()});
    scene.nodes = {{.name = "hub"}, {.parent = 0}};
    spoil(scene);
    return fails_naming(words, [&] { return PreparedScene(scene); });
  };
  EXPECT_TRUE(refused("node 0 (hub) is its own ancestor", [](Scene& s) { s.nodes[0].parent = 1; }));
  EXPECT_TRUE(refused("node 1 names a parent", [](Scene& s) { s.nodes[1].parent = 2; }));
  EXPECT_TRUE(refused("shape 0 has an index", [](Scene& s) { s.shapes[0].surfaces[0].indices[5] = 8; }));
  EXPECT_TRUE(refused("shape 0 has an attribute", [](Scene& s) { s.shapes[0].surfaces[0].uvs.resize(3); }));
  EXPECT_TRUE(refused("shape 0 names a material", [](Scene& s) { s.shapes[0].surfaces[0].material = 0; }));
  EXPECT_TRUE(refused("material 0 (tin) is invalid: Material::metallic",
                      [](Scene& s) { s.materials = {{.name = "tin", .material = {.metallic = 2}}}; }));
  EXPECT_TRUE(refused("part 0 names a shape", [](Scene& s) { s.parts[0].shape = 1; }));
  EXPECT_TRUE(refused("light 0 names a node", [](Scene& s) { s.lights = {{.node = 2}}; }));
  EXPECT_TRUE(refused("skin 0 names a joint", [](Scene& s) { s.skins = {{.joints = {2}}}; }));
  EXPECT_TRUE(refused("joint that its skin lacks", [](Scene& s) {
    s.skins = {{.joints = {0}}};
    s.parts[0].skin = 0;
    s.shapes[0].surfaces[0].joint_sets = {{.joints = {8, {1, 0, 0, 0}}, .weights = std::vector(8, Vec4{1, 0, 0, 0})}};
  }));
  EXPECT_TRUE(
      refused("moves a vertex past", [](Scene& s) { s.shapes[0].surfaces[0].morph_targets = {{.vertices = {8}}}; }));
  EXPECT_TRUE(refused("sparse morph target", [](Scene& s) {
    s.shapes[0].surfaces[0].morph_targets = {{.positions = std::vector<Vec3>(8), .vertices = {7}}};
  }));
  EXPECT_TRUE(refused("out of order", [](Scene& s) { s.animations = {{.channels = {{.times = {1, 0}}}}}; }));
  EXPECT_TRUE(refused("do not match", [](Scene& s) {
    s.animations = {{.channels = {{.times = {0}, .values = {1, 2}}}}};
  }));
}

TEST(SceneCheck, VeryDeepTreeNeedsNoStack) {
  Scene scene = scene_of({cube()});
  for (std::size_t node = 1; node < 100'000; ++node) {
    scene.nodes.push_back({.parent = node, .translation = {1, 0, 0}});
  }
  scene.nodes.emplace_back();
  scene.parts[0].node = 0;
  EXPECT_EQ(PreparedScene(std::move(scene)).measures().max.x, 100'000);
}

}  // namespace
}  // namespace smalti::test
