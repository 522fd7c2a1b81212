#include "model_files.hpp"

namespace smalti::test {
namespace {

using Stl = ModelFiles;

std::string text_facet(const std::string& a, const std::string& b, const std::string& c) {
  return "facet normal 0 0 0\nouter loop\nvertex " + a + "\nvertex " + b + "\nvertex " + c + "\nendloop\nendfacet\n";
}

std::string text_stl() { return "solid café table\n" + text_facet("0 0 0", "2 0 0", "0 3 0") + "endsolid\n"; }

// Its stored normals point the wrong way.
std::string binary_stl(std::string header, std::uint32_t declared, std::initializer_list<std::uint16_t> spares = {0}) {
  header.resize(80, ' ');
  header += bytes_of({declared});
  for (const std::uint16_t spare : spares) {
    header += bytes_of<float>({1, 0, 0, 0, 0, 0, 2, 0, 0, 0, 3, 0}) + bytes_of({spare});
  }
  return header;
}

auto is_stl_triangle() { return ElementsAre(Vec3{0, 0, 0}, Vec3{2, 0, 0}, Vec3{0, 3, 0}); }

TEST_F(Stl, TextIsTheSameHoweverItWasSaved) {
  for (const std::string& form : saved_forms(text_stl())) {
    const Scene scene = scene_of("a.stl", form);
    EXPECT_THAT(corners_of(scene), is_stl_triangle());
    EXPECT_EQ(scene.parts[0].name, "café table");
    EXPECT_EQ(scene.up, UpAxis::z);
  }
}

TEST_F(Stl, TextMayBeInCapitalsOnOneLineWithOddNumbers) {
  EXPECT_THAT(corners_of(scene_of("a.STL",
                                  "SOLID a FACET NORMAL -1.#IND nan ? OUTER LOOP VERTEX -0 0. .0 VERTEX +2,0 0 0 "
                                  "VERTEX 0 0.3E+001 0 END LOOP END FACET END SOLID a")),
              is_stl_triangle());
}

TEST_F(Stl, BinaryFileMayBeginWithSolid) {
  EXPECT_THAT(corners_of(scene_of("a.stl", binary_stl("solid a\nfacet normal", 1))), is_stl_triangle());
  EXPECT_THAT(corners_of(scene_of("no extension", binary_stl("", 1))), is_stl_triangle());
}

TEST_F(Stl, StoredNormalsAreIgnored) {
  for (const std::string& bytes : {text_stl(), binary_stl("", 1)}) {
    EXPECT_THAT(only_surface(scene_of("a.stl", bytes)).normals,
                testing::AllOf(SizeIs(3), testing::Each(Vec3{0, 0, 1})));
  }
}

TEST_F(Stl, EachSolidIsAPart) {
  const Scene scene = scene_of("a.stl", text_stl() + "solid lid\n" + text_facet("0 0 1", "1 0 1", "0 1 1") +
                                            text_facet("1 0 1", "1 1 1", "0 1 1") + "endsolid lid\n");
  ASSERT_THAT(scene.parts, SizeIs(2));
  EXPECT_EQ(scene.parts[1].name, "lid");
  const Surface& lid = scene.shapes[scene.parts[1].shape].surfaces.at(0);
  EXPECT_THAT(lid.positions, SizeIs(4));
  EXPECT_THAT(areas_of(lid), ElementsAre(0.5F, 0.5F));
}

TEST_F(Stl, MagicsColorsAreRead) {
  const Surface surface = only_surface(scene_of("a.stl", binary_stl("COLOR=\xFF\x80\xFF\xFF", 2, {0x8000, 31 << 10})));
  const std::vector<Color> colors = at_corners(surface, surface.colors);
  EXPECT_TRUE(is_near(colors.at(0), Color{1, linear_128, 1}));
  EXPECT_EQ(colors.at(5), (Color{0, 0, 1}));
  EXPECT_THAT(only_surface(scene_of("b.stl", binary_stl("", 1, {0xFFFF}))).colors, IsEmpty());
}

TEST_F(Stl, TruncatedBinaryFileIsRefusedEvenIfItSaysSolid) {
  for (const char* header : {"", "solid a"}) {
    EXPECT_EQ(refusal("a.stl", binary_stl(header, 2)),
              "the count at byte 80 is 2 triangles, but the file ends at byte 134, after 1");
  }
  EXPECT_THAT(refusal("a.stl", binary_stl("", 0)), HasSubstr("is 0 triangles"));
  EXPECT_THAT(refusal("a.stl", "\x01\x02\x03"), HasSubstr("within the header"));
}

TEST_F(Stl, BytesAfterTheLastTriangleAreReported) {
  EXPECT_THAT(load("a.stl", binary_stl("", 1, {0, 0})).warnings, ElementsAre(HasSubstr("the 50 bytes after")));
}

TEST_F(Stl, FaultsInTextNameTheirLine) {
  EXPECT_EQ(refusal("a.stl", replaced(text_stl(), "2 0 0", "2 O 0")), "line 5: \"O\" is not a number");
  EXPECT_EQ(refusal("a.stl", replaced(text_stl(), "vertex 0 3 0\n", "")),
            "line 6: \"endloop\" stands where \"vertex\" should");
  EXPECT_THAT(refusal("a.stl", replaced(text_stl(), "endsolid\n", "")), HasSubstr("line 8: the file ends"));
}

}  // namespace
}  // namespace smalti::test
