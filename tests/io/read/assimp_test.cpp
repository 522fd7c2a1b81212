#include <cstdlib>

#include <unistd.h>

#include <smalti/picture.hpp>

#include "io/assimp/child_process.hpp"
#include "model_files.hpp"

namespace smalti::test {
namespace {

using ThroughAssimp = ModelFiles;

// A textured unit square, moved by 1 along z, in centimetres with z up.
constexpr const char* collada_square = R"(<?xml version="1.0"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><unit meter="0.01"/><up_axis>Z_UP</up_axis></asset>
<library_images><image id="image"><init_from>C:/work/A.png</init_from></image></library_images>
<library_effects><effect id="effect"><profile_COMMON><technique sid="common"><lambert>
  <diffuse><texture texture="image" texcoord="uv"/></diffuse></lambert></technique></profile_COMMON></effect>
</library_effects>
<library_materials><material id="paint"><instance_effect url="#effect"/></material></library_materials>
<library_geometries><geometry id="square"><mesh>
  <source id="xyz"><float_array id="xyz-a" count="12">0 0 0 1 0 0 1 1 0 0 1 0</float_array><technique_common>
    <accessor source="#xyz-a" count="4" stride="3"><param name="X" type="float"/><param name="Y" type="float"/>
    <param name="Z" type="float"/></accessor></technique_common></source>
  <source id="st"><float_array id="st-a" count="8">0 0 1 0 1 1 0 1</float_array><technique_common>
    <accessor source="#st-a" count="4" stride="2"><param name="S" type="float"/><param name="T" type="float"/>
    </accessor></technique_common></source>
  <vertices id="v"><input semantic="POSITION" source="#xyz"/></vertices>
  <polylist count="1" material="m"><input semantic="VERTEX" source="#v" offset="0"/>
    <input semantic="TEXCOORD" source="#st" offset="0" set="0"/><vcount>4</vcount><p>0 1 2 3</p></polylist>
</mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="all"><node id="tile" name="tile"><translate>0 0 1</translate>
  <instance_geometry url="#square"><bind_material><technique_common><instance_material symbol="m" target="#paint"/>
  </technique_common></bind_material></instance_geometry></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#all"/></scene>
</COLLADA>)";

TEST_F(ThroughAssimp, ColladaKeepsItsOwnAxesUnitsNamesAndTexture) {
  folder.write("a.png", png_of(2, {red, green, blue, white}));
  const Scene scene = scene_of("a.dae", collada_square);
  EXPECT_EQ(scene.up, UpAxis::z);
  EXPECT_EQ(scene.parts.at(0).name, "tile");
  EXPECT_EQ(PreparedScene(scene).measures().max, (Position{1, 1, 1}));
  EXPECT_THAT(quadrants_of(scene), ElementsAre(red, green, blue, white));
}

TEST_F(ThroughAssimp, OffGetsNormalsAndItsConcaveFacesFilled) {
  const Surface surface = only_surface(scene_of("a.OFF", "OFF\n4 1 0\n-1 0 0\n0 1 0\n1 0 0\n0 9 0\n4 0 1 2 3\n"));
  EXPECT_THAT(areas_of(surface), ElementsAre(4, 4));
  EXPECT_THAT(surface.normals, testing::Each(Vec3{0, 0, 1}));
}

TEST_F(ThroughAssimp, TextMayHaveAByteOrderMark) {
  for (const std::string& form : saved_forms("OFF\n3 1 0\n0 0 0\n2 0 0\n0 3 0\n3 0 1 2\n")) {
    if (form[0] == '\xEF' || form[0] == '\xFE' || form[0] == '\xFF') {
      EXPECT_THAT(areas_of(only_surface(scene_of("a.off", form))), ElementsAre(3));
    }
  }
}

TEST_F(ThroughAssimp, CountThatWouldTakeAllMemoryIsRefused) {
  EXPECT_THAT(refusal("a.off", "OFF\n300000000 300000000 0\n0 0 0\n"),
              testing::AnyOf(HasSubstr("limit of 512 MiB"), HasSubstr("crash")));
}

TEST(ChildProcess, PassesOnItsResultOrItsError) {
  const io::Allowance allowance{std::uint64_t{1} << 28, 10};
  EXPECT_EQ(io::run_in_child_process(allowance, [] { return std::string(1000000, 'x'); }), std::string(1000000, 'x'));
  EXPECT_TRUE(fails_naming("no good", [&] {
    io::run_in_child_process(allowance, []() -> std::string { throw Error(ErrorCode::unsupported, "no good"); });
  }));
}

TEST(ChildProcess, CrashOrEndlessLoopBecomesAnError) {
  const io::Allowance allowance{std::uint64_t{1} << 28, 1};
  EXPECT_TRUE(
      fails_naming("crash", [&] { io::run_in_child_process(allowance, []() -> std::string { std::abort(); }); }));
  EXPECT_TRUE(fails_naming("limit of 1 seconds", [&] {
    io::run_in_child_process(allowance, [] {
      while (getppid() > 0) {
      }
      return std::string();
    });
  }));
}

TEST_F(ThroughAssimp, BrokenFileIsNamed) {
  EXPECT_THAT(refusal("a.dae", std::string(collada_square).substr(0, 900)), testing::Not(IsEmpty()));
  EXPECT_THAT(refusal("a.3mf", "PK\3\4 and no more"), testing::Not(IsEmpty()));
}

}  // namespace
}  // namespace smalti::test
