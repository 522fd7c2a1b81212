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
  EXPECT_THAT(refusal("a.stl", binary_stl("\1", 0, {}) + std::string(100, '\0')), HasSubstr("is 0 triangles"));
  EXPECT_THAT(refusal("a.stl", "\x01\x02\x03"), HasSubstr("within the header"));
}

TEST_F(Stl, BytesAfterTheLastTriangleAreReported) {
  for (const std::string& padding : {std::string(50, '\0'), repeated("Made by hand. ", 4).substr(0, 50)}) {
    const Model model = load("a.stl", binary_stl("", 1) + padding);
    EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("the 50 bytes after")));
    EXPECT_THAT(corners_of(model.scene), is_stl_triangle());
  }
}

TEST_F(Stl, VisCamColorsAreRead) {
  const Surface surface = only_surface(scene_of("a.stl", binary_stl("VisCAM", 2, {0x8000 | 31 << 10, 31})));
  const std::vector<Color> colors = at_corners(surface, surface.colors);
  EXPECT_EQ(colors.at(0), (Color{1, 0, 0}));
  EXPECT_EQ(colors.at(5), (Color{0.6F, 0.6F, 0.6F}));
}

std::vector<Vec3> tetrahedron_corners() {
  const Vec3 a{0.1F, 0.2F, 0.3F};
  const Vec3 b{2.7F, 0.3F, 0.1F};
  const Vec3 c{0.2F, 3.1F, 0.4F};
  const Vec3 d{0.3F, 0.1F, 4.9F};
  return {a, c, b, a, b, d, b, c, d, c, a, d};
}

std::string tetrahedron_facets(std::size_t spare_size = 2, std::endian order = std::endian::little) {
  std::string bytes;
  const std::vector<Vec3> corners = tetrahedron_corners();
  for (std::size_t corner = 0; corner < corners.size(); ++corner) {
    bytes.append(corner % 3 == 0 ? 12 : 0, '\0');
    bytes += bytes_of({corners[corner].x, corners[corner].y, corners[corner].z}, order);
    bytes.append(corner % 3 == 2 ? spare_size : 0, '\0');
  }
  return bytes;
}

TEST_F(Stl, WrongCountGivesWayToTheSizeOfTheFile) {
  for (const std::uint32_t declared : {0U, 1U, 5U, 12U, 284U, 1000U, 0x20202020U, ~0U}) {
    const Model model = load("a.stl", binary_stl("solid", declared, {}) + tetrahedron_facets());
    EXPECT_EQ(corners_of(model.scene), tetrahedron_corners()) << declared;
    EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("the file holds 4, which are drawn")));
  }
  for (const std::uint32_t declared : {0U, 3U, ~0U}) {
    EXPECT_THAT(corners_of(load("a.stl", binary_stl("", declared)).scene), is_stl_triangle()) << declared;
  }
}

TEST_F(Stl, BinaryFileThatIsCutAnywhereInItsCornersIsRefused) {
  const std::string whole = binary_stl("", 4, {}) + tetrahedron_facets();
  for (std::size_t size = 84; size < whole.size() - 2; ++size) {
    EXPECT_THAT(refusal("a.stl", whole.substr(0, size)), HasSubstr("the file ends")) << size;
  }
}

TEST_F(Stl, OtherBinaryLayoutsAreToldByTheirSize) {
  const std::string title(80, ' ');
  const std::string header = title + bytes_of({4U});
  const std::string big_header = title + bytes_of({4U}, std::endian::big);
  for (const auto& [bytes, fault] : {std::pair(header + tetrahedron_facets(0), "48 bytes"),
                                     {header + tetrahedron_facets(4), "52 bytes"},
                                     {header + tetrahedron_facets().substr(0, 198), "spare bytes"},
                                     {big_header + tetrahedron_facets(2, std::endian::big), "numbers are big-endian"},
                                     {big_header + tetrahedron_facets(), "count of triangles is big-endian"},
                                     {title + tetrahedron_facets(), "lacks the count"}}) {
    const Model model = load("a.stl", bytes);
    EXPECT_EQ(corners_of(model.scene), tetrahedron_corners()) << fault;
    EXPECT_THAT(model.warnings, ElementsAre(HasSubstr(fault)));
  }
  EXPECT_EQ(corners_of(scene_of("a.stl", header + tetrahedron_facets() + std::string(8, '\0'))), tetrahedron_corners());
}

