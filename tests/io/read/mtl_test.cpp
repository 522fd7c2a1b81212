#include <algorithm>

#include "model_files.hpp"

namespace smalti::test {
namespace {

constexpr const char* obj_square =
    "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n";

class Mtl : public ModelFiles {
 protected:
  [[nodiscard]] Model painted(const std::string& statements) const {
    folder.write("model/a.mtl", "newmtl paint\n" + statements + '\n');
    return load("model/a.obj", std::string("mtllib a.mtl\nusemtl paint\n") + obj_square);
  }

  [[nodiscard]] SceneMaterial material_of(const std::string& statements) const {
    return painted(statements).scene.materials.at(0);
  }
};

TEST_F(Mtl, TextIsTheSameHoweverItWasSaved) {
  for (const std::string& form : saved_forms("newmtl other\nKd 0 0 1\nNEWMTL rosé paint\nkd 1 0.5019608 0\n")) {
    folder.write("my materials.mtl", form);
    const Scene scene = scene_of("a.obj", std::string("mtllib my materials.mtl\nusemtl rosé paint\n") + obj_square);
    const SceneMaterial& material = scene.materials.at(only_surface(scene).material.value());
    EXPECT_EQ(material.name, "rosé paint");
    EXPECT_TRUE(is_near(material.material.base_color, Color{1, linear_128, 0}));
  }
}

TEST_F(Mtl, SeveralLibrariesAndNamesInAnotherCaseAreFound) {
  folder.write("One.MTL", "newmtl Red\nKd 1 0 0\n");
  folder.write("two.mtl", "newmtl blue\nKd 0 0 1\n");
  const Scene scene =
      scene_of("a.obj", std::string("mtllib one.mtl two.mtl\nusemtl red\n") + obj_square + "usemtl blue\nf 1 2 3\n");
  const std::vector<Surface>& surfaces = scene.shapes.at(0).surfaces;
  EXPECT_EQ(scene.materials.at(surfaces.at(0).material.value()).material.base_color, (Color{1, 0, 0}));
  EXPECT_EQ(scene.materials.at(surfaces.at(1).material.value()).material.base_color, (Color{0, 0, 1}));
}

TEST_F(Mtl, FactorsAreRead) {
  const Material material = material_of("Kd 1\nKs 0 1 0\nKe 0 0 1\nNs 30").material;
  EXPECT_EQ(material.base_color, (Color{1, 1, 1}));
  EXPECT_EQ(material.specular, (Color{0, 1, 0}));
  EXPECT_EQ(material.emissive, (Color{0, 0, 1}));
  EXPECT_EQ(material.shininess, 30);
  EXPECT_FLOAT_EQ(material.roughness, 0.5F);  // (2 / (30 + 2)) to the power 1/4
  EXPECT_EQ(material_of("Ns 30\nPr 0.25").material.roughness, 0.25F);
  EXPECT_EQ(material_of("Pm 0.75").material.metallic, 0.75F);
}

TEST_F(Mtl, MaterialWithOnlyASpecularColorIsAMetalOfThatColor) {
  for (const std::string diffuse : {"Kd 0 0 0\n", "Kd 0.01 0.01 0.01\n", ""}) {
    const Material material = material_of(diffuse + "Ks 1 0.5019608 0\nNs 30").material;
    EXPECT_EQ(material.metallic, 1);
    EXPECT_TRUE(is_near(material.base_color, Color{1, linear_128, 0}));
    EXPECT_FLOAT_EQ(material.roughness, 0.5F);
  }
}

TEST_F(Mtl, BlackPaintAndGlassAreNoMetals) {
  for (const char* statements : {"Kd 0 0 0\nKs 0.5 0.5 0.5", "Kd 0\nKs 1\nd 0.2", "Kd 0\nKs 1\nPm 0", "Kd 0\nKs 0"}) {
    const Material material = material_of(statements).material;
    EXPECT_EQ(material.metallic, 0) << statements;
    EXPECT_EQ(material.base_color.r, 0) << statements;
  }
  EXPECT_EQ(material_of("Kd 0.2\nKs 1").material.metallic, 0);
}

TEST_F(Mtl, DissolveWinsOverItsOppositeTr) {
  for (const char* statements : {"d 0.25", "Tr 0.75", "d 0.25\nTr 0.5", "Tr 0.5\nd 0.25"}) {
    EXPECT_EQ(material_of(statements).material.base_color.a, 0.25F) << statements;
    EXPECT_TRUE(material_of(statements).blended);
  }
  EXPECT_FALSE(material_of("d 1").blended);
}

TEST_F(Mtl, ModelThatWouldBeInvisibleIsDrawnOpaque) {
  const Model model = painted("Tr 1");
  EXPECT_EQ(model.scene.materials.at(0).material.base_color.a, 1);
  EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("wholly transparent")));
}

