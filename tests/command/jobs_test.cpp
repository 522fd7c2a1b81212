#include <algorithm>
#include <csignal>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "command/command.hpp"
#include "support/sanitizers.hpp"

namespace smalti::test {
namespace {

using testing::ElementsAre;

class Jobs : public Command {
 protected:
  /// Makes models of different shapes, and the file `list` of their names.
  void write_models(int count) {
    std::string list;
    for (int index = 0; index < count; ++index) {
      const std::string name = "m" + std::to_string(index) + ".obj";
      folder.write(name, "v 0 0 0\nv 1 0 0\nv 0 1 " + std::to_string(index % 7) + "\nf 1 2 3\n");
      list += name + "\n";
    }
    folder.write("list", list);
  }

  void expect_shards_make_the_whole(const std::string& job, int shards) {
    const auto into = [&](const std::string& out) {
      return "render --size 40x30 " + job + " -o " + out + "/{model}_##.png --depth " + out + "/{model}_##.exr" +
             " --save-cameras " + out + "/{model}.json";
    };
    ASSERT_TRUE(succeeds(into("whole")));
    std::size_t made = 0;
    Files shares;
    for (int shard = 0; shard < shards; ++shard) {
      const std::string out = "shard" + std::to_string(shard);
      ASSERT_TRUE(succeeds(into(out) + " --threads " + std::to_string(shard + 1) + " --shard " + std::to_string(shard) +
                           "/" + std::to_string(shards)));
      made += folder.files(out).size();
      shares.merge(folder.files(out));
    }
    EXPECT_EQ(made, shares.size());
    EXPECT_TRUE(shares == folder.files("whole"));
  }

  /// The growth of memory in each of some equal stretches from the 100th picture on, read while the process waits for
  /// its pipe.
  std::vector<long> memory_growth(const std::string& job, int pictures, int stretches) {
    Process process(folder, "render --size 16 -o - " + job);
    const auto kilobytes_after = [&](int more) {
      for (int picture = 0; picture < more; ++picture) {
        EXPECT_FALSE(process.read_png().empty());
      }
      const long kilobytes = process.resident_kilobytes();
      EXPECT_GT(kilobytes, 0);
      return kilobytes;
    };
    std::vector<long> growth;
    for (long before = kilobytes_after(100); std::ssize(growth) < stretches && !HasFailure(); before += growth.back()) {
      growth.push_back(kilobytes_after((pictures - 100) / stretches) - before);
    }
    return growth;
  }

