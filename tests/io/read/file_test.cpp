#include <cmath>

#include <netinet/in.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/common/numbers.hpp"
#include "io/common/unicode.hpp"
#include "model_files.hpp"

namespace smalti::test {
namespace {

using Files = ModelFiles;
using namespace std::string_literals;

constexpr std::string_view plain_triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";

TEST(Text, WideEncodingsBecomeUtf8) {
  // U+1D11E takes two units of UTF-16.
  EXPECT_EQ(io::decode_text("\xFF\xFE\xE9\0\xAC\x20\x34\xD8\x1E\xDD"s), "é€\xF0\x9D\x84\x9E");
  EXPECT_EQ(io::decode_text("\0\0\xFE\xFF\0\x01\xD1\x1E"s), "\xF0\x9D\x84\x9E");
  EXPECT_TRUE(fails_naming("UTF-16 text is broken at byte 2", [] { io::decode_text("\xFF\xFE\x34\xD8x\0"s); }));
  EXPECT_TRUE(fails_naming("UTF-16 text is broken at byte 3", [] { io::decode_text("\xFF\xFEx"s); }));
}

TEST(Text, PrintableHasNoControlCharacters) {
  EXPECT_EQ(io::printable("a\x1B[2J\n\x7F\xC2\x9B\x9Bé\xE9"), "a?[2J????éé");
}

TEST(Text, NumbersAreReadWholeOrNotAtAll) {
  EXPECT_EQ(io::parse_number("+1.5e2"), 150);
  EXPECT_EQ(io::parse_integer("+7"), 7);
  for (const char* word : {"", "1,5", "1.5x", "+-1", "1e", ".", "0x10"}) {
    EXPECT_EQ(io::parse_number(word), std::nullopt) << word;
  }
  EXPECT_EQ(io::parse_integer("99999999999999999999"), std::nullopt);
}

TEST(Text, ExportersSpellNumbersInManyWays) {
  for (const char* word :
       {"1.5", "+1.5", "15e-1", ".15E+001", "15.e-1", "001.500", "1,5", "0.15D+01", "1.5f", "15-e1"}) {
    EXPECT_EQ(io::exported_number(word), 1.5) << word;
  }
  for (const char* word : {"nan", "-NaN", "inf", "-1.#IND00", "1.#QNAN0", "1.#INF", "1e999", "-nan(ind)"}) {
    EXPECT_FALSE(std::isfinite(io::exported_number(word))) << word;
  }
  EXPECT_TRUE(fails_naming("\"1,234.5\" is not a number", [] { io::exported_number("1,234.5"); }));
}

TEST_F(Files, MissingEmptyAndUnknownFilesAreNamed) {
  EXPECT_TRUE(fails_naming("absent.obj: cannot be read", [&] { load_model(folder / "absent.obj"); }));
  EXPECT_TRUE(fails_naming("is a folder", [&] { load_model(folder.path()); }));
  EXPECT_EQ(refusal("empty.stl", ""), "the file is empty");
  EXPECT_THAT(refusal("letter.txt", "Dear reader,\n"), HasSubstr("it is not"));
}

TEST_F(Files, FormatIsToldByExtensionInAnyCaseOrElseByContents) {
  EXPECT_THAT(corners_of(scene_of("Ré sumé.OBJ", plain_triangle)), SizeIs(3));
  EXPECT_THAT(corners_of(scene_of("download", "# a comment\n" + std::string(plain_triangle))), SizeIs(3));
}

TEST_F(Files, ForeignFormatIsNamedByItsContentsUnderAnyName) {
  const std::vector<std::pair<std::string, std::string>> files{
      {"STEP", "ISO-10303-21;\nHEADER;\nFILE_SCHEMA((\n'AUTOMOTIVE_DESIGN'));\n"},
      {"IGES", std::string(72, ' ') + "S      1\n"},
      {"USD", "#usda 1.0\n"},
      {"USD", "PXR-USDC\0\x08"s},
      {"USD", "PK\3\4" + std::string(22, '\0') + "\6\0\0\0a.usdc"s},
      {"LAS", "LASF\0\0"s},
      {"VTK", "# vtk DataFile Version 3.0\nsolid\n"},
      {"VTK", "<?xml version=\"1.0\"?>\n<VTKFile type=\"PolyData\">"}};
  for (const auto& [format, bytes] : files) {
    for (const char* name : {"download", "a.stl", "a.obj", "a.dae"}) {
      EXPECT_THAT(refusal(name, bytes), HasSubstr("the " + format + " format, which Smalti does not read; convert"));
    }
  }
}

TEST_F(Files, ForeignFormatIsNamedByItsExtensionUnlessItsContentsCanBeRead) {
  for (const auto& [name, format] :
       {std::pair("a.STP", "STEP"), {"a.igs", "IGES"}, {"a.usdz", "USD"}, {"a.laz", "LAS"}, {"a.vtu", "VTK"}}) {
    EXPECT_THAT(refusal(name, "\x1F\x8B"), HasSubstr(format + " format"s));
  }
  EXPECT_THAT(corners_of(scene_of("a.stp", plain_triangle)), SizeIs(3));
}

TEST_F(Files, PipesAreNeverOpened) {
  for (const char* name : {"pipe.obj", "pipe.mtl", "pipe.png", "pipe.bin"}) {
    ASSERT_EQ(mkfifo((folder / name).c_str(), 0600), 0);
  }
  EXPECT_TRUE(fails_naming("is not a regular file", [&] { load_model(folder / "pipe.obj"); }));
  EXPECT_TRUE(fails_naming("is not a regular file", [&] { load_image(folder / "pipe.png"); }));
  folder.write("a.mtl", "newmtl a\nmap_Kd pipe.png\n");
  EXPECT_THAT(load("a.obj", "mtllib pipe.mtl a.mtl\nusemtl a\n" + std::string(plain_triangle)).warnings,
              ElementsAre(HasSubstr("pipe.mtl"), HasSubstr("pipe.png")));
  EXPECT_THAT(refusal("a.gltf", R"({"asset": {"version": "2.0"}, "buffers": [{"byteLength": 4, "uri": "pipe.bin"}]})"),
              HasSubstr("not a regular file"));
}

TEST_F(Files, AddressesOnTheNetworkAreNotCalled) {
  const int server = socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK, 0);
  sockaddr_in address{};
  address.sin_family = AF_INET;
  address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
  socklen_t size = sizeof(address);
  auto* const any = reinterpret_cast<sockaddr*>(&address);
  ASSERT_TRUE(bind(server, any, size) == 0 && listen(server, 8) == 0 && getsockname(server, any, &size) == 0);
  const std::string url = "http://127.0.0.1:" + std::to_string(ntohs(address.sin_port)) + "/remote";