TEST_F(Mtl, TextureIsFoundHoweverItsPathIsWritten) {
  folder.write("model/Maps/wood grain.png", png_of(2, {red, green, blue, white}));
  folder.write("model/wood grain.png", png_of(1, {red}));
  for (const std::string name :
       {"Maps/wood grain.png", R"(.\Maps\wood grain.png)", "maps/WOOD GRAIN.PNG", R"(C:\Users\a b\maps\wood grain.png)",
        R"("Maps\\wood grain.png")", "-blendu on -s 1 1 -mm 0 1 Maps/wood grain.png"}) {
    const Model model = painted("map_Kd " + name);
    EXPECT_THAT(model.warnings, IsEmpty());
    EXPECT_THAT(quadrants_of(model.scene), ElementsAre(red, green, blue, white)) << name;
  }
  EXPECT_THAT(quadrants_of(painted("Kd 0 0 0\nmap_Kd D:/work/wood grain.png").scene), testing::Each(red));
}

TEST_F(Mtl, OptionsMoveTheTexture) {
  folder.write("model/a.png", png_of(2, {red, green, blue, white}));
  EXPECT_THAT(quadrants_of(painted("map_Kd -o 0.5 a.png").scene), ElementsAre(green, red, white, blue));
  EXPECT_THAT(quadrants_of(painted("map_Kd -s 1 -1 a.png").scene), ElementsAre(blue, white, red, green));
  EXPECT_THAT(quadrants_of(painted("map_Kd -clamp on -o 0 0.5 a.png").scene), ElementsAre(red, green, red, green));
}

TEST_F(Mtl, MaskOrAlphaCutsOut) {
  constexpr Texel black{0, 0, 0, 255};
  folder.write("model/a.png", png_of(2, {red, green, blue, white}));
  folder.write("model/mask.png", png_of(2, {white, black}));
  folder.write("model/leaf.png", png_of(2, {red, clear, clear, white}));
  EXPECT_THAT(quadrants_of(painted("map_Kd a.png\nmap_d mask.png").scene), ElementsAre(red, clear, blue, clear));
  EXPECT_THAT(quadrants_of(painted("map_Kd leaf.png").scene), ElementsAre(red, clear, clear, white));
}

TEST_F(Mtl, BumpMapMayHoldHeightsOrNormals) {
  // Heights that rise by 1/64 of the width over a 64th of it are a slope of 1. These rise by half as much.
  std::vector<Texel> ramps;
  for (int x = 0; x < 256; ++x) {
    const auto level = static_cast<std::uint8_t>(std::clamp((x % 128 - 60) * 32, 0, 255));
    ramps.push_back({level, level, level, 255});
  }
  folder.write("model/heights.png", png_of(256, ramps));
  folder.write("model/normals.png", png_of(1, {{204, 128, 230, 255}}));
  const auto normal_x = [&](const std::string& statement) {
    Scene scene = painted(statement).scene;
    scene.materials.at(0).material.normal_map.sampler.mip = MipFilter::none;
    const Texel shown = quadrants_of(scene, Shading::normals).at(0);
    return 2 * srgb(shown[0], 0, 0).r - 1;
  };
  EXPECT_NEAR(normal_x("map_Bump heights.png"), -0.447F, 0.02F);
  EXPECT_NEAR(normal_x("bump heights.png -bm 2"), -0.707F, 0.02F);
  EXPECT_NEAR(normal_x("map_Bump normals.png"), 0.6F, 0.02F);
  EXPECT_NEAR(normal_x("norm normals.png"), 0.6F, 0.02F);
}

TEST_F(Mtl, MissingFileIsOneWarningAndTheModelIsStillDrawn) {
  const Model without_library = load("a.obj", std::string("mtllib lost.mtl\nusemtl a\nusemtl b\n") + obj_square);
  EXPECT_THAT(without_library.warnings, ElementsAre(HasSubstr("\"lost.mtl\" was not found")));
  EXPECT_THAT(corners_of(without_library.scene), SizeIs(6));

  const Model without_texture = painted("Kd 0 1 0\nmap_Kd lost.png\nmap_Ke lost.png");
  EXPECT_THAT(without_texture.warnings, ElementsAre(HasSubstr("\"lost.png\" was not found")));
  EXPECT_EQ(without_texture.scene.materials.at(0).material.emissive, (Color{0, 0, 0}));
  EXPECT_THAT(quadrants_of(without_texture.scene), testing::Each(green));
}

TEST_F(Mtl, WhatIsLeftOutIsReported) {
  folder.write("model/cut.png", png_of(2, {red, green, blue, white}).substr(0, 45));
  EXPECT_THAT(painted("map_Kd cut.png\nmap_Ks shine.png").warnings,
              ElementsAre(HasSubstr("\"map_ks\""), HasSubstr("\"cut.png\" is left out")));
  EXPECT_THAT(load("model/b.obj", std::string("mtllib a.mtl\nusemtl varnish\n") + obj_square).warnings,
              ElementsAre(HasSubstr("\"varnish\" is not defined")));
}

TEST_F(Mtl, FactorThatIsNotFiniteIsLeftOut) {
  const Model model = painted("Kd 0 1 0\nKd 1 nan 1\nd -1.#IND");
  EXPECT_EQ(model.scene.materials.at(0).material.base_color, (Color{0, 1, 0}));
  EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("\"d -1.#IND\""), HasSubstr("\"kd nan\"")));
}

TEST_F(Mtl, FaultNamesTheMaterialFileAndLine) {
  EXPECT_TRUE(fails_naming("a.mtl: line 2: \"red\" is not a number", [&] { return painted("Kd red"); }));
}

}  // namespace
}  // namespace smalti::test
