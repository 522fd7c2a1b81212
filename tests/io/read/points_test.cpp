#include <cmath>
#include <limits>

#include <lzf.h>

#include "model_files.hpp"

namespace smalti::test {
namespace {

using Points = ModelFiles;

const std::vector<Vec3> two_points{{1.5F, 2, 3}, {-4, 5, 6}};
const std::vector<Color> red_then_blue{{1, 0, 0}, {0, 0, 1}};

TEST_F(Points, TableMayHaveAnyDelimiterAndHeading) {
  for (const std::string text :
       {"1.5 2 3\n-4 5 6", "1.5,2,3\n-4,5,6,\n,,\n", "1.5, 2, 3\n-4, 5, 6\n", "1,5;2;3\n-4;5;6\n",
        "1,5\t2\t3\n-4\t5\t6\n", "# scan\n\n 1.5  2 3 # first\n// more\n-4 5 6\n", "//X Y Z\n2\n1.5 2 3\n-4 5 6\n",
        "\"1,5\",\"2\",\"3\"\n\"-4\",\"5\",\"6\"\n", "Name,Z (m),Y (m),X (m)\nA,3,2,1.5\nB,6,5,-4\n"}) {
    for (const std::string& form : saved_forms(text)) {
      const Surface surface = only_surface(scene_of("a.XYZ", form));
      EXPECT_EQ(surface.positions, two_points) << text;
      EXPECT_EQ(surface.topology, Topology::points);
    }
  }
}

TEST_F(Points, UnnamedColumnsAreToldByTheirValues) {
  const auto read = [&](const std::string& name, const std::string& first, const std::string& second) {
    return only_surface(scene_of(name, "1.5 2 3 " + first + "\n-4 5 6 " + second + "\n"));
  };
  for (const auto& [first, second] : {std::pair("255 0 0", "0 0 255"),
                                      {"65535 0 0", "0 0 65535"},
                                      {"-1200 255 0 0", "7 0 0 255"},
                                      {"255 0 0 12.000", "0 0 255 3.000"},
                                      {"255 0 0 255", "0 0 255 255"},
                                      {"255 0 0 0 0.6 0.8", "0 0 255 -1 0 0"},
                                      {"0 0.6 0.8 255 0 0", "-1 0 0 0 0 255"}}) {
    EXPECT_EQ(read("a.xyz", first, second).colors, red_then_blue) << first;
  }
  const Surface with_normals = read("a.xyz", "1 0 0", "0 0 1");
  EXPECT_THAT(with_normals.normals, ElementsAre(Vec3{1, 0, 0}, Vec3{0, 0, 1}));
  EXPECT_THAT(with_normals.colors, IsEmpty());
  EXPECT_NEAR(read("a.xyz", "0.5 -1 1", "-2 0.5 -0.5").normals.at(0).x, 1.0 / 3, 1e-6);
  EXPECT_EQ(read("a.xyzrgb", "1 0 0", "0 0 1").colors, red_then_blue);
  EXPECT_THAT(read("a.xyz", "0.5", "0.7").colors, IsEmpty());
  EXPECT_THAT(load("a.xyz", "0 0 0 1 2 3 4\n1 1 1 5 6 7 8\n").warnings, ElementsAre(HasSubstr("columns 5 to 7")));
}

TEST_F(Points, PtsHasACountBeforeEachScanAndColorsAfterAnIntensity) {
  const Scene scene = scene_of("a.pts", "1\n1.5 2 3 17 255 0 0\n1\n-4 5 6 90 0 0 255\n");
  EXPECT_EQ(only_surface(scene).positions, two_points);
  EXPECT_EQ(only_surface(scene).colors, red_then_blue);
  EXPECT_EQ(scene.up, UpAxis::z);
  EXPECT_THAT(refusal("a.pts", "3\n1 2 3\n4 5 6\n"), HasSubstr("declares 3 points, but has 2"));
}

TEST_F(Points, SurveyCoordinatesKeepTheirDetail) {
  const Scene scene = scene_of("a.xyz", "500000.125 5400000.125 10\n500000.375 5400000.375 10\n");
  EXPECT_EQ(scene.origin, (Position{500000.25, 5400000.25, 10}));
  EXPECT_EQ(only_surface(scene).positions.at(1), (Vec3{0.125F, 0.125F, 0}));
}

TEST_F(Points, NanAsWindowsWritesItIsNotAComment) {
  EXPECT_TRUE(std::isnan(only_surface(scene_of("a.xyz", "0 0 0\n1 2 -1.#IND\n")).positions.at(1).z));
  EXPECT_TRUE(std::isnan(only_surface(scene_of("a.off", "OFF\n2 0 0\n0 0 0\n1 2 -1.#IND\n")).positions.at(1).z));
}

TEST_F(Points, FaultsOfATableAreNamed) {
  EXPECT_THAT(refusal("a.xyz", "1 2 3\n4 5\n"), HasSubstr("line 2: it has 2 values"));
  EXPECT_THAT(refusal("a.xyz", "1 x 3\n4 5 6\n"), HasSubstr("line 1: \"x\" is not a number"));
  EXPECT_THAT(refusal("a.xyz", "1,2,3\n#N/A,5,6\n"), HasSubstr("line 2: \"#N/A\" is not a number"));
  EXPECT_THAT(refusal("a.xyz", "only words\n"), HasSubstr("no row of three numbers"));
  EXPECT_THAT(refusal("a.xyz", "1\nwater\nO 0 0 0\n"), HasSubstr("molecule"));
}

// Three points, of which the second is NaN.
std::string pcd_header(const std::string& encoding) {
  return "# .PCD v0.7\nVERSION 0.7\nFIELDS x histogram y z rgb\nSIZE 4 1 8 2 4\nTYPE F U F I F\nCOUNT 1 2 1 1 1\n"
         "WIDTH 3\nHEIGHT 1\nVIEWPOINT 0 0 0 1 0 0 0\nPOINTS 3\nDATA " +
         encoding + "\n";
}

TEST_F(Points, PcdIsTheSameInItsThreeEncodings) {
  const std::vector<std::vector<std::string>> fields{
      {bytes_of({1.5F}), bytes_of({std::numeric_limits<float>::quiet_NaN()}), bytes_of({-4.0F})},
      {"\r\n", "\r\n", "\r\n"},
      {bytes_of({2.0}), bytes_of({0.0}), bytes_of({5.0})},
      {bytes_of<std::int16_t>({-3}), bytes_of<std::int16_t>({0}), bytes_of<std::int16_t>({6})},
      {bytes_of({0xFFFF0000}), bytes_of({0}), bytes_of({0xFF})}};
  std::string by_point;
  std::string by_field;
  for (std::size_t index = 0; index < 15; ++index) {
    by_point += fields[index % 5][index / 5];
    by_field += fields[index / 3][index % 3];
  }
  std::string packed(100, '\0');
  const unsigned size = lzf_compress(by_field.data(), 60, packed.data(), 100);
  const std::string compressed = pcd_header("binary_compressed") + bytes_of({size, 60U}) + packed.substr(0, size);
  const std::string binary = pcd_header("binary") + by_point;
  // 3.57331108e-43 is the float whose bits are 0xFF.
  const std::string text =
      pcd_header("ascii") + "1.5 0 0 2 -3 4294901760\nnan 0 0 nan 0 0\n-4 0 0 5 6 3.57331108e-43\n";
  std::vector<std::string> forms = saved_forms(text);
  forms.insert(forms.end(), {binary, binary + std::string(4000, '\0'), compressed});
  for (const std::string& bytes : forms) {
    const Surface surface = only_surface(scene_of("a.pcd", bytes));
    EXPECT_THAT(surface.positions, ElementsAre(Vec3{1.5F, 2, -3}, Vec3{-4, 5, 6}));
    EXPECT_EQ(surface.colors, red_then_blue);
  }
  EXPECT_THAT(refusal("a.pcd", binary.substr(0, binary.size() - 1)), HasSubstr("3 points, but the data holds 2"));
  EXPECT_THAT(refusal("a.pcd", compressed.substr(0, compressed.size() - 1)), HasSubstr("ends within"));
  EXPECT_THAT(refusal("a.pcd", replaced(compressed, bytes_of({60}), bytes_of({80}))), HasSubstr("are broken"));
  EXPECT_THAT(refusal("a.pcd", replaced(text, "POINTS 3", "POINTS 4")), HasSubstr("after 3 of its 4 points"));
  EXPECT_THAT(refusal("a.pcd", replaced(text, "SIZE 4", "SIZE 3")), HasSubstr("the field \"x\""));
}

TEST_F(Points, EarlyPcdHasOnlyColumnsAndMayHaveNormals) {
  const Surface surface =
      only_surface(scene_of("a.pcd", "COLUMNS x y z normal_x normal_y normal_z\nPOINTS 1\nDATA ascii\n1 2 3 0 2 0\n"));
  EXPECT_THAT(surface.normals, ElementsAre(Vec3{0, 1, 0}));
}

std::string ply_element(const std::string& name, std::string_view type, std::initializer_list<const char*> properties) {
  std::string text = "element " + name + " 1\n";
  for (const char* const property : properties) {
    text.append("property ").append(type).append(" ").append(property).append("\n");
  }
  return text;
}

TEST_F(Points, GaussianSplatIsAPointOfItsMeanColor) {
  // 0.5 + 0.2821 × 0.00695 is 128 / 255.
  const Model model =
      load("a.ply", "ply\nformat ascii 1.0\n" +
                        ply_element("vertex", "float", {"x", "y", "z", "f_dc_0", "f_dc_1", "f_dc_2", "opacity"}) +
                        "end_header\n1 2 3 90 0.00695 -2 0\n");
  EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("Gaussian splats")));
  const Color color = only_surface(model.scene).colors.at(0);
  EXPECT_EQ(color, (Color{1, color.g, 0}));
  EXPECT_NEAR(color.g, linear_128, 1e-5);
}

TEST_F(Points, CompressedSplatIsUnpackedInTheRangesOfItsChunk) {
  const std::string chunk = ply_element("chunk", "float", {"min_x", "min_y", "min_z", "max_x", "max_y", "max_z"});
  const std::string rest = ply_element("vertex", "uint", {"packed_position", "packed_color"}) + "end_header\n";
  const std::string start = "ply\nformat binary_little_endian 1.0\n";
  const std::string splat = bytes_of({0xFFE007FF, 0x00FF0080U});
  const Model model = load("a.ply", start + chunk + rest + bytes_of<float>({1, 2, 3, 4, 5, 6}) + splat);
  EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("Gaussian splats")));
  EXPECT_EQ(model.scene.origin, (Position{4, 2, 6}));
  EXPECT_THAT(only_surface(model.scene).colors, ElementsAre(Color{0, 1, 0}));
  EXPECT_THAT(refusal("a.ply", start + rest + splat), HasSubstr("too few chunks"));
}

}  // namespace
}  // namespace smalti::test