  /// A second thread takes its scratch memory once, at whatever picture it joins in. A leak shows in every stretch.
  void expect_flat_memory(const std::string& job, int pictures) {
    if (has_address_sanitizer) {
      GTEST_SKIP() << "AddressSanitizer holds on to freed memory, and reports leaks itself";
    }
    constexpr long most_kilobytes = 1024;
    constexpr int stretches = 5;
    EXPECT_LT(memory_growth("--threads 1 " + job, pictures, 1).at(0), most_kilobytes);
    std::vector<long> growth = memory_growth("--threads 2 " + job, pictures, stretches);
    std::sort(growth.begin(), growth.end());
    EXPECT_LT(growth.at(stretches / 2), most_kilobytes / stretches);
  }
};

TEST_F(Jobs, ShardsOfATurntableMakeTheWholeJob) {
  expect_shards_make_the_whole("box.obj --turntable 7 --shutter 0.5 --samples 3 --style edges", 3);
  EXPECT_TRUE(std::filesystem::exists(folder / "shard0/box.json"));
}

TEST_F(Jobs, ShardsOfManyModelsMakeTheWholeJob) {
  write_models(5);
  expect_shards_make_the_whole("--list list --turntable 4", 3);
}

// The whole job has enough frames for thorough preparation, and a shard too few. Where surfaces coincide, as these do,
// the order of triangles shows.
TEST_F(Jobs, ShardsPrepareMeshesAsTheWholeJobDoes) {
  std::ostringstream model;
  for (int index = 0; index < 400; ++index) {
    const int left = index * 37 % 50;
    for (const auto& [x, y] : {std::pair{left, 0}, {left, 20}, {25, 10}}) {
      model << "v " << x << ' ' << y << " 0 " << index % 7 / 7.0 << ' ' << index % 11 / 11.0 << " 1\n";
    }
    model << "f -3 -2 -1\n";
  }
  folder.write("overlapping.obj", model.str());
  expect_shards_make_the_whole("overlapping.obj --turntable 24", 2);
}

TEST_F(Jobs, ShardsOfAnAnimationMakeTheWholeJob) { expect_shards_make_the_whole("slide.gltf --animate 2", 4); }

TEST_F(Jobs, AShardLoadsOnlyItsOwnModels) {
  EXPECT_TRUE(succeeds("render box.obj missing.obj --turntable 2 --size 8 -o out/{model}%d.png --shard 0/2"));
  EXPECT_THAT(names_in("out"), ElementsAre("box0.png", "box1.png"));
}

TEST_F(Jobs, ResumingAfterKillsEndsWithTheFilesOfAnUndisturbedRun) {
  const auto into = [](const std::string& out) {
    return "render box.obj --size 160x120 --turntable 120 --resume -o " + out + "/%d.png --normals " + out +
           "/%d.npy --save-cameras " + out + "/cameras.json";
  };
  ASSERT_TRUE(succeeds(into("whole")));
  const Files whole = folder.files("whole");
  for (int frame = 0; frame < 100; frame += 12) {
    Process process(folder, into("killed"));
    await("killed/" + std::to_string(frame) + ".png");
    process.send(SIGKILL);
    process.wait();
    for (const auto& [name, bytes] : folder.files("killed")) {
      ASSERT_TRUE(name.starts_with('.') || whole.at(name) == bytes) << name;
    }
  }
  folder.write("killed/.0.png.part", "left by a run that was replacing a file");
  ASSERT_TRUE(succeeds(into("killed")));
  EXPECT_TRUE(folder.files("killed") == whole);
}

TEST_F(Jobs, ResumingSkipsOnlyCompleteFramesAndLoadsNothingForThem) {
  for (const char* name : {"out/0.png", "out/0.npy", "out/1.png"}) {
    folder.write(name, "old");
  }
  const std::string job = " --size 8 --turntable 2 --resume -o out/%d.png --ids out/%d.npy";
  ASSERT_TRUE(succeeds("render box.obj" + job));
  EXPECT_EQ(folder.read("out/0.png"), "old");
  EXPECT_NE(folder.read("out/1.png"), "old");
  EXPECT_TRUE(succeeds("render missing.obj" + job));
}

TEST_F(Jobs, InterruptStopsAnEndlessJobAndLeavesNoLitter) {
  for (const int signal : {SIGINT, SIGTERM}) {
    const std::string out = "out" + std::to_string(signal);
    Process process(folder, "render box.obj --size 64 --turntable 100000 --normals " + out + "/%d.npy");
    await(out + "/20.npy");
    process.send(signal);
    EXPECT_EQ(process.wait().status, -signal);
    EXPECT_THAT(names_in(out), testing::Each(testing::EndsWith(".npy")));
  }
}

TEST_F(Jobs, StreamHasTheFramesOfAllModelsInOrder) {
  write_models(3);
  const std::string job = "render --list - --turntable 9 --size 32 --threads 4 <list -o ";
  ASSERT_TRUE(succeeds(job + "out/{model}_%d.png"));
  std::string expected;
  for (const auto& file : folder.files("out")) {
    expected += file.second;
  }
  EXPECT_EQ(names_in("out").size(), 27);
  EXPECT_TRUE(run(job + "-").output == expected);
}

TEST_F(Jobs, AnimationHasAFrameForEachStepFromStartToEnd) {
  ASSERT_TRUE(succeeds("render slide.gltf --camera front --animate 4 --size 64x48 -o out/{camera}%d.png"));
  EXPECT_EQ(names_in("out").size(), 5);
  EXPECT_NE(folder.read("out/front2.png"), folder.read("out/front3.png"));
  EXPECT_EQ(folder.read("out/front3.png"), picture("slide.gltf --camera 0 --animation slide --time 0.75"));
}

TEST_F(Jobs, OneBadModelIsReportedAndTheOthersAreRendered) {
  folder.write("bad.stl", "solid\nfacet normal");
  const std::string job = "render bad.stl box.obj --turntable 2 --size 8 -o out/{model}%d.png --report logs/r.jsonl";
  const Result result = run(job + " --threads 1");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.messages, testing::HasSubstr("bad.stl"));
  EXPECT_THAT(names_in("out"), ElementsAre("box0.png", "box1.png"));

  run(job);
  std::vector<nlohmann::json> lines;
  std::istringstream report(folder.read("logs/r.jsonl"));
  for (std::string line; std::getline(report, line);) {
    lines.push_back(nlohmann::json::parse(line));
  }
  ASSERT_EQ(lines.size(), 6);
  EXPECT_THAT(lines[0]["error"].get<std::string>(), testing::HasSubstr("bad.stl"));
  EXPECT_EQ(lines[2]["frame"], 1);
  EXPECT_EQ(lines[2]["files"][0], "out/box1.png");
  EXPECT_GT(lines[2]["time_ms"], 0);
}

// Each job goes on for more pictures than fill the pipe, so the process is still there to be measured.
TEST_F(Jobs, MemoryIsFlatOverTwentyThousandFrames) { expect_flat_memory("box.obj --turntable 22000", 20'000); }

TEST_F(Jobs, MemoryIsFlatOverAThousandModels) {
  write_models(2500);
  expect_flat_memory("--list list", 1100);
}

}  // namespace
}  // namespace smalti::test
