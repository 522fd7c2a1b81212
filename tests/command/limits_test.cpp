// The command runs under a cap on memory and processor time, which working up to any of these limits would break.

#include "command/command.hpp"
#include "support/sanitizers.hpp"

namespace smalti::test {
namespace {

class JobLimits : public Command {
 protected:
  testing::AssertionResult refuses_at_once(const std::string& arguments, int status, const std::string& words) const {
    return refuses(arguments + " --threads 1", status, words,
                   has_address_sanitizer ? "ulimit -t 40;" : "ulimit -t 3; ulimit -v 500000;");
  }

  void write_camera(const std::string& size) {
    folder.write("cameras.json", "{" + size + R"(, "camera_angle_x": 1, "frames": [{"file_path": "a",
        "transform_matrix": [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 5], [0, 0, 0, 1]]}]})");
  }
};

TEST_F(JobLimits, ImageSize) {
  for (const std::string size : {"16385", "1x16385", "16385x1", "4294967297", "99999999999999999999"}) {
    EXPECT_TRUE(refuses_at_once("render box.obj -o a.png --size " + size, 2, "limit of 16384"));
  }
  EXPECT_TRUE(refuses_at_once("bench box.obj --size 16385", 2, "limit of 16384"));
  write_camera(R"("w": 16385, "h": 16384)");
  EXPECT_TRUE(refuses_at_once("render box.obj -o a.png --cameras cameras.json", 1, "limit of 16384"));
  EXPECT_TRUE(succeeds("render box.obj -o a.png --cameras cameras.json --size 16384x1"));
}

TEST_F(JobLimits, AnImageThatOutgrowsMemoryIsAnError) {
  if (has_address_sanitizer) {
    GTEST_SKIP() << "AddressSanitizer cannot run under a cap on memory";
  }
  EXPECT_TRUE(refuses_at_once("render box.obj -o a.png --size 16384", 1, "not enough memory"));
  EXPECT_TRUE(refuses_at_once("bench box.obj --size 16384", 1, "not enough memory"));
}

// Each model's texture takes 60 MB, so the cap has room for a few of them, and not for one on each thread.
TEST_F(JobLimits, WhatFitsAloneFitsInABatch) {
  if (has_address_sanitizer) {
    GTEST_SKIP() << "AddressSanitizer cannot run under a cap on memory";
  }
  ASSERT_TRUE(succeeds("render box.obj --size 2048 --msaa 1 --shading unlit -o wall.png"));
  folder.write("wall.mtl", "newmtl wall\nmap_Kd wall.png\n");
  std::string job = "render --size 512 --turntable 2 --threads 8";
  for (int model = 0; model < 8; ++model) {
    const std::string name = "m" + std::to_string(model) + ".obj";
    folder.write(
        name, "mtllib wall.mtl\nusemtl wall\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt .4 .4\nvt .6 .4\nvt .4 .6\nf 1/1 2/2 3/3");
    job += " " + name;
  }
  ASSERT_TRUE(succeeds(job + " -o free/{model}_%d.png"));
  const Result result = run(job + " -o capped/{model}_%d.png --report report", "ulimit -v 400000;");
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(result.messages, "");
  EXPECT_TRUE(folder.files("capped") == folder.files("free"));
  EXPECT_EQ(std::ranges::count(folder.read("report"), '\n'), 16);
}

// The decoder takes 16 MB of its own, so one of these caps stops just that.
TEST_F(JobLimits, ATextureIsNeverLeftOutForLackOfMemory) {
  if (has_address_sanitizer) {
    GTEST_SKIP() << "AddressSanitizer cannot run under a cap on memory";
  }
  const std::string grey_tga_of_2048_squared("\0\0\3\0\0\0\0\0\0\0\0\0\0\x08\0\x08\x08\0", 18);
  folder.write("wall.tga", grey_tga_of_2048_squared + std::string(std::size_t{2048} * 2048, 'x'));
  folder.write("wall.mtl", "newmtl wall\nmap_Kd wall.tga\n");
  folder.write("wall.obj", "mtllib wall.mtl\nusemtl wall\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1");
  Result result{.status = 1};
  for (int megabytes = 24; result.status != 0 && megabytes < 400; megabytes += 12) {
    result = run("render wall.obj --size 8 --threads 1 -o a.png", "ulimit -v " + std::to_string(megabytes) + "000;");
  }
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(result.messages, "");
}

TEST_F(JobLimits, UnderACapABadModelIsReportedOnce) {
  if (has_address_sanitizer) {
    GTEST_SKIP() << "AddressSanitizer cannot run under a cap on memory";
  }
  const Result result =
      run("render lost.obj box.obj slide.gltf --size 8 --threads 4 -o out/{model}.png --report report",
          "ulimit -v 4000000;");
  EXPECT_EQ(result.status, 1);
  EXPECT_EQ(names_in("out").size(), 2);
  EXPECT_EQ(std::ranges::count(folder.read("report"), '\n'), 3);
}

TEST_F(JobLimits, FramesOfAJob) {
  const std::string limit = "limit of 10000000";
  const std::string render = "render -o {model}_%d.png ";
  EXPECT_TRUE(refuses_at_once(render + "box.obj --turntable 10000001", 2, limit));
  EXPECT_TRUE(refuses_at_once(render + "box.obj slide.gltf --turntable 5000001", 2, limit));
  EXPECT_TRUE(refuses_at_once(render + "slide.gltf --animate 10000000", 1, limit));
  EXPECT_TRUE(refuses_at_once(render + "slide.gltf --animate 1e38", 1, limit));
  EXPECT_TRUE(refuses_at_once("bench box.obj --frames 10000001", 2, limit));
}

TEST_F(JobLimits, ModelsOfAList) {
  ASSERT_EQ(run("--version", "yes a | head -n 10000001 >list;").status, 0);
  EXPECT_TRUE(refuses_at_once("render --list list -o {model}.png", 1, "list: the job is past the limit of 10000000"));
}

TEST_F(JobLimits, AnEndlessList) {
  EXPECT_TRUE(refuses_at_once("render --list /dev/zero -o {model}.png", 1, "limit of 268435456"));
}

TEST_F(JobLimits, TheLongestJobLearnsAtOnceThatItsNameLacksTheFrame) {
  EXPECT_TRUE(refuses_at_once("render box.obj --turntable 10000000 -o {model}.png --depth {model}.npy", 2,
                              "box.png: two files would get this name"));
}

}  // namespace
}  // namespace smalti::test
