#include <gmock/gmock.h>

#include "command/command.hpp"

namespace smalti::test {
namespace {

using Failures = Command;
using testing::HasSubstr;

TEST_F(Failures, WrongUsageIsNamedAndWritesNothing) {
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {"--sizes 4", "--sizes"},
      {"--frames 4", "another command"},
      {"--size 0x10", "--size 0x10"},
      {"--size", "--size"},
      {"-o --quiet", "--output needs a value"},
      {"-o -q -o out.png", "--output needs a value"},
      {"--frames=4", "another command"},
      {"--config ''", "--config needs a value"},
      {"--report -", "only --output"},
      {"--save-cameras -", "only --output"},
      {"--eye 1,2", "--eye 1,2"},
      {"--eye 1,nan,2", "finite"},
      {"--eye 1,1,1 --target 1,1,1", "target"},
      {"--fov 12,5", "--fov 12,5"},
      {"--fov 180", "fov"},
      {"--shading toon", "lambert"},
      {"--color '#12345g'", "#rrggbb"},
      {"--msaa 2", "--msaa 2"},
      {"--threads -1", "--threads -1"},
      {"--shard 2/2", "--shard 2/2"},
      {"--view top --azimuth 3", "--azimuth"},
      {"--cameras any.json --turntable 3", "--turntable"},
      {"--cap", "clip"},
      {"--camera 3", "box.obj: has no camera"},
      {"--animate 24 -o %d.png", "box.obj: has no animation"},
      {"-o out.TIFF", ".tiff"},
      {"-o out.jpg --background transparent", "alpha"},
      {"--ids ids.exr", ".npy or .png"},
      {"-o - --resume", "--resume"},
      {"-o {camera}.png", "--cameras"},
      {"-o {modle}.png", "{modle}"}};
  for (const auto& [options, words] : mistakes) {
    EXPECT_TRUE(refuses("render box.obj -o out.png " + options, 2, words));
  }
  EXPECT_TRUE(refuses("", 2, "render, bench or info"));
  EXPECT_TRUE(refuses("draw box.obj", 2, "draw"));
  EXPECT_TRUE(refuses("render box.obj", 2, "no output"));
  EXPECT_TRUE(refuses("info box.obj slide.gltf", 2, "several"));
}

TEST_F(Failures, AnInstructionSetThatTheCpuLacksIsWrongUsage) {
  const bool has_neon = run("info").output.find("neon") != std::string::npos;
  EXPECT_TRUE(refuses(has_neon ? "info --isa avx2" : "info --isa neon", 2, "lacks"));
}

TEST_F(Failures, TwoFilesOfOneNameAreRefusedBeforeAnyIsMade) {
  EXPECT_TRUE(refuses("render box.obj --turntable 2 -o same.png", 2, "same.png"));
  EXPECT_TRUE(refuses("render box.obj --turntable 2 -o same.png --shard 1/2", 2, "same.png"));
  EXPECT_TRUE(refuses("render slide.gltf --animate 5 -o same.png", 2, "same.png"));
  EXPECT_TRUE(refuses("render box.obj other/box.stl -o {model}.png", 2, "box.png"));
  EXPECT_TRUE(refuses("render a.obj a1.obj --turntable 11 -o {model}{frame}.png", 2, "a10.png"));
  EXPECT_TRUE(refuses("render box.obj -o a.png --depth $PWD/b/../a.png", 2, "a.png"));
  EXPECT_TRUE(refuses("render box.obj -o ./box.obj", 2, "replace"));
}

TEST_F(Failures, AnOptionWithoutItsValueNeverWritesToAModel) {
  for (const std::string option : {"-o", "-o a.png --report", "--save-cameras"}) {
    EXPECT_TRUE(refuses("render " + option + " box.obj slide.gltf", 2, "box.obj: an output would replace"));
  }
  EXPECT_TRUE(refuses("render --output= slide.bin", 2, "needs a value"));
}

TEST_F(Failures, BadInputIsNamedAndWritesNothing) {
  folder.write("empty.obj", "# nothing\n");
  folder.write("blank", "\n");
  EXPECT_TRUE(refuses("render missing.glb -o out.png", 1, "missing.glb"));
  EXPECT_TRUE(refuses("render empty.obj -o out.png", 1, "empty.obj"));
  EXPECT_TRUE(refuses("render --list blank -o out.png", 1, "blank: names no model"));
  EXPECT_TRUE(refuses("render --list missing -o out.png", 1, "missing"));
  EXPECT_TRUE(refuses("render --cameras box.obj -o out.png", 1, "box.obj"));
  EXPECT_TRUE(refuses("bench missing.glb", 1, "missing.glb"));
  EXPECT_TRUE(refuses("info \"$(printf 'a\\033[31m.glb')\"", 1, "a?[31m.glb"));
}

TEST_F(Failures, APrimitiveThatIsNotFiniteIsAWarning) {
  folder.write("holed.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv nan 0 0\nf 1 2 3\nf 1 2 4\n");
  const Result result = run("render holed.obj --size 8 -o out.png");
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.messages, HasSubstr("warning: holed.obj"));
}

TEST_F(Failures, SaturatedDepthIsOneWarning) {
  const Result result = run("render box.obj --size 8 --turntable 3 --depth %d.png --depth-scale 1e6");
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.messages, HasSubstr("--depth-scale"));
  EXPECT_EQ(std::count(result.messages.begin(), result.messages.end(), '\n'), 1);
}

TEST_F(Failures, AFileThatCannotGrowEndsTheJobAndKeepsTheOldOne) {
  folder.write("out/0.npy", "old");
  const Result result = run("render box.obj --size 100 --turntable 100000 --depth out/%d.npy", "ulimit -f 8;");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.messages, HasSubstr(".npy: cannot write: File too large"));
  EXPECT_EQ(folder.files("out"), (Files{{"0.npy", "old"}}));
}

TEST_F(Failures, AFullDeviceEndsTheJob) {
  EXPECT_TRUE(refuses("render box.obj --size 8 --turntable 100000 -o - >/dev/full", 1, "No space left"));
  EXPECT_TRUE(refuses("info >/dev/full", 1, "standard output"));
}

TEST_F(Failures, AClosedPipeEndsTheJob) {
  Process process(folder, "render box.obj --size 8 --turntable 100000 -o -");
  EXPECT_FALSE(process.read_png().empty());
  process.close_output();
  const Result result = process.wait();
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.messages, HasSubstr("standard output: cannot write: Broken pipe"));
}

}  // namespace
}  // namespace smalti::test