TEST_F(Stl, SloppyTextIsDrawnWithAWarning) {
  const std::vector<std::array<const char*, 3>> changes{
      {"endsolid\n", "", "line 8: \"endsolid\" is missing"},
      {"solid café table\n", "", "line 1: \"solid\" is missing"},
      {"outer loop\n", "", "line 3: a facet lacks \"outer loop\""},
      {"endloop\n", "", "lacks \"endloop\""},
      {"endfacet\n", "", "lacks \"endfacet\""},
      {"2 0 0\n", "2 0 0 # the second corner\n", "line 5: the format has no comments"},
      {"solid café", "Exported today\nsolid café", "line 1: text that is not STL"},
      {"table\n", "table\nwith three legs\n", "line 2: text that is not STL"},
      {"endsolid\n", "endsolid\nThe end.\n", "line 10: text that is not STL"},
      {"2 0 0", "2.0, 0.0, 0.0", "line 5: the numbers"},
      {"2 0 0", "0.2E+01-0.0E+00-0.0E+00", "line 5: the numbers"}};
  for (const auto& [from, to, warning] : changes) {
    const Model model = load("a.stl", replaced(text_stl(), from, to));
    EXPECT_THAT(corners_of(model.scene), is_stl_triangle()) << warning;
    EXPECT_THAT(model.warnings, ElementsAre(HasSubstr(warning)));
  }
}

TEST_F(Stl, NameMayBePaddedWithZerosAndKeywordsJoined) {
  const std::string padded = replaced(text_stl(), "table", "table" + std::string(60, '\0'));
  const Scene scene = scene_of("a.stl", replaced(replaced(padded, "outer loop", "outerloop"), "t normal", "tnormal"));
  EXPECT_THAT(corners_of(scene), is_stl_triangle());
  EXPECT_EQ(scene.parts.at(0).name, "café table");
}

TEST_F(Stl, SolidsStayApartOnOneLineOrWithoutTheirEnds) {
  const std::string two = text_stl() + replaced(text_stl(), "café table", "lid");
  for (const std::string& text : {replaced(two, "\n", " "), replaced(two, "endsolid\n", "")}) {
    const Scene scene = load("a.stl", text).scene;
    ASSERT_THAT(scene.parts, SizeIs(2));
    EXPECT_EQ(scene.parts[1].name, "lid");
  }
}

TEST_F(Stl, FacetOfMoreCornersIsAPolygon) {
  const Model model = load("a.stl", "solid\n" + text_facet("-1 0 0\nvertex 0 1 0", "1 0 0", "0 9 0") + "endsolid\n");
  EXPECT_THAT(areas_of(only_surface(model.scene)), ElementsAre(4, 4));
  EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("more than three corners")));
}

TEST_F(Stl, FaultsInTextNameTheirLine) {
  EXPECT_EQ(refusal("a.stl", replaced(text_stl(), "2 0 0", "2 O 0")), "line 5: \"O\" is not a number");
  EXPECT_EQ(refusal("a.stl", replaced(text_stl(), "vertex 0 3 0\n", "")),
            "line 6: \"endloop\" stands where \"vertex\" should");
  EXPECT_THAT(refusal("a.stl", text_stl().substr(0, text_stl().find("\nendloop"))), HasSubstr("line 6: the file ends"));
  EXPECT_EQ(refusal("a.stl", replaced(text_stl(), "facet n", "fact n")),
            "line 3: \"outer\" stands where \"facet\" or \"endsolid\" should");
  EXPECT_THAT(refusal("a.stl", replaced(text_stl(), "2 0 0", "2 0 0 1")), HasSubstr("line 5"));
  EXPECT_EQ(refusal("a.stl", "<html>Not found</html>\n"), "line 1: \"<html>Not\" stands where \"solid\" should");
}

}  // namespace
}  // namespace smalti::test
