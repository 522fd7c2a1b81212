// The command decodes an image only when a picture shows it. An image that is damaged beyond its header tells when.

#include <smalti/save.hpp>

#include "command.hpp"

namespace smalti::test {
namespace {

class CommandTextures : public Command {
 protected:
  CommandTextures() {
    const std::vector<std::uint32_t> pixels(std::size_t{64} * 64, 0xFF336699);
    const std::vector<std::uint8_t> jpeg = encode_color({pixels.data(), 64, 64}, {.format = ImageFormat::jpeg});
    folder.write("cut.jpg", std::string(jpeg.begin(), jpeg.end() - 24));
    folder.write("cut.mtl", "newmtl m\nmap_Kd cut.jpg\n");
    folder.write("cut.obj", "mtllib cut.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n");
  }
};

TEST_F(CommandTextures, NothingIsDecodedForWhatShowsNoTexture) {
  EXPECT_TRUE(succeeds("info cut.obj"));
  EXPECT_TRUE(succeeds("render cut.obj --size 16 --depth depth.npy"));
  EXPECT_TRUE(succeeds("render cut.obj --size 16 --color red -o red.png"));
}

TEST_F(CommandTextures, BrokenTextureThatFramesShowIsOneWarning) {
  const Result result = run("render cut.obj --size 16 --turntable 9 --threads 2 -o '{frame}.png' --report report");
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(std::ranges::count(result.messages, '\n'), 1) << result.messages;
  EXPECT_NE(result.messages.find("\"cut.jpg\" is left out"), std::string::npos);
  const std::string report = folder.read("report");
  EXPECT_LT(report.find("is left out"), report.find('\n'));
}

TEST_F(CommandTextures, ResumedFrameGetsItsWarningInTheReport) {
  ASSERT_EQ(run("render cut.obj --size 16 -o a.png").status, 0);
  EXPECT_EQ(run("render cut.obj --size 16 -o a.png --resume --report report").status, 0);
  EXPECT_NE(folder.read("report").find("is left out"), std::string::npos);
}

}  // namespace
}  // namespace smalti::test
