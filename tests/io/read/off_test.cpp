#include "model_files.hpp"

namespace smalti::test {
namespace {

using Off = ModelFiles;

const std::string off_triangle = "0 0 0\n2 0 0\n0 3 0\n3 0 1 2\n";

std::vector<Color> corner_colors_of(const Scene& scene) {
  const Surface surface = only_surface(scene);
  return at_corners(surface, surface.colors);
}

TEST_F(Off, HeaderMayHaveAnyOfItsKnownForms) {
  for (const std::string header : {"OFF\n3 1 0\n", "OFF 3 1 3\n", "OFF3 1 0\n", "off\n3 1\n", "3 1 0\n", "3\n3 1 3\n",
                                   "# made by\n\nOFF # hand\n#\n  3\t1  0 # counts\n\n", "nOFF\n3\n3 1 0\n"}) {
    for (const std::string& form : saved_forms(header + off_triangle)) {
      EXPECT_THAT(corners_of(scene_of("a.OFF", form)), ElementsAre(Vec3{0, 0, 0}, Vec3{2, 0, 0}, Vec3{0, 3, 0}))
          << header;
    }
  }
  EXPECT_THAT(corners_of(scene_of("no_extension", "OFF\n3 1 0\n" + off_triangle)), SizeIs(3));
}

TEST_F(Off, ConcaveFaceIsFilledAndGetsNormals) {
  const Surface surface = only_surface(scene_of("a.off", "OFF\n4 1 0\n-1 0 0\n0 1 0\n1 0 0\n0 9 0\n4 0 1 2 3\n"));
  EXPECT_THAT(areas_of(surface), ElementsAre(4, 4));
  EXPECT_THAT(surface.normals, testing::Each(Vec3{0, 0, 1}));
}

TEST_F(Off, VertexHasWeightNormalColorAndTextureCoordinatesInThatOrder) {
  const Surface surface = only_surface(
      scene_of("a.off", "STCN4OFF\n2 0 0\n2 4 6 2  0 5 0  255 0 255 9  0.5 0.5\n0 0 0 1  1 0 0  0 0 0  0 0\n"));
  EXPECT_EQ(surface.topology, Topology::points);
  EXPECT_THAT(surface.positions, ElementsAre(Vec3{1, 2, 3}, Vec3{}));
  EXPECT_THAT(surface.normals, ElementsAre(Vec3{0, 1, 0}, Vec3{1, 0, 0}));
  EXPECT_THAT(surface.colors, ElementsAre(Color{1, 0, 1}, Color{0, 0, 0}));
}

TEST_F(Off, MeshLabHasTheColorBeforeTheNormal) {
  for (const std::string vertices : {"0 0 0 255 0 255 255 0 5 0\n1 0 0 0 0 255 255 -0.5 0 0\n",
                                     "0 0 0 0 1 0 255 0 255 255\n1 0 0 -0.5 0 0 0 0 255 255\n"}) {
    const Surface surface = only_surface(scene_of("a.off", "NCOFF\n2 0 0\n" + vertices));
    EXPECT_THAT(surface.normals, ElementsAre(Vec3{0, 1, 0}, Vec3{-1, 0, 0}));
    EXPECT_THAT(surface.colors, ElementsAre(Color{1, 0, 1}, Color{0, 0, 1}));
  }
}

TEST_F(Off, FaceColorsAreBytesOrFractionsOrAbsent) {
  const std::string start = "COFF\n3 3 0\n0 0 0\n2 0 0\n0 3 0\n";
  const std::vector<Color> mixed =
      corner_colors_of(scene_of("a.off", start + "3 0 1 2 255 128 0\n3 0 1 2 0.0 0.0 1.0 0.5\n3 0 1 2\n"));
  EXPECT_NEAR(mixed.at(0).g, linear_128, 1e-6);
  EXPECT_EQ(mixed.at(3), (Color{0, 0, 1}));
  EXPECT_EQ(mixed.at(6), (Color{0.6F, 0.6F, 0.6F}));
  EXPECT_THAT(corner_colors_of(scene_of("a.off", start + repeated("3 0 1 2 1 0 0\n", 3))),
              testing::Each(Color{1, 0, 0}));
  EXPECT_THAT(load("a.off", start + repeated("3 0 1 2 7\n", 3)).warnings, ElementsAre(HasSubstr("colour map")));
}

TEST_F(Off, VertexColorsWinOverThoseOfFacesUnlessAllAreAlike) {
  const std::string text = "COFF\n3 1 0\n0 0 0 255 0 0\n2 0 0 255 0 0\n0 3 0 @\n3 0 1 2 0 0 255\n";
  EXPECT_EQ(corner_colors_of(scene_of("a.off", replaced(text, "@", "0 255 0"))).at(2), (Color{0, 1, 0}));
  EXPECT_EQ(corner_colors_of(scene_of("a.off", replaced(text, "@", "255 0 0"))).at(2), (Color{0, 0, 1}));
}

TEST_F(Off, FaceOfTwoVerticesIsALine) {
  EXPECT_EQ(only_surface(scene_of("a.off", "OFF\n2 1 0\n0 0 0\n1 0 0\n2 0 1\n")).topology, Topology::lines);
}

TEST_F(Off, BinaryIsReadAsGeomviewAndOpenMeshWriteIt) {
  constexpr std::endian big = std::endian::big;
  const std::string geomview = "# by CGAL\nOFF BINARY\n" + bytes_of({3, 1, 0}, big) +
                               bytes_of<float>({0, 0, 0, 2, 0, 0, 0, 3, 0}, big) + bytes_of({3, 0, 1, 2, 4}, big) +
                               bytes_of<float>({1, 0, 1, 1}, big);
  const std::string vertices = bytes_of<float>({0, 0, 0, 2, 0, 0, 0, 3, 0});
  const std::string magenta = bytes_of({255, 0, 255});
  const std::string counts = "COFF BINARY\n" + bytes_of({3, 1, 0});
  const std::string face = bytes_of({3, 0, 1, 2});
  const std::string by_vertex = counts + vertices.substr(0, 12) + magenta + vertices.substr(12, 12) + magenta +
                                vertices.substr(24) + magenta + face;
  const std::string by_face = counts + vertices + face + magenta;
  for (const std::string& bytes : {geomview, geomview + "\n", by_face, by_vertex}) {
    const Scene scene = scene_of("a.off", bytes);
    EXPECT_THAT(areas_of(only_surface(scene)), ElementsAre(3));
    EXPECT_THAT(corner_colors_of(scene), ElementsAre(Color{1, 0, 1}, Color{1, 0, 1}, Color{1, 0, 1}));
  }
  EXPECT_THAT(refusal("a.off", geomview.substr(0, geomview.size() - 9)), HasSubstr("ends too early"));
}

TEST_F(Off, FaultsAreNamedWithTheirLine) {
  const std::string text = "OFF\n3 1 0\n" + off_triangle;
  EXPECT_THAT(refusal("a.off", replaced(text, "0 1 2", "1 2 3")), HasSubstr("line 6: there is no vertex 3"));
  EXPECT_THAT(refusal("a.off", replaced(text, "2 0 0", "2 0")), HasSubstr("line 4: a vertex needs 3 numbers"));
  EXPECT_THAT(refusal("a.off", replaced(text, "3 1 0", "3 2 0")), HasSubstr("ends too early"));
  EXPECT_THAT(refusal("a.off", replaced(text, "3 1 0", "300000000 1 0")), HasSubstr("more than the rest of the file"));
  EXPECT_THAT(load("a.off", text + "3 2 1 0\n").warnings, ElementsAre(HasSubstr("what follows the last face")));
}

}  // namespace
}  // namespace smalti::test
