#include <set>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <smalti/load.hpp>

#include "command/command.hpp"

namespace smalti::test {
namespace {

using Options = Command;

std::string as_windows_saves(std::u16string_view text) {
  return "\xff\xfe" + std::string(reinterpret_cast<const char*>(text.data()), 2 * text.size());
}

TEST_F(Options, EachOneChangesThePicture) {
  folder.write("two.obj", folder.read("box.obj") + "o second\nv 3 0 0\nv 4 0 0\nv 3 1 0\nf 9 10 11\n");
  std::set<std::string> seen;
  for (const std::string options : {"",
                                    "--eye -4,2,9",
                                    "--eye -4,2,9 --target 0,0,0",
                                    "--eye -4,2,9 --near 9.5",
                                    "--eye -4,2,9 --far 10.5",
                                    "--up 1,0,0",
                                    "--view back",
                                    "--azimuth -20",
                                    "--elevation 50",
                                    "--twist 10",
                                    "--fov 80",
                                    "--projection dimetric",
                                    "--projection cavalier",
                                    "--projection cavalier --extent 9",
                                    "--shading phong",
                                    "--shading normals",
                                    "--shading parts",
                                    "--light -1,2,3",
                                    "--light -1,2,3 --ambient 0.5",
                                    "--exposure 2",
                                    "--color red",
                                    "--background transparent",
                                    "--cull front",
                                    "--msaa 1",
                                    "--samples 5",
                                    "--style wireframe",
                                    "--style hidden-line",
                                    "--style hidden-dashed",
                                    "--style edges",
                                    "--style edges --line-width 3",
                                    "--style edges --line-color lime",
                                    "--style edges --crease-angle 100",
                                    "--style points",
                                    "--style points --point-size 5",
                                    "--fog 1,20",
                                    "--fog 1,20 --fog-color blue",
                                    "--clip 0,0,-1,0.5",
                                    "--clip 0,0,-1,0.5 --cap",
                                    "--clip 0,0,-1,0.5 --clip 1,0,0,-1",
                                    "--explode 1",
                                    "--sheet",
                                    "--stereo anaglyph",
                                    "--stereo side-by-side",
                                    "--stereo anaglyph --eye-distance 2",
                                    "--samples 4 --aperture 1",
                                    "--samples 4 --aperture 1 --focus 3",
                                    "--chromatic 0.1"}) {
    EXPECT_TRUE(seen.insert(picture("two.obj " + options)).second) << options;
  }
}

TEST_F(Options, LambertFollowsItsFormula) {
  ASSERT_TRUE(
      succeeds("render box.obj --view front --size 9 --shading lambert --color white --light 0,4,3 --ambient 0.1 "
               "--background '#102030' -o out.png"));
  const std::vector<std::uint8_t> pixels = load_image(folder / "out.png").rgba;
  EXPECT_THAT(std::vector(pixels.begin(), pixels.begin() + 4), testing::ElementsAre(0x10, 0x20, 0x30, 255));
  EXPECT_NEAR(pixels.at(4 * 40), 255 * (1.055 * std::pow(0.1 + 0.6, 1 / 2.4) - 0.055), 1);
}

TEST_F(Options, FormatFollowsTheExtensionAndIsOtherwisePng) {
  for (const auto& [name, start] : {std::pair{"a.JPEG", "\xff\xd8"},
                                    {"a.exr", "v/1\x01"},
                                    {"a.ppm", "P6"},
                                    {"thumbnail.Xy12", "\x89PNG"},
                                    {"bare", "\x89PNG"}}) {
    ASSERT_TRUE(succeeds(std::string("render box.obj --size 8 --output ") + name));
    EXPECT_TRUE(folder.read(name).starts_with(start)) << name;
  }
}

TEST_F(Options, WordsAfterTwoDashesAreModels) {
  folder.write("--box.obj", folder.read("box.obj"));
  EXPECT_EQ(picture("-- --box.obj"), picture("box.obj"));
}

TEST_F(Options, AModelMayHaveAnyName) {
  for (const std::string name : {"[a,b]", "info", "a=", "@a", "a;b"}) {
    folder.write(name, folder.read("box.obj"));
    EXPECT_EQ(picture("'" + name + "'"), picture("box.obj")) << name;
  }
}

TEST_F(Options, AFlagThatIsFalseConflictsWithNothing) {
  folder.write("job.toml", "sheet = false");
  EXPECT_TRUE(succeeds("render box.obj --config job.toml --save-cameras cameras.json"));
}

TEST_F(Options, WithATransparentBackgroundAPngHasAlphaEvenIfTheModelFillsIt) {
  constexpr std::size_t color_type_offset = 25;  // In PNG's header, 2 is RGB and 6 is RGBA.
  const std::string filled = "box.obj --view front --projection orthographic --extent 0.5";
  EXPECT_EQ(picture(filled).at(color_type_offset), 2);
  EXPECT_EQ(picture(filled + " --background transparent").at(color_type_offset), 6);
}

TEST_F(Options, TheThumbnailerEntryMakesAPng) {
  std::string line = folder.read(SMALTI_THUMBNAILER);
  line = line.substr(line.find("\nExec=smalti ") + 13);
  line.resize(line.find('\n'));
  for (const auto& [field, value] : {std::pair{"%s", "24"}, {"%i", "box.obj"}, {"%o", "thumbnail"}}) {
    line.replace(line.find(field), 2, value);
  }
  ASSERT_TRUE(succeeds(line));
  const Image image = load_image(folder / "thumbnail");
  EXPECT_EQ(image.width, 24);
  EXPECT_EQ(image.rgba.at(3), 0);
  EXPECT_EQ(image.rgba.at(4 * (12 * 24 + 12) + 3), 255);
}

TEST_F(Options, ConfigKeysOfAnyDepthAreRefused) {
  for (const int depth : {4999, 300'000}) {
    std::string key;
    for (int level = 0; level < depth; ++level) {
      key += "a.";
    }
    folder.write("job.toml", "x = {y = 1, " + key + "z = 1}");
    EXPECT_TRUE(refuses("render -o out.png --config job.toml", 2, "job.toml: "));
  }
}

TEST_F(Options, ConfigHoldsOptionsAndYieldsToTheCommandLine) {
  folder.write("job.toml", R"(# A comment.
    models = ["box.obj"]
    eye = [-4, 2.5, 9]
    color = "#ff8000"  # Not cut short.
    clip = [[0, 0, -1, 0.5], "1,0,0,-1"]
    cap = true
    fov = 20
    frames = 3
    line_width = 2
    style = "points"
    [render]
    style = "edges"
    [bench]
    msaa = 1)");
  EXPECT_EQ(picture("--config job.toml --fov 25"),
            picture("box.obj --eye -4,2.5,9 --color '#ff8000' --clip 0,0,-1,0.5 --clip 1,0,0,-1 --cap --fov 25 "
                    "--line-width 2 --style edges"));
}

TEST_F(Options, ConfigMistakesNameTheirLine) {
  for (const std::string text :
       {"\nsizes = 4", "\nsize = 64x48", "\nsize = 0", "\nfov = {a = 1}", "\n[camera]", "[render]\nframes = 3",
        "[render]\n[render.bench]", "\nmodels = \"box.obj\\u0000.stl\""}) {
    folder.write("job.toml", text);
    EXPECT_TRUE(refuses("render -o out.png --config job.toml", 2, "job.toml: line 2: "));
  }
}

TEST_F(Options, ListsAndConfigsMayBeSavedOnWindows) {
  folder.write("my bôx.obj", folder.read("box.obj"));
  folder.write("list.txt", as_windows_saves(u"\r\n\"my bôx.obj\" \r\n\r\n"));
  folder.write("job.toml", as_windows_saves(u"list = 'list.txt'\r\nview = 'top'\r\n"));
  EXPECT_EQ(picture("--config job.toml"), picture("box.obj --view top"));
  folder.write("latin.txt", "my b\xf4x.obj");
  EXPECT_EQ(picture("--list latin.txt"), picture("box.obj"));
}

TEST_F(Options, InfoListsWhatAModelHolds) {
  const auto box = nlohmann::json::parse(run("info box.obj --json").output);
  EXPECT_EQ(box["triangles"], 12);
  EXPECT_EQ(box["bounds"], nlohmann::json::parse(R"({"min": [0, 0, 0], "max": [2, 1, 1]})"));
  const auto slide = nlohmann::json::parse(run("info --json slide.gltf").output);
  EXPECT_EQ(slide["parts"][0]["id"], 1);
  EXPECT_EQ(slide["parts"][0]["name"], "tri\033[31m\"angle");
  EXPECT_EQ(slide["cameras"][0]["name"], "front");
  EXPECT_EQ(slide["animations"][0]["duration"], 1);
  EXPECT_THAT(run("info slide.gltf").output, testing::HasSubstr("tri?[31m\"angle"));
}

TEST_F(Options, BenchPrintsOneObject) {
  const auto result = nlohmann::json::parse(run("bench box.obj --frames 3 --size 32 --threads 5").output);
  EXPECT_GT(result["mean_ms"], 0);
  EXPECT_EQ(result["triangles"], 12);
  EXPECT_EQ(result["threads"], 5);
  EXPECT_TRUE(succeeds("bench box.obj --frames 2 --size 32 --sheet"));
  EXPECT_EQ(result["isa"], nlohmann::json::parse(run("info --json").output)["isa"]);
}

TEST_F(Options, HelpOpensWithExamplesAndIsGrouped) {
  for (const std::string arguments : {"--help", "render -h", "help"}) {
    const Result result = run(arguments);
    EXPECT_EQ(result.status, 0);
    EXPECT_THAT(result.output, testing::StartsWith("Examples:\n  smalti render "));
    EXPECT_THAT(result.output, testing::HasSubstr("\nCamera:\n  --size "));
  }
}

}  // namespace
}  // namespace smalti::test
