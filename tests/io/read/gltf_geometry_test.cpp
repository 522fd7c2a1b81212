#include "gltf_file.hpp"

namespace smalti::test {
namespace {

using GltfGeometry = ModelFiles;

auto is_gltf_triangle() { return ElementsAre(Vec3{0, 0, 0}, Vec3{2, 0, 0}, Vec3{0, 3, 0}); }

TEST_F(GltfGeometry, TextIsTheSameHoweverItWasSaved) {
  folder.write("café data.bin", gltf_triangle().buffer());
  for (const std::string& form : saved_forms(gltf_triangle().text(mesh_of(), "café data.bin"))) {
    EXPECT_THAT(corners_of(scene_of("a.gltf", form)), is_gltf_triangle());
  }
}

TEST_F(GltfGeometry, BufferMayBeAChunkAFileOrADataUri) {
  EXPECT_THAT(corners_of(scene_of("a.glb", gltf_triangle().glb(mesh_of()))), is_gltf_triangle());
  folder.write("a b+c.bin", gltf_triangle().buffer());
  folder.write("100%25.bin", gltf_triangle().buffer());
  for (const char* uri :
       {"a%20b+c.bin", "100%25.bin", "data:x/y;base64,AAAAAAAAAAAAAAAAAAAAQAAAAAAAAAAAAAAAAAAAQEAAAAAA"}) {
    EXPECT_THAT(corners_of(scene_of("a.gltf", gltf_triangle().text(mesh_of(), uri))), is_gltf_triangle()) << uri;
  }
}

TEST_F(GltfGeometry, EveryModeIsRead) {
  int mode = 0;
  for (const Topology topology : {Topology::points, Topology::lines, Topology::line_loop, Topology::line_strip,
                                  Topology::triangles, Topology::triangle_strip, Topology::triangle_fan}) {
    const std::string mesh = mesh_of("'attributes': {'POSITION': 0}, 'mode': " + std::to_string(mode++) + ".0");
    EXPECT_EQ(only_surface(scene_of("a.glb", gltf_triangle().glb(mesh))).topology, topology);
  }
}

TEST_F(GltfGeometry, IndicesOfAnySizePickTheirVerticesFromMany) {
  for (const auto& [type, bytes] :
       {std::pair("5121", bytes_of<std::uint8_t>({3, 0, 2})), std::pair("5123", bytes_of<std::uint16_t>({3, 0, 2})),
        std::pair("5125", bytes_of<std::uint32_t>({3, 0, 2}))}) {
    GltfFile file;
    file.floats(3, {2, 0, 0, 9, 9, 9, 0, 3, 0, 0, 0, 0}).view(bytes);
    file.accessor(std::string("'bufferView': 1, 'count': 3, 'type': 'SCALAR', 'componentType': ") + type);
    const Scene scene = scene_of("a.glb", file.glb(mesh_of("'attributes': {'POSITION': 0}, 'indices': 1")));
    EXPECT_THAT(corners_of(scene), is_gltf_triangle());
    EXPECT_THAT(only_surface(scene).positions, SizeIs(3));
  }
}

TEST_F(GltfGeometry, InterleavedAndQuantizedAttributesAreRead) {
  const auto vertex = [](std::int16_t x, std::int8_t normal_y, std::uint8_t blue_code) {
    return bytes_of<std::int16_t>({x, -7, 0, 0}) + bytes_of<std::int8_t>({0, normal_y, 0, 0}) +
           bytes_of<std::uint8_t>({255, 0, blue_code, 0});
  };
  GltfFile file;
  file.view(vertex(-300, 127, 51) + vertex(5, -128, 0), "'byteStride': 16");
  const std::string common = "'bufferView': 0, 'count': 2, 'type': 'VEC3', ";
  file.accessor(common + "'componentType': 5122");
  file.accessor(common + "'componentType': 5120, 'normalized': true, 'byteOffset': 8");
  file.accessor(common + "'componentType': 5121, 'normalized': true, 'byteOffset': 12");
  const Surface surface = only_surface(
      scene_of("a.glb", file.glb("'extensionsRequired': ['KHR_mesh_quantization'], " +
                                 mesh_of("'attributes': {'POSITION': 0, 'NORMAL': 1, 'COLOR_0': 2}, 'mode': 0"))));
  EXPECT_THAT(surface.positions, ElementsAre(Vec3{-300, -7, 0}, Vec3{5, -7, 0}));
  EXPECT_THAT(surface.normals, ElementsAre(Vec3{0, 1, 0}, Vec3{0, -1, 0}));
  EXPECT_THAT(surface.colors, ElementsAre(Color{1, 0, 0.2F, 1}, Color{1, 0, 0, 1}));
}

TEST_F(GltfGeometry, SparseValuesReplaceThoseOfAViewOrZeros) {
  const auto positions = [&](const std::string& base, std::uint8_t index) {
    GltfFile file = gltf_triangle();
    file.view(bytes_of({index})).view(bytes_of<float>({7, 8, 9}));
    file.accessor(base +
                  "'componentType': 5126, 'count': 3, 'type': 'VEC3', 'sparse': {'count': 1, "
                  "'indices': {'bufferView': 1, 'componentType': 5121}, 'values': {'bufferView': 2}}");
    return corners_of(scene_of("a.glb", file.glb(mesh_of("'attributes': {'POSITION': 1}"))));
  };
  EXPECT_THAT(positions("'bufferView': 0, ", 1), ElementsAre(Vec3{}, Vec3{7, 8, 9}, Vec3{0, 3, 0}));
  EXPECT_THAT(positions("", 2), ElementsAre(Vec3{}, Vec3{}, Vec3{7, 8, 9}));
  EXPECT_TRUE(fails_naming("accessors[1]: its sparse indices", [&] { positions("", 3); }));
}

TEST_F(GltfGeometry, UnknownExtensionIsRefusedByNameIfRequiredAndElseReported) {
  EXPECT_THAT(refusal("a.glb", gltf_triangle().glb("'extensionsRequired': ['KHR_materials_unlit', 'ACME_fur']")),
              testing::EndsWith("not supported: \"ACME_fur\""));
  EXPECT_THAT(
      load("a.glb", gltf_triangle().glb(mesh_of("'attributes': {'POSITION': 0}, 'extensions': {'ACME_fur': {}}")))
          .warnings,
      ElementsAre(HasSubstr("\"ACME_fur\" is ignored")));
}

TEST_F(GltfGeometry, LastOfSeveralMembersWithOneKeyCounts) {
  const Surface surface = only_surface(scene_of(
      "a.glb", gltf_triangle().glb(mesh_of("'mode': 'x', 'mode': 1, 'attributes': {'POSITION': 0}, 'mode': 0"))));
  EXPECT_EQ(surface.topology, Topology::points);
}

TEST_F(GltfGeometry, FaultsInTheJsonNameTheirPath) {
  const auto fault = [&](const std::string& primitive) {
    return refusal("a.glb", gltf_triangle().glb(mesh_of(primitive)));
  };
  EXPECT_EQ(fault("'mode': 4"), "meshes[0].primitives[0].attributes is missing");
  EXPECT_EQ(fault("'attributes': {'POSITION': 1}"),
            "meshes[0].primitives[0].attributes.POSITION is 1, but there are only 1 accessors");
  EXPECT_THAT(fault("'attributes': {'POSITION': 0}, 'indices': '0'"), HasSubstr("indices must be a whole number"));
  EXPECT_THAT(fault("'attributes': {'POSITION': 0}, 'indices': 0"), HasSubstr("accessors[0]: it holds floats"));
  EXPECT_THAT(fault("'attributes': {'POSITION': 0, 'TEXCOORD_0': 0}"), HasSubstr("accessors[0] has 3 components"));
  EXPECT_EQ(fault("'attributes': {'POSITION': 0}, 'mode': 7"), "meshes[0].primitives[0]: the mode 7 is unknown");
  EXPECT_THAT(refusal("a.gltf", "{\n\"asset\": }"), HasSubstr("line 2, column 10"));
  EXPECT_THAT(refusal("a.gltf", R"({"asset": {"version": "1.0"}})"), HasSubstr("version \"1.0\" is not supported"));
}

TEST_F(GltfGeometry, DataThatIsMissingOrInconsistentIsRefused) {
  const std::string whole = gltf_triangle().glb(mesh_of());
  EXPECT_THAT(refusal("a.glb", whole.substr(0, 100)), HasSubstr("the file ends at byte 100"));
  EXPECT_THAT(refusal("a.glb", replaced(whole, "\"count\": 3", "\"count\": 6")),
              HasSubstr("accessors[0]: its count of 6 goes on to byte 72, but bufferViews[0] holds 36"));
  EXPECT_THAT(refusal("a.glb", replaced(whole, "\"byteOffset\": 0", "\"byteOffset\": 4")),
              HasSubstr("bufferViews[0]: it goes on to byte 40"));
  EXPECT_THAT(refusal("a.glb", replaced(whole, "VEC3", "VEC5")),
              HasSubstr("accessors[0]: the type \"VEC5\" is unknown"));
  EXPECT_THAT(refusal("a.glb", gltf_triangle().view("1234", "'byteStride': 256").glb(mesh_of())),
              HasSubstr("bufferViews[1]: byteStride is 256"));
  EXPECT_THAT(refusal("a.gltf", gltf_triangle().text(mesh_of(), "lost.bin")), HasSubstr("\"lost.bin\" was not found"));
  folder.write("short.bin", "1234");
  EXPECT_THAT(refusal("a.gltf", gltf_triangle().text(mesh_of(), "short.bin")),
              HasSubstr("\"short.bin\" ends at byte 4"));

  GltfFile file = gltf_triangle();
  file.view("\1\2\3").accessor("'bufferView': 1, 'count': 3, 'type': 'SCALAR', 'componentType': 5121");
  file.floats(3, {0, 0, 1});
  EXPECT_THAT(refusal("a.glb", file.glb(mesh_of("'attributes': {'POSITION': 0}, 'indices': 1"))),
              HasSubstr("the index 3 is out of range"));
  EXPECT_THAT(refusal("a.glb", file.glb(mesh_of("'attributes': {'POSITION': 0, 'NORMAL': 2}"))),
              HasSubstr("NORMAL has 1 values for 3 vertices"));
}

}  // namespace
}  // namespace smalti::test
