#include "job/name_pattern.hpp"

#include <gtest/gtest.h>

#include "support/checks.hpp"

namespace smalti::job {
namespace {

std::string expanded(const std::string& pattern) { return NamePattern(pattern).expand({"cube", "left", 42}); }

TEST(NamePattern, FrameNumberHasSeveralSpellings) {
  EXPECT_EQ(expanded("{model}/{camera}_{frame}.png"), "cube/left_42.png");
  EXPECT_EQ(expanded("{frame:4} {frame:04d} %04d #### %d {frame:1}"), "0042 0042 0042 0042 42 42");
}

TEST(NamePattern, OtherSignsStay) {
  for (const std::string name : {"C#/50%.png", "my%20dog.png", "{12-34}/a{.png", "%0", "{}"}) {
    EXPECT_EQ(expanded(name), name);
  }
  EXPECT_EQ(expanded("{{model}}%%d"), "{model}%d");
}

TEST(NamePattern, MistakesAreRefused) {
  EXPECT_TRUE(test::fails_naming("{name}", [] { expanded("{name}.png"); }));
  EXPECT_TRUE(test::fails_naming("digits", [] { expanded("{frame:999999999999}"); }));
  EXPECT_TRUE(test::fails_naming("name of a file", [] { expanded("folder/"); }));
}

TEST(NamePattern, FieldsStayInTheirFolderAndAreNotExpandedAgain) {
  const NamePattern pattern("out/{camera}/.{model}");
  EXPECT_EQ(pattern.expand({".", ".."}), "out/__/._");
  EXPECT_EQ(pattern.expand({"", "../../x\n"}), "out/.._.._x_/._");
  EXPECT_EQ(pattern.expand({"%d", "{model}"}), "out/{model}/.%d");
}

TEST(NamePattern, ImageStemDropsFoldersAndAnExtension) {
  EXPECT_EQ(image_stem("./train/r_0"), "r_0");
  EXPECT_EQ(image_stem("C:\\photos\\a.b.JPG"), "a.b");
  EXPECT_EQ(image_stem("view.001"), "view.001");
}

TEST(NamePattern, CameraPathKeepsFoldersAndStaysInside) {
  const auto name = [](std::string_view image) {
    return NamePattern("out/{camera_path}.png").expand({.camera_path = image_path_stem(image)});
  };
  EXPECT_EQ(name("./left/0001.jpg"), "out/left/0001.png");
  EXPECT_EQ(name("v1.2\\right\\0001"), "out/v1.2/right/0001.png");
  EXPECT_EQ(name("/a//b.jpg"), "out/a/b.png");
  EXPECT_EQ(name("../a/../../b.jpg"), "out/__/a/__/__/b.png");
  EXPECT_EQ(name("/"), "out/_.png");
}

}  // namespace
}  // namespace smalti::job
