// Names come from files that nobody has vetted, and go to terminals and into JSON.

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "command/command.hpp"

namespace smalti::test {
namespace {

using testing::HasSubstr;

/// Escape, bell, delete, a quotation mark, and the one-character escape of C1 as a byte that is not UTF-8.
constexpr std::string_view hostile_bytes = "a\033[1m\a\x7f\"\x9bz";

/// The same in a JSON file, and in UTF-8.
constexpr std::string_view hostile_json = R"("a\u001b[1m\u0007\u007f\"\u009bz")";
constexpr std::string_view hostile_utf8 = "a\033[1m\a\x7f\"\xc2\x9bz";

constexpr std::string_view hostile_shown = "a?[1m??\"?z";

class HostileNames : public Command {
 protected:
  HostileNames() {
    folder.write(name + ".obj", "o " + name + "\n" + folder.read("box.obj"));
    folder.write("lost-material.obj", "mtllib " + name + ".mtl\n" + folder.read("box.obj"));
    std::string model = folder.read("slide.gltf");
    for (const std::string_view plain : {"\"front\"", "\"front\"", "\"slide\""}) {
      model.replace(model.find(plain), plain.size(), hostile_json);
    }
    folder.write("named.gltf", model);
    folder.write("cameras.json", R"({"w": 8, "h": 8, "camera_angle_x": 1, "frames": [{"file_path": )" +
                                     std::string(hostile_json) +
                                     R"(, "transform_matrix": [[1,0,0,0], [0,1,0,0], [0,0,1,5], [0,0,0,1]]}]})");
    folder.write("list", name + ".obj\n");
    folder.write("lost-list", name + ".stl\n");
    folder.write("key.toml", std::string(hostile_json) + " = 1");
    folder.write("value.toml", "style = " + std::string(hostile_json));
  }

  static bool is_plain_ascii(const std::string& text) {
    return std::all_of(text.begin(), text.end(),
                       [](char byte) { return byte == '\n' || (byte >= ' ' && byte <= '~'); });
  }

  static nlohmann::json parsed(const std::string& text) {
    EXPECT_TRUE(is_plain_ascii(text)) << text;
    return nlohmann::json::parse(text);
  }

  const std::string name{hostile_bytes};
};

TEST_F(HostileNames, ReachTheTerminalWithoutControlCharacters) {
  for (const std::string arguments :
       {"info a*.obj", "info named.gltf", "info lost-material.obj", "bench lost-material.obj --size 8 --frames 1",
        "render lost-material.obj --size 8 -o out.png", "render --list lost-list -o out.png",
        "render --list list --camera 1 -o out.png", "render --config key.toml", "render --config value.toml",
        "render a*.obj --size 8 -o box.obj/\"$(cat list)\".png"}) {
    const Result result = run(arguments);
    EXPECT_THAT(result.output + result.messages, HasSubstr(std::string(hostile_shown))) << arguments;
    EXPECT_TRUE(is_plain_ascii(result.output + result.messages)) << arguments;
  }
}

TEST_F(HostileNames, AreEscapedInInfo) {
  const nlohmann::json box = parsed(run("info --json a*.obj").output);
  EXPECT_EQ(box["model"], std::string(hostile_utf8) + ".obj");
  EXPECT_EQ(box["parts"][0]["name"], hostile_utf8);
  const nlohmann::json named = parsed(run("info --json named.gltf").output);
  EXPECT_EQ(named["cameras"][0]["name"], hostile_utf8);
  EXPECT_EQ(named["animations"][0]["name"], hostile_utf8);
  EXPECT_EQ(named["json_version"], 1);
}

TEST_F(HostileNames, AreEscapedInReportsAndCameraFiles) {
  ASSERT_TRUE(
      succeeds("render --list list --cameras cameras.json --save-cameras saved.json -o {model}.png --report a"));
  const nlohmann::json frame = parsed(folder.read("a"));
  EXPECT_EQ(frame["model"], std::string(hostile_utf8) + ".obj");
  EXPECT_EQ(frame["camera"], hostile_utf8);
  EXPECT_EQ(frame["json_version"], 1);
  const nlohmann::json saved = nlohmann::json::parse(folder.read("saved.json"));
  EXPECT_EQ(saved["frames"][0]["file_path"], frame["files"][0]);
  EXPECT_EQ(saved["smalti_version"], 1);

  EXPECT_EQ(run("render --list lost-list -o out.png --report b").status, 1);
  EXPECT_THAT(parsed(folder.read("b"))["error"].get<std::string>(), HasSubstr(std::string(hostile_shown)));
}

}  // namespace
}  // namespace smalti::test
