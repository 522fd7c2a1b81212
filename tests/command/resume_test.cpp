// The report and the saved cameras of a job that is resumed.

#include <csignal>
#include <numeric>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "command/command.hpp"

namespace smalti::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Resume : public Command {
 protected:
  /// The whole lines of the file `report`.
  std::vector<nlohmann::json> report_lines() const {
    std::vector<nlohmann::json> lines;
    std::istringstream report(folder.read("report"));
    for (std::string line; std::getline(report, line);) {
      if (nlohmann::json::accept(line)) {
        lines.push_back(nlohmann::json::parse(line));
      }
    }
    return lines;
  }

  std::vector<int> reported_frames() const {
    std::vector<int> frames;
    for (const nlohmann::json& line : report_lines()) {
      frames.push_back(line["frame"]);
    }
    std::sort(frames.begin(), frames.end());
    return frames;
  }

  nlohmann::json saved_frames() const { return nlohmann::json::parse(folder.read("cameras.json"))["frames"]; }
};

TEST_F(Resume, AfterKillsTheReportHasOneLineForEachFrame) {
  const std::string job = "render box.obj --size 32 --turntable 200 --threads 4 --resume -o %d.png --report report";
  for (int frame = 5; frame < 180; frame += 25) {
    Process process(folder, job);
    await(std::to_string(frame) + ".png");
    process.send(frame % 2 == 0 ? SIGKILL : SIGTERM);
    process.wait();
  }
  ASSERT_TRUE(succeeds(job));
  std::vector<int> all(200);
  std::iota(all.begin(), all.end(), 0);
  EXPECT_EQ(reported_frames(), all);
}

TEST_F(Resume, ALineThatWasCutOffSpoilsNoOther) {
  const std::string job = "render box.obj --size 8 --turntable 3 --resume -o %d.png --report report";
  ASSERT_TRUE(succeeds(job));
  const std::string whole = folder.read("report");
  folder.write("report", whole.substr(0, whole.find('\n') + 30));
  folder.write("1.png", "kept");
  ASSERT_TRUE(succeeds(job));
  EXPECT_THAT(reported_frames(), ElementsAre(0, 1, 2));
  EXPECT_EQ(report_lines().at(1)["resumed"], true);
  EXPECT_EQ(folder.read("1.png"), "kept");
}

TEST_F(Resume, EveryLineCarriesTheWarningsOfItsFrame) {
  folder.write("lost.obj", "mtllib lost.mtl\n" + folder.read("box.obj"));
  for (const bool resumed : {false, true}) {
    std::filesystem::remove(folder / "report");
    ASSERT_EQ(
        run("render lost.obj --size 8 --turntable 2 --resume --depth %d.png --depth-scale 1e6 --report report").status,
        0);
    ASSERT_EQ(report_lines().size(), 2);
    for (const nlohmann::json& line : report_lines()) {
      EXPECT_EQ(line.contains("resumed"), resumed);
      EXPECT_THAT(line["warnings"].get<std::vector<std::string>>(),
                  ElementsAre(HasSubstr("lost.mtl"), HasSubstr("saturates")));
    }
  }
}

TEST_F(Resume, AnEmptyFileIsNotAFinishedFrame) {
  folder.write("a.png", "");
  folder.write("cameras.json", "");
  ASSERT_TRUE(succeeds("render box.obj --size 64x48 --resume -o a.png --save-cameras cameras.json"));
  EXPECT_EQ(folder.read("a.png"), picture("box.obj"));
  EXPECT_EQ(saved_frames().size(), 1);
}

TEST_F(Resume, SavedCamerasCoverTheJobAsItNowIs) {
  const std::string job = "render slide.gltf --size 8 --resume -o %d.png --save-cameras cameras.json ";
  for (const auto& [frames, count] :
       {std::pair{"--turntable 2", 2U}, {"--turntable 6", 6U}, {"--turntable 3", 3U}, {"--animate 4", 5U}}) {
    ASSERT_TRUE(succeeds(job + frames));
    EXPECT_EQ(saved_frames().size(), count) << frames;
  }
}

TEST_F(Resume, AFinishedJobLoadsAndWritesNothing) {
  const std::string job =
      "render box.obj --size 8 --turntable 2 --resume -o %d.png --save-cameras c.json --report report";
  ASSERT_TRUE(succeeds(job));
  std::filesystem::remove(folder / "box.obj");
  const Files before = folder.files();
  EXPECT_TRUE(succeeds(job));
  EXPECT_TRUE(folder.files() == before);
}

}  // namespace
}  // namespace smalti::test