  folder.write("a.mtl", "newmtl a\nmap_Kd " + url + ".png\n");
  EXPECT_THAT(load("a.obj", "mtllib " + url + ".mtl a.mtl\nusemtl a\n" + std::string(plain_triangle)).warnings,
              ElementsAre(HasSubstr("remote.mtl\" was not found"), HasSubstr("remote.png\" was not found")));
  EXPECT_THAT(
      refusal("a.gltf", R"({"asset": {"version": "2.0"}, "buffers": [{"byteLength": 4, "uri": ")" + url + "\"}]}"),
      HasSubstr("not a regular file on this computer"));
  EXPECT_EQ(accept(server, nullptr, nullptr), -1);
  close(server);
}

TEST_F(Files, MessagesHoldNoControlCharacters) {
  EXPECT_THAT(load("a.obj", "mtllib \x1B[31m.mtl\n" + std::string(plain_triangle)).warnings,
              ElementsAre(HasSubstr("\"?[31m.mtl\"")));
  EXPECT_EQ(refusal("b.obj", "v 0 0 \x1B[2J\n"), "line 1: \"?[2J\" is not a number");
}

TEST_F(Files, OptionsAreChecked) {
  const std::filesystem::path path = folder.write("a.obj", plain_triangle);
  EXPECT_TRUE(fails_naming("crease angle", [&] { load_model(path, {.crease_angle = -1}); }));
  EXPECT_TRUE(fails_naming("threads", [&] { load_model(path, {.threads = -1}); }));
  EXPECT_TRUE(fails_naming("no scene 1", [&] { load_model(path, {.scene = 1}); }));
}

}  // namespace
}  // namespace smalti::test
