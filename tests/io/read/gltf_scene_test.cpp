#include <numbers>

#include <smalti/picture.hpp>

#include "gltf_file.hpp"

namespace smalti::test {
namespace {

class GltfScene : public ModelFiles {
 protected:
  [[nodiscard]] Scene with(const std::string& members, const GltfFile& file = gltf_triangle(),
                           const LoadOptions& options = {}) const {
    return scene_of("a.glb", file.glb(mesh_of() + ", " + members), options);
  }

  [[nodiscard]] std::string fault(const std::string& members, const GltfFile& file = gltf_triangle()) const {
    return refusal("a.glb", file.glb(mesh_of() + ", " + members));
  }
};

void expect_box(const Scene& scene, Position lowest, Position highest) {
  const Measures measures = PreparedScene(scene).measures();
  for (const auto axis : {&Position::x, &Position::y, &Position::z}) {
    EXPECT_NEAR(measures.min.*axis, lowest.*axis, 1e-4);
    EXPECT_NEAR(measures.max.*axis, highest.*axis, 1e-4);
  }
}

TEST_F(GltfScene, NodesScaleThenTurnThenMoveWithinTheirParent) {
  const Scene scene = with(
      "'nodes': [{'name': 'arm', 'mesh': 0, 'scale': [2, 1, 1], 'rotation': [0, 0, 0.70710678, 0.70710678], "
      "'translation': [1, 0, 0]}, {'children': [0], 'matrix': [1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,5,1], 'scale': [9, 9, "
      "9]}]");
  // The matrix takes the place of the scale beside it.
  EXPECT_EQ(scene.parts.at(0).name, "arm");
  EXPECT_EQ(scene.nodes.at(0).parent, 1U);
  expect_box(scene, {-2, 0, 5}, {1, 4, 5});
}

TEST_F(GltfScene, OnlyTheChosenSceneIsDrawn) {
  const std::string members =
      "'nodes': [{'name': 'a', 'mesh': 0}, {'name': 'b', 'mesh': 0}], 'scenes': [{'nodes': [0]}, {'nodes': [1]}]";
  const auto is_only = [](const char* name) { return ElementsAre(testing::Field(&Part::name, name)); };
  EXPECT_THAT(with(members).parts, is_only("a"));
  EXPECT_THAT(with(members + ", 'scene': 1").parts, is_only("b"));
  EXPECT_THAT(with(members + ", 'scene': 1", gltf_triangle(), {.scene = 0}).parts, is_only("a"));
  EXPECT_TRUE(fails_naming("no scene 2", [&] { return with(members, gltf_triangle(), {.scene = 2}); }));
}

TEST_F(GltfScene, NodesMustFormTrees) {
  EXPECT_THAT(fault("'nodes': [{'children': [1]}, {'children': [0]}]"), HasSubstr("nodes[0] form a cycle"));
  EXPECT_THAT(fault("'nodes': [{'children': [2]}, {'children': [2]}, {}]"), HasSubstr("nodes[2] is a child of both"));
  EXPECT_EQ(fault("'nodes': [{'scale': [1, 1]}]"), "nodes[0].scale has 2 numbers, not 3");
}

TEST_F(GltfScene, FarTranslationsKeepTheirCentimetresUnderATurnedRoot) {
  const Scene scene = with(
      "'nodes': [{'children': [1], 'matrix': [1,0,0,0, 0,0,-1,0, 0,1,0,0, 0,0,0,1]}, "
      "{'children': [2, 3], 'translation': [4500000.01, 0, 0]}, {'mesh': 0, 'translation': [0, 5400000.02, 0]}, "
      "{'mesh': 0, 'translation': [0.03, 5400000.07, 0]}]");
  expect_box(scene, {4500000.01, 0, -5400003.07}, {4500002.04, 0, -5400000.02});
}

TEST_F(GltfScene, InstancesArePlacedWithinTheirNode) {
  GltfFile file = gltf_triangle();
  file.floats(3, {0, 0, 1, 10, 0, 0}).floats(4, {0, 0, 1, 0, 0, 0, 0, 1}).floats(3, {1, 1, 1, 2, 2, 2});
  const Scene scene = with(
      "'nodes': [{'mesh': 0, 'translation': [0, 1, 0], 'extensions': {'EXT_mesh_gpu_instancing': "
      "{'attributes': {'TRANSLATION': 1, 'ROTATION': 2, 'SCALE': 3}}}}]",
      file);
  EXPECT_THAT(scene.parts.at(0).instances, SizeIs(2));
  expect_box(scene, {-2, -2, 0}, {14, 7, 1});
}

TEST_F(GltfScene, CamerasKeepTheirIndices) {
  const Scene scene = with(
      "'nodes': [{'camera': 1, 'name': 'plan'}, {'camera': 0}], 'cameras': [{'name': 'hero', 'type': 'perspective', "
      "'perspective': {'yfov': 0.5, 'znear': 0.25}}, {'type': 'orthographic', "
      "'orthographic': {'xmag': 1, 'ymag': 3, 'znear': 0, 'zfar': 9}}]");
  ASSERT_THAT(scene.cameras, SizeIs(2));
  EXPECT_THAT(scene.cameras[0], testing::FieldsAre("hero", 1U, false, 0.5F, testing::_, 0.25F, std::nullopt));
  EXPECT_THAT(scene.cameras[1], testing::FieldsAre("plan", 0U, true, testing::_, 6, 0, 9));
  EXPECT_THAT(fault("'cameras': [{'type': 'perspective'}]"), HasSubstr("its member of that name is missing"));
}

TEST_F(GltfScene, CameraOfAnotherSceneKeepsItsPlace) {
  const std::string members =
      "'cameras': [{'type': 'perspective', 'perspective': {'yfov': 1, 'znear': 1}}], 'scenes': [{'nodes': [2]}, "
      "{'nodes': [0]}], 'nodes': [{'children': [1]}, {'camera': 0}, ";
  EXPECT_EQ(with(members + "{}]").cameras.at(0).node, 1U);
  EXPECT_THAT(with(members + "{'camera': 0}]").cameras, testing::ElementsAre(testing::Field(&SceneCamera::node, 2U)));
}

TEST_F(GltfScene, LightsGiveTheirIlluminanceOverPi) {
  const Scene scene = with(
      "'nodes': [{}, {'extensions': {'KHR_lights_punctual': {'light': 0}}}], 'extensions': {'KHR_lights_punctual': "
      "{'lights': [{'type': 'spot', 'color': [1, 0.5, 0], 'intensity': 6.2831853, 'range': 7, "
      "'spot': {'innerConeAngle': 0.25}}]}}");
  const Light& light = scene.lights.at(0).light;
  EXPECT_EQ(scene.lights[0].node, 1U);
  EXPECT_EQ(light.kind, LightKind::spot);
  EXPECT_TRUE(is_near(light.color, Color{2, 1, 0}));
  EXPECT_TRUE(
      is_near(Vec3{light.range, light.inner_angle, light.outer_angle}, {7, 0.25F, std::numbers::pi_v<float> / 4}));
}

TEST_F(GltfScene, SkinsAndMorphTargetsMoveTheVertices) {
  GltfFile file = gltf_triangle();
  file.floats(4, {1, 0, 0, 0, 0.5F, 0.5F, 0, 0, 0, 1, 0, 0}).floats(3, {0, 0, 0, 8, 0, 0, 0, 0, 0});
  file.floats(16, {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, -1, 1});
  file.view(repeated(bytes_of<std::uint8_t>({0, 1, 200, 0}), 3));
  file.accessor("'bufferView': 4, 'componentType': 5121, 'count': 3, 'type': 'VEC4'");
  const std::string members =
      "'meshes': [{'weights': [0.25], 'primitives': [{'attributes': {'POSITION': 0, 'WEIGHTS_0': 1, 'JOINTS_0': 4}, "
      "'targets': [{'POSITION': 2}]}]}], 'nodes': [{'mesh': 0, 'skin': 0}, {}, {'translation': [0, 0, 5]}], "
      "'skins': [{'joints': [1, 2], 'inverseBindMatrices': 3}]";
  expect_box(scene_of("a.glb", file.glb(members)), {0, 0, 0}, {4, 3, 4});
  EXPECT_THAT(refusal("a.glb", file.glb(replaced(members, "[1, 2]", "[1]"))), HasSubstr("more joints than skins[0]"));
}

TEST_F(GltfScene, SparseMorphTargetsStaySparseOnlyOnRequest) {
  // The primitive uses three of five vertices. The target moves vertices 1 and 4, and turns the normal of vertex 3.
  GltfFile file;
  file.floats(3, {0, 0, 0, 9, 9, 9, 9, 9, 9, 2, 0, 0, 0, 3, 0}).view(bytes_of<std::uint8_t>({4, 0, 3, 1, 4}));
  file.view(bytes_of<float>({50, 50, 50, 0, 2, 8}));
  file.accessor("'bufferView': 1, 'componentType': 5121, 'count': 3, 'type': 'SCALAR'");
  const std::string zeros = "'componentType': 5126, 'count': 5, 'type': 'VEC3'";
  const std::string sparse =
      ", 'sparse': {'values': {'bufferView': 2}, 'indices': {'bufferView': 1, 'componentType': 5121, ";
  file.accessor(zeros + sparse + "'byteOffset': 3}, 'count': 2}");
  file.accessor(zeros + sparse + "'byteOffset': 2}, 'count': 1}").accessor(zeros);
  const std::string bytes = file.glb(
      "'meshes': [{'weights': [0.5, 1, 0], 'primitives': [{'attributes': {'POSITION': 0, 'NORMAL': 0}, 'indices': 1, "
      "'targets': [{'POSITION': 2, 'NORMAL': 3}, {'POSITION': 4}, {'POSITION': 2, 'NORMAL': 0}]}]}]");

  const Scene dense = scene_of("a.glb", bytes);
  expect_box(dense, {0, 0, 0}, {2, 4, 4});
  EXPECT_THAT(only_surface(dense).morph_targets.at(0).positions, ElementsAre(Vec3{0, 2, 8}, Vec3{}, Vec3{}));

  const Scene kept = scene_of("a.glb", bytes, {.sparse_morph_targets = true});
  expect_box(kept, {0, 0, 0}, {2, 4, 4});
  using testing::FieldsAre;
  EXPECT_THAT(only_surface(kept).morph_targets,
              ElementsAre(FieldsAre(ElementsAre(Vec3{}, Vec3{0, 2, 8}), ElementsAre(Vec3{50, 50, 50}, Vec3{}),
                                    IsEmpty(), ElementsAre(2, 0)),
                          FieldsAre(IsEmpty(), IsEmpty(), IsEmpty(), IsEmpty()),
                          FieldsAre(SizeIs(3), SizeIs(3), IsEmpty(), IsEmpty())));
}

TEST_F(GltfScene, AnimationsAreReadAndChecked) {
  GltfFile file = gltf_triangle();
  file.floats(1, {0, 1, 4}).floats(1, {2}).floats(1, {0, 2, 1});
  const auto animation = [](const std::string& keys) {
    return "'nodes': [{}, {'mesh': 0}], 'animations': [{'name': 'grow', 'samplers': [{'output': 0, " + keys +
           "}], 'channels': [{'sampler': 0, 'target': {'node': 1, 'path': 'scale'}}]}]";
  };
  const Animation stepped = with(animation("'input': 1, 'interpolation': 'STEP'"), file).animations.at(0);
  EXPECT_EQ(stepped.name, "grow");
  EXPECT_THAT(stepped.channels.at(0), testing::FieldsAre(1U, AnimatedProperty::scale, Interpolation::step,
                                                         ElementsAre(0, 1, 4), ElementsAre(0, 0, 0, 2, 0, 0, 0, 3, 0)));
  EXPECT_EQ(
      with(animation("'input': 2, 'interpolation': 'CUBICSPLINE'"), file).animations.at(0).channels.at(0).interpolation,
      Interpolation::cubic_spline);
  EXPECT_EQ(fault(animation("'input': 2"), file), "animations[0].channels[0]: its 3 values do not suit its 1 times");
  EXPECT_THAT(fault(animation("'input': 3"), file), HasSubstr("its times must be finite and increase"));
}

}  // namespace
}  // namespace smalti::test
