#include <cstdlib>

#include <libdeflate.h>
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

// A ZIP archive of deflated files, each a name and its bytes.
std::string zip_of(const std::vector<std::pair<std::string, std::string>>& files) {
  const auto words = [](auto... values) { return bytes_of({static_cast<std::uint16_t>(values)...}); };
  const auto longs = [](auto... values) { return bytes_of({static_cast<std::uint32_t>(values)...}); };
  std::string entries;
  std::string directory;
  for (const auto& [name, bytes] : files) {
    const std::string data = deflated(bytes);
    const std::string fields = words(20, 0, 8, 0, 33) +
                               longs(libdeflate_crc32(0, bytes.data(), bytes.size()), data.size(), bytes.size()) +
                               words(name.size(), 0);
    directory.append("PK\1\2").append(words(20)).append(fields).append(words(0, 0, 0));
    directory.append(longs(0, entries.size())).append(name);
    entries.append("PK\3\4").append(fields).append(name).append(data);
  }
  return entries + directory + "PK\5\6" + words(0, 0, files.size(), files.size()) +
         longs(directory.size(), entries.size()) + words(0);
}

std::string triangle_3mf(const std::string& resources, const std::string& properties) {
  return zip_of({{"_rels/.rels", R"(<Relationships><Relationship Target="/3D/a.model" Id="r"
      Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>)"},
                 {"3D/a.model", R"(<model xmlns:m="http://schemas.microsoft.com/3dmanufacturing/material/2015/02">)" +
                                    std::string(100000, ' ') + "<resources>" + resources +
                                    R"(<object id="1" type="model"><mesh><vertices><vertex x="0" y="0" z="0"/>
      <vertex x="2" y="0" z="0"/><vertex x="0" y="3" z="0"/></vertices><triangles><triangle v1="0" v2="1" v3="2" )" +
                                    properties +
                                    R"(/></triangles></mesh></object></resources><build><item objectid="1"/></build>
      </model>)"}});
}

TEST_F(ThroughAssimp, ColorGroupsOf3mfAreReadOrReported) {
  const Scene plain = scene_of("plain.3mf", triangle_3mf("", ""));
  EXPECT_THAT(areas_of(only_surface(plain)), ElementsAre(3));
  EXPECT_EQ(plain.up, UpAxis::z);

  const Model model = load("a.3mf", triangle_3mf(R"(<m:colorgroup id="2"><m:color color="#FF0000"/></m:colorgroup>)",
                                                 R"(pid="2" p1="0" p2="0" p3="0")"));
  if (only_surface(model.scene).colors.empty()) {
    EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("colour groups are left out")));
  } else {
    EXPECT_THAT(only_surface(model.scene).colors, testing::Each(Color{1, 0, 0}));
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
  EXPECT_THAT(refusal("a.off", "OFF\n300000000 300000000 0\n0 0 0\n"),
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
  EXPECT_THAT(refusal("a.3mf", "PK\3\4 and no more"), testing::Not(IsEmpty()));
}

}  // namespace
}  // namespace smalti::test
