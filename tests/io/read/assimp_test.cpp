#include <cstdlib>

#include <sys/stat.h>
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

// A surface in AC3D's format, with the given vertices in order.
std::string ac3d_polygon(const std::vector<std::string>& vertices) {
  const std::string count = std::to_string(vertices.size());
  std::string text = "AC3Db\nOBJECT world\nkids 1\nOBJECT poly\nnumvert " + count + "\n";
  std::string references;
  for (std::size_t index = 0; index < vertices.size(); ++index) {
    text.append(vertices[index]).append("\n");
    references.append(std::to_string(index)).append(" 0 0\n");
  }
  return text + "numsurf 1\nSURF 0x0\nrefs " + count + "\n" + references + "kids 0\n";
}

TEST_F(ThroughAssimp, MeshGetsNormalsAndItsConcaveFacesFilled) {
  const Surface surface = only_surface(scene_of("a.AC", ac3d_polygon({"-1 0 0", "0 1 0", "1 0 0", "0 9 0"})));
  EXPECT_THAT(areas_of(surface), ElementsAre(4, 4));
  EXPECT_THAT(surface.normals, testing::Each(Vec3{0, 0, 1}));
}

TEST_F(ThroughAssimp, TextMayHaveAByteOrderMark) {
  for (const std::string& form : saved_forms(ac3d_polygon({"0 0 0", "2 0 0", "0 3 0"}))) {
    if (form[0] == '\xEF' || form[0] == '\xFE' || form[0] == '\xFF') {
      EXPECT_THAT(areas_of(only_surface(scene_of("a.ac", form))), ElementsAre(3));
    }
  }
}

TEST_F(ThroughAssimp, FilesThatAModelNamesAreReadOnlyIfRegular) {
  // Only Assimp takes this for OBJ. Opening the pipe would block until its time is up.
  const std::string model = "vn 0 0 1\nmtllib paint.mtl\nusemtl red\nv 0 0 0\nv 2 0 0\nv 0 3 0\nf 1 2 3\n";
  const std::filesystem::path paint = folder.write("paint.mtl", "newmtl red\nKd 1 0 0\n");
  EXPECT_EQ(scene_of("a.xyzw", model).materials.at(0).material.base_color, (Color{1, 0, 0}));
  std::filesystem::remove(paint);
  ASSERT_EQ(mkfifo(paint.c_str(), 0600), 0);
  EXPECT_THAT(areas_of(only_surface(load("a.xyzw", model).scene)), ElementsAre(3));
}

TEST_F(ThroughAssimp, CountThatWouldTakeAllMemoryIsRefused) {
  EXPECT_THAT(refusal("a.ac", "AC3Db\nOBJECT world\nkids 300000000\n"),
              testing::AnyOf(HasSubstr("limit of 512 MiB"), HasSubstr("crash")));
}

TEST(ChildProcess, PassesOnItsResultOrItsError) {
  const platform::ChildLimits allowance{std::uint64_t{1} << 28, 10};
  EXPECT_EQ(io::read_in_child_process(allowance, [] { return std::string(1000000, 'x'); }), std::string(1000000, 'x'));
  EXPECT_TRUE(fails_naming("no good", [&] {
    io::read_in_child_process(allowance, []() -> std::string { throw Error(ErrorCode::unsupported, "no good"); });
  }));
}

TEST(ChildProcess, CrashOrEndlessLoopBecomesAnError) {
  const platform::ChildLimits allowance{std::uint64_t{1} << 28, 1};
  EXPECT_TRUE(
      fails_naming("crash", [&] { io::read_in_child_process(allowance, []() -> std::string { std::abort(); }); }));
  EXPECT_TRUE(fails_naming("limit of 1 seconds", [&] {
    io::read_in_child_process(allowance, [] {
      while (getppid() > 0) {
      }
      return std::string();
    });
  }));
}

TEST_F(ThroughAssimp, BrokenFileIsNamed) {
  EXPECT_THAT(refusal("a.dae", std::string(collada_square).substr(0, 900)), testing::Not(IsEmpty()));
}

}  // namespace
}  // namespace smalti::test
