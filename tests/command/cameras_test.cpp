// Points are projected by hand in each format's own convention, and looked for in the command's pictures.

#include <cmath>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "command/command.hpp"
#include "support/checks.hpp"

namespace smalti::test {
namespace {

/// The camera of these tests is at (5, 1, 2) and looks along −x, with +z up and so +y to the right. A speck at
/// (1, 2, 2.5) is at (1, −0.5, 4) in OpenCV's axes. With fx = 40 and fy = 48 it is 10 pixels right of the principal
/// point and 6 above. It is a fifth of a pixel across, so an error of half a pixel misses it.
class Cameras : public Command {
 protected:
  Cameras() { folder.write("speck.obj", "v 1 1.99 2.49\nv 1 2.01 2.49\nv 1 2 2.51\nf 1 2 3\n"); }

  void expect_speck(const std::string& options, std::size_t x, std::size_t y, std::size_t width = 64) {
    ASSERT_TRUE(succeeds("render speck.obj --ids ids.npy --depth depth.npy " + options));
    std::vector<std::uint32_t> expected(width * width * 3 / 4);
    expected[y * width + x] = 1;
    const auto ids = read_npy<std::uint32_t>("ids.npy");
    ASSERT_TRUE(ids == expected) << "it is at " << std::find(ids.begin(), ids.end(), 1) - ids.begin();
    EXPECT_NEAR(read_npy<float>("depth.npy")[y * width + x], 4, 1e-4);
  }

  void write_transforms(const std::string& lens) {
    folder.write("transforms.json", "{" + lens + R"(, "frames": [{"file_path": "images/a.png",
        "transform_matrix": [[0,0,1,5], [1,0,0,1], [0,1,0,2], [0,0,0,1]]}]})");
  }

  nlohmann::json saved_with(const std::string& options) const {
    EXPECT_TRUE(succeeds("render box.obj --save-cameras saved.json " + options));
    return nlohmann::json::parse(folder.read("saved.json"));
  }

  /// The rotation has the rows (0, 1, 0), (0, 0, −1) and (−1, 0, 0).
  void write_colmap(const std::string& lens) {
    folder.write("colmap/cameras.txt", "3 " + lens + "\n");
    folder.write("colmap/images.txt", "1 0.5 0.5 0.5 -0.5 -1 2 5 3 a.jpg\n\n");
  }
};

TEST_F(Cameras, IntrinsicsCountAsOpenCvDoes) {
  expect_speck("--eye 5,1,2 --target -1,1,2 --up 0,0,1 --intrinsics 40,48,30,20 --size 64x48", 40, 14);
}

TEST_F(Cameras, TransformsPutTheFirstCentreAtAHalf) {
  write_transforms(R"("fl_x": 40, "fl_y": 48, "cx": 30.5, "cy": 20.5, "w": 64, "h": 48)");
  expect_speck("--cameras transforms.json", 40, 14);
}

TEST_F(Cameras, TransformsAngleIsHorizontal) {
  // tan(angle / 2) = 8 / 9 makes the focal length 36, and the speck is 9 right of 32.5 and 4.5 above 24.
  write_transforms(R"("camera_angle_x": 1.4532846813634512, "cx": 32.5, "w": 64, "h": 48)");
  expect_speck("--cameras transforms.json", 41, 19);
}

TEST_F(Cameras, ColmapPutsTheFirstCentreAtAHalf) {
  write_colmap("PINHOLE 64 48 40 48 30.5 20.5");
  expect_speck("--cameras colmap", 40, 14);
}

TEST_F(Cameras, SizeScalesTheLens) {
  write_colmap("PINHOLE 128 96 80 96 61 41");
  expect_speck("--cameras colmap --size 64x48", 40, 14);
}

TEST_F(Cameras, BopPutsTheFirstCentreAtZero) {
  folder.write(
      "scene_camera.json",
      R"({"7": {"cam_K": [40,0,30, 0,48,20, 0,0,1], "cam_R_w2c": [0,1,0, 0,0,-1, -1,0,0], "cam_t_w2c": [-1,2,5]}})");
  expect_speck("--cameras scene_camera.json --size 64x48", 40, 14);
}

