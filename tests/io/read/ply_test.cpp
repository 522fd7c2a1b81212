#include "model_files.hpp"

namespace smalti::test {
namespace {

using Ply = ModelFiles;

constexpr const char* ply_xyz = "property float x\nproperty float y\nproperty float z\n";
constexpr const char* ply_face = "element face 1\nproperty list uchar int vertex_indices\n";

std::string ply_of(const std::string& elements, const std::string& data, const std::string& format = "ascii") {
  return "ply\nformat " + format + " 1.0\n" + elements + "end_header\n" + data;
}

std::string text_ply() {
  return ply_of(std::string("element vertex 3\n") + ply_xyz + ply_face, "0 0 0\n2 0 0\n0 3 0\n3 0 1 2\n");
}

std::string ply_point(const std::string& properties, const std::string& values) {
  return ply_of(std::string("element vertex 1\n") + ply_xyz + properties, "0 0 0 " + values + '\n');
}

TEST_F(Ply, TextIsTheSameHoweverItWasSaved) {
  std::vector<std::string> forms = saved_forms(text_ply());
  forms.push_back(replaced(replaced(replaced(text_ply(), "ply", "PLY"), "float x", "FLOAT32 X"), "vertex ", "Vertex "));
  for (const std::string& form : forms) {
    EXPECT_THAT(corners_of(scene_of("a.ply", form)), ElementsAre(Vec3{0, 0, 0}, Vec3{2, 0, 0}, Vec3{0, 3, 0}));
  }
}

TEST_F(Ply, BinaryMayHaveAnyTypesOrderAndEndianness) {
  const std::string elements =
      "element face 1\nproperty uchar flags\nproperty list ushort uint vertex_index\nelement vertex 3\n"
      "property short z\nproperty list uint8 float32 unknown\nproperty double y\nproperty char x\n";
  for (const std::endian order : {std::endian::little, std::endian::big}) {
    // The first byte is that of a line feed.
    std::string data = '\n' + bytes_of<std::uint16_t>({3}, order) + bytes_of<std::uint32_t>({2, 0, 1}, order);
    for (const Vec3 point : {Vec3{-1, 0.5F, -300}, Vec3{2, 0, 0}, Vec3{0, 3, 0}}) {
      data += bytes_of({static_cast<std::int16_t>(point.z)}, order) + '\1' + bytes_of<float>({9}, order) +
              bytes_of<double>({point.y}, order) + static_cast<char>(static_cast<int>(point.x));
    }
    const std::string header =
        ply_of(elements, "", order == std::endian::big ? "binary_big_endian" : "binary_little_endian");
    for (const char* line_end : {"\n", "\r\n", "\r"}) {
      EXPECT_THAT(corners_of(scene_of("a.ply", replaced(header, "\n", line_end) + data)),
                  ElementsAre(Vec3{0, 3, 0}, Vec3{-1, 0.5F, -300}, Vec3{2, 0, 0}));
    }
  }
}

TEST_F(Ply, ColorsOfAnyTypeAndUsualNameAreSrgb) {
  const auto color = [&](const std::string& type, const std::string& names, const std::string& values) {
    const std::string property = "property " + type + ' ';
    return only_surface(scene_of("a.ply", ply_point(property + replaced(names, " ", '\n' + property) + '\n', values)))
        .colors.at(0);
  };
  const Color expected{1, linear_128, 0};
  EXPECT_TRUE(is_near(color("uchar", "red green blue", "255 128 0"), expected));
  EXPECT_TRUE(is_near(color("uchar", "blue green red alpha", "0 128 255 0"), expected));
  EXPECT_TRUE(is_near(color("ushort", "r g b", "65535 32896 0"), expected));
  EXPECT_TRUE(is_near(color("float", "diffuse_red diffuse_green diffuse_blue", "1 0.5019608 0"), expected));
  EXPECT_TRUE(is_near(color("float", "red green blue", "255 128 0"), expected));
  EXPECT_TRUE(is_near(color("uchar", "red green blue alpha", "1 0 0 51"), Color{0.0003035F, 0, 0, 0.2F}));
}

TEST_F(Ply, VerticesWithoutFacesAreAPointCloud) {
  const Surface surface = only_surface(scene_of(
      "a.ply", ply_point("property float nx\nproperty float ny\nproperty float nz\nelement face 0\n", "0 2 0")));
  EXPECT_EQ(surface.topology, Topology::points);
  EXPECT_THAT(surface.normals, ElementsAre(Vec3{0, 1, 0}));
}

TEST_F(Ply, TexturesLieByVertexOrByCorner) {
  folder.write("my texture.png", png_of(2, {red, green, blue, white}));
  const std::string vertices = std::string("comment TextureFile my texture.png\nelement vertex 4\n") + ply_xyz;
  EXPECT_THAT(quadrants_of(scene_of("a.ply", ply_of(vertices + "property float s\nproperty float t\n" + ply_face,
                                                    "0 0 0 0 0\n1 0 0 1 0\n1 1 0 1 1\n0 1 0 0 1\n4 0 1 2 3\n"))),
              ElementsAre(red, green, blue, white));
  EXPECT_THAT(quadrants_of(scene_of("b.ply", ply_of(vertices + ply_face + "property list uchar float texcoord\n",
                                                    "0 0 0\n1 0 0\n1 1 0\n0 1 0\n4 0 1 2 3 8 1 0 0 0 0 1 1 1\n"))),
              ElementsAre(green, red, white, blue));
}

TEST_F(Ply, FacesMayHaveColors) {
  const Surface surface =
      only_surface(scene_of("a.ply", ply_of(std::string("element vertex 4\n") + ply_xyz + replaced(ply_face, "1", "2") +
                                                "property uchar red\nproperty uchar green\nproperty uchar blue\n",
                                            "0 0 0\n1 0 0\n1 1 0\n0 1 0\n3 0 1 2 255 0 0\n3 0 2 3 0 0 255\n")));
  const Color first{1, 0, 0};
  const Color second{0, 0, 1};
  EXPECT_THAT(at_corners(surface, surface.colors), ElementsAre(first, first, first, second, second, second));
}

TEST_F(Ply, StripsAndEdgesAreRead) {
  const Scene scene = scene_of("a.ply", ply_of(std::string("element vertex 4\n") + ply_xyz +
                                                   "element tristrips 1\nproperty list int int vertex_indices\n"
                                                   "element edge 1\nproperty int vertex1\nproperty int vertex2\n",
                                               "0 0 0\n1 0 0\n0 1 0\n1 1 0\n8 0 1 2 3 -1 0 1 3\n0 3\n"));
  const std::vector<Surface>& surfaces = scene.shapes.at(0).surfaces;
  ASSERT_THAT(surfaces, SizeIs(2));
  EXPECT_EQ(surfaces[0].topology, Topology::lines);
  EXPECT_THAT(at_corners(surfaces[0], surfaces[0].positions), ElementsAre(Vec3{0, 0, 0}, Vec3{1, 1, 0}));
  EXPECT_THAT(areas_of(surfaces[1]), ElementsAre(0.5F, 0.5F, 0.5F));
}

TEST_F(Ply, WhatIsLeftOutIsReported) {
  EXPECT_THAT(load("a.ply", replaced(text_ply(), "2 0 0", "2 0 0 1")).warnings, ElementsAre(HasSubstr("more values")));
  EXPECT_THAT(load("a.ply", ply_point("element camera 1\nproperty float focal\n", "\n50")).warnings,
              ElementsAre(HasSubstr("\"camera\" is not read")));
  EXPECT_THAT(load("a.ply", text_ply() + "3 2 1 0\n").warnings,
              ElementsAre(HasSubstr("what follows the last element")));
}

TEST_F(Ply, FaultsNameTheirPlace) {
  EXPECT_EQ(refusal("a.ply", replaced(text_ply(), "0 1 2", "0 1 3")), "line 13, face 0: there is no vertex 3");
  EXPECT_EQ(refusal("a.ply", replaced(text_ply(), "0 1 2", "0 1")),
            "line 13, face 0: it has fewer values than its list declares");
  EXPECT_THAT(refusal("a.ply", replaced(text_ply(), "2 0 0", "2.000 0")), HasSubstr("line 11, vertex 1: it has fewer"));
  EXPECT_EQ(refusal("a.ply", replaced(text_ply(), "float y", "real y")), "line 5: \"real\" is not a PLY type");
  EXPECT_THAT(refusal("a.ply", "ply\nformat ascii 1.0\nelement vertex 1\n"), HasSubstr("ends before \"end_header\""));
  const std::string header = ply_of(std::string("element vertex 1\n") + ply_xyz + ply_face, "", "binary_big_endian");
  EXPECT_EQ(refusal("a.ply", header + std::string(12, '\0') + "\3" + std::string(9, '\0')),
            "byte " + std::to_string(header.size() + 21) + ", face 0: the file ends too early");
}

}  // namespace
}  // namespace smalti::test