TEST_F(Cameras, DistortionMovesAPointAsItsFormulaSays) {
  // r² = 5/64, so k = 3.2 magnifies by 1.25: the speck is 20 right and 10 up where it would be 16 and 8.
  folder.write("speck.obj", "v 1 1.965 2.47\nv 1 2.035 2.47\nv 1 2 2.54\nf 1 2 3\n");
  write_colmap("SIMPLE_RADIAL 64 48 64 30.5 20.5 3.2");
  ASSERT_TRUE(succeeds("render speck.obj --cameras colmap --ids ids.npy"));
  const auto ids = read_npy<std::uint32_t>("ids.npy");
  EXPECT_EQ(ids.at(10 * 64 + 50), 1);
  EXPECT_EQ(ids.at(12 * 64 + 46), 0);
}

TEST_F(Cameras, DepthIsMetricAlongTheAxisInPerspectiveAndParallelViews) {
  for (const std::string projection : {"--fov 40", "--projection orthographic --extent 3"}) {
    ASSERT_TRUE(succeeds("render box.obj --eye 1,0.5,7.25 --size 40x30 --depth d.npy --normals n.npy " + projection));
    const auto depth = read_npy<float>("d.npy");
    EXPECT_THAT(depth, testing::Each(testing::AnyOf(0, testing::FloatNear(6.25F, 1e-4F))));
    EXPECT_EQ(depth.front(), 0);
    EXPECT_GT(depth.at(15 * 40 + 24), 0);
    EXPECT_TRUE(is_near(read_npy<Vec3>("n.npy").at(15 * 40 + 24), {0, 0, 1}));
  }
}

TEST_F(Cameras, TurntableTurnsTheEyeCounterClockwise) {
  ASSERT_TRUE(
      succeeds("render box.obj --eye 0.5,0.5,5.25 --target 0.5,0.5,0.25 --turntable 4 --size 9 --depth %d.npy"));
  const std::array expected{4.25F, 3.5F, 4.75F, 4.5F};  // From +z, +x, −z and −x.
  for (std::size_t frame = 0; frame < expected.size(); ++frame) {
    EXPECT_NEAR(read_npy<float>(std::to_string(frame) + ".npy").at(40), expected[frame], 1e-4);
  }
}

TEST_F(Cameras, SavedOnesReadBackToTheSamePictures) {
  for (const std::string view :
       {"", "--eye -3,2,4 --twist 20 --near 4.5", "--projection isometric", "--projection cabinet",
        "--projection two-point", "--projection fisheye --fov 250", "--projection equirectangular"}) {
    std::filesystem::remove_all(folder / "again");
    ASSERT_TRUE(
        succeeds("render box.obj --turntable 3 --size 48x32 -o first/f%d.png --depth first/f%d.npy "
                 "--save-cameras saved/cameras.json " +
                 view));
    ASSERT_TRUE(
        succeeds("render box.obj --cameras saved/cameras.json -o again/{camera}.png --depth again/{camera}.npy"));
    EXPECT_TRUE(folder.files("again") == folder.files("first")) << view;
  }
  EXPECT_THAT(folder.read("saved/cameras.json"), testing::HasSubstr("\"../first/f2.png\""));
}

TEST_F(Cameras, NamesFromAFileStayInTheFolder) {
  folder.write("colmap/cameras.txt", "1 SIMPLE_PINHOLE 8 8 8 4 4");
  folder.write("colmap/images.txt",
               "1 1 0 0 0 0 0 5 1 ../../up.jpg\n\n2 1 0 0 0 0 0 5 1 ...jpg\n\n3 1 0 0 0 0 0 5 1 ..\\c.jpg");
  ASSERT_TRUE(succeeds("render box.obj --cameras colmap -o a/b/out/{camera}/x.png"));
  EXPECT_THAT(names_in("a"), testing::ElementsAre("b/out/__/x.png", "b/out/c/x.png", "b/out/up/x.png"));
}

TEST_F(Cameras, ImagesOfOneNameAreToldApartByTheirFolders) {
  folder.write("rig/cameras.txt", "1 SIMPLE_PINHOLE 8 8 8 4 4");
  folder.write("rig/images.txt", "1 1 0 0 0 0 0 5 1 left/0001.jpg\n\n2 1 0 0 0 1 0 5 1 right/0001.jpg");
  EXPECT_TRUE(refuses("render box.obj --cameras rig -o out/{camera}.png", 2, "{camera_path}"));
  ASSERT_TRUE(succeeds("render box.obj --cameras rig -o out/{camera_path}.png"));
  EXPECT_THAT(names_in("out"), testing::ElementsAre("left/0001.png", "right/0001.png"));
}

// nerfstudio looks for the model at the top level alone, and Instant NGP knows a fisheye only by its flag.
TEST_F(Cameras, TwoFisheyesAreSavedWithTheirModelAtTheTopLevel) {
  folder.write("rig/cameras.txt", "1 OPENCV_FISHEYE 20 16 8 8 10 8 0 0 0 0\n2 OPENCV_FISHEYE 20 16 9 9 10 8 0 0 0 0");
  folder.write("rig/images.txt", "1 1 0 0 0 0 0 5 1 a.jpg\n\n2 1 0 0 0 1 0 5 2 b.jpg");
  const nlohmann::json saved = saved_with("--cameras rig");
  EXPECT_EQ(saved.at("camera_model"), "OPENCV_FISHEYE");
  EXPECT_EQ(saved.at("is_fisheye"), true);
  EXPECT_FALSE(saved.contains("fl_x"));
  EXPECT_EQ(saved["frames"][1].at("fl_x"), 9);
}

TEST_F(Cameras, PanoramasAndParallelViewsAreSavedAsNerfstudioNeedsThem) {
  const auto intrinsics = [&](const std::string& options) {
    const nlohmann::json saved = saved_with("--size 64x32 --projection " + options);
    return nlohmann::json{saved.at("camera_model"), saved.at("fl_x"), saved.at("fl_y"), saved.at("cx"), saved.at("cy")};
  };
  EXPECT_EQ(intrinsics("equirectangular"), (nlohmann::json{"EQUIRECTANGULAR", 32, 32, 32, 16}));
  EXPECT_EQ(intrinsics("orthographic --extent 4"), (nlohmann::json{"ORTHOPHOTO", 8, 8, 32, 16}));
  EXPECT_EQ(intrinsics("isometric --extent 2"), (nlohmann::json{"ORTHOPHOTO", 16, 16, 32, 16}));
}

TEST_F(Cameras, AnOrthophotoHasItsFocalLengthInPixelsAUnit) {
  write_transforms(R"("camera_model": "ORTHOPHOTO", "fl_x": 12, "fl_y": 12, "cx": 30.5, "cy": 20.5, "w": 64, "h": 48)");
  expect_speck("--cameras transforms.json", 42, 14);
}

TEST_F(Cameras, ALensThatNerfstudioLacksIsSavedWithAWarning) {
  write_colmap("FULL_OPENCV 64 48 40 48 30.5 20.5 0.1 0 0 0 0 0.2 0 0");
  const Result result = run("render box.obj --cameras colmap --save-cameras saved.json");
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.messages, testing::HasSubstr("nerfstudio has no camera model"));
  write_colmap("FULL_OPENCV 64 48 40 48 30.5 20.5 0.1 0 0 0 0.2 0 0 0");
  EXPECT_EQ(saved_with("--cameras colmap").at("camera_model"), "OPENCV");
}

TEST_F(Cameras, SideBySideStereoIsSavedAsOneEyeAndReadsBack) {
  const nlohmann::json saved = saved_with("--size 64x32 --fov 90 --stereo side-by-side -o first.png");
  EXPECT_EQ(saved.at("w"), 32);
  EXPECT_NEAR(saved.at("fl_x"), 16, 1e-4);
  EXPECT_NEAR(saved.at("fl_y"), 16, 1e-4);
  EXPECT_NEAR(saved.at("cx"), 16, 1e-4);
  ASSERT_TRUE(succeeds("render box.obj --cameras saved.json --stereo side-by-side -o again.png"));
  EXPECT_TRUE(folder.read("again.png") == folder.read("first.png"));
}

TEST_F(Cameras, LegoCamerasAllLookAtTheOrigin) {
  const char* models = std::getenv("SMALTI_MODELS");
  if (models == nullptr) {
    GTEST_SKIP() << "SMALTI_MODELS is not set";
  }
  folder.write("floor.obj", "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nf 1 2 3 4\n");
  ASSERT_TRUE(succeeds("render floor.obj --size 9 --depth lego/{camera}.npy --cameras '" + std::string(models) +
                       "/cameras/nerf_lego/transforms_train.json'"));
  ASSERT_FALSE(names_in("lego").empty());
  for (const std::string& name : names_in("lego")) {
    EXPECT_NEAR(read_npy<float>("lego/" + name).at(40), std::hypot(4, 0.5), 0.01) << name;
  }
}

}  // namespace
}  // namespace smalti::test
