#include <gtest/gtest.h>

#include <smalti/camera_file.hpp>

#include "io/cameras/formats.hpp"
#include "support/checks.hpp"
#include "support/work_folder.hpp"

namespace smalti::test {
namespace {

std::string transforms(const std::string& shared, const std::string& own = "") {
  return "{" + shared + R"("frames": [{)" + own +
         R"("file_path": "./train/r_0", "transform_matrix": [[0,0,1,5], [1,0,0,6], [0,1,0,7], [0,0,0,1]]}]})";
}

FileCamera only_camera(const std::string& text, const CameraFileOptions& options = {}) {
  return io::parse_json_cameras(text, options).at(0);
}

TEST(Transforms, MatrixIsCameraToWorldByRows) {
  const FileCamera camera = only_camera(transforms(R"("camera_angle_x": 1,)"));
  EXPECT_EQ(camera.image, "./train/r_0");
  EXPECT_EQ(camera.view.pose, (CameraPose{.right = {0, 1, 0}, .up = {0, 0, 1}, .back = {1, 0, 0}, .eye = {5, 6, 7}}));
}

TEST(Transforms, AngleIsHorizontalWithSquarePixelsAtAnySize) {
  const std::string text = transforms(R"("camera_angle_x": 1.5707963267948966, "w": 800, "h": 800,)");
  EXPECT_EQ(only_camera(text).height, 800);
  const Lens lens = *only_camera(text, {200, 100}).view.lens;
  EXPECT_NEAR(lens.fx, 100, 1e-9);
  EXPECT_EQ(lens, (Lens{lens.fx, lens.fx, 99.5, 49.5, 200, 100}));
}

TEST(Transforms, FrameComesBeforeTheTopLevel) {
  const std::string shared = R"("fl_x": 50, "fl_y": 60, "cx": 30, "cy": 20, "w": 64, "h": 48.0, "k1": 0.1,)";
  const FileCamera camera = only_camera(transforms(shared, R"("fl_x": 70, "w": 100, "p2": 0.01,)"), {10, 10});
  EXPECT_EQ(camera.width, 10);
  EXPECT_EQ(camera.view.lens, (Lens{70, 60, 29.5, 19.5, 100, 48, LensModel::pinhole, {0.1}, {0, 0.01}}));
}

TEST(Transforms, CameraModelsAreKnownOrRefusedByName) {
  const auto with_model = [](const std::string& name) {
    return only_camera(transforms(R"("fl_x": 9, "k4": 0.1, "camera_model": ")" + name + "\",")).view;
  };
  EXPECT_EQ(with_model("OPENCV_FISHEYE").lens->model, LensModel::fisheye);
  EXPECT_EQ(with_model("EQUIRECTANGULAR").projection, Projection::equirectangular);
  EXPECT_TRUE(fails_naming("FISHEYE624", [&] { with_model("FISHEYE624"); }));
  EXPECT_TRUE(fails_naming("k4", [&] { with_model("OPENCV"); }));
}

TEST(Transforms, InstantNgpModelsAreKnownOrRefusedByName) {
  const auto with_flag = [](const std::string& flag) { return only_camera(transforms(R"("fl_x": 9,)" + flag)).view; };
  EXPECT_EQ(with_flag(R"("latlong": true,)").projection, Projection::equirectangular);
  EXPECT_EQ(with_flag(R"("latlong": false, "orthographic": false,)").projection, Projection::perspective);
  EXPECT_EQ(with_flag(R"("is_fisheye": true,)").lens->model, LensModel::fisheye);
  for (const std::string name : {"equirectangular", "orthographic", "ftheta_p1"}) {
    EXPECT_TRUE(fails_naming(name, [&] { with_flag('"' + name + "\": 1,"); }));
  }
}

TEST(Transforms, SavedCamerasReadBack) {
  const CameraPose pose{.right = {0.6F, 0, -0.8F}, .back = {0.8F, 0, 0.6F}, .eye = {5e6 + 0.001, -2, 3}};
  const Lens full{50, 60, 30, 20, 64, 48, LensModel::pinhole, {.1, .2, .3, .4, .5, .6}, {.01, .02}};
  const Lens fisheye{50, 60, 30, 20, 64, 48, LensModel::fisheye, {.1, .2, .3, .4}};
  const std::vector<FileCamera> cameras{
      {"a \"quoted\"\n.png", 64, 48, {.target = Position{1, 2, 3}, .pose = pose, .lens = full, .z_near = 0.1F}},
      {"b", 64, 48, {.pose = pose, .lens = fisheye}},
      {"c", 10, 20, {.pose = pose, .projection = Projection::cabinet, .extent = 0.3F}},
      {"d", 20, 20, {.pose = pose, .projection = Projection::fisheye, .field_of_view = degrees(300)}}};
  const WorkFolder folder;
  save_cameras(folder / "cameras.json", cameras);
  EXPECT_EQ(load_cameras(folder / "cameras.json"), cameras);
}

TEST(Transforms, CameraThatCouldNotBeReadBackIsNotSaved) {
  const FileCamera camera{"a", 8, 8, {.pose = CameraPose{}, .projection = Projection::orthographic, .extent = -1}};
  EXPECT_TRUE(fails_naming("extent", [&] { io::format_transforms({&camera, 1}); }));
}

TEST(Bop, CamerasComeByNumberWithTheFirstCentreAtZero) {
  const std::string camera = R"({"cam_K": [50,0,30, 0,60,20, 0,0,1], "cam_R_w2c": [0,0,1, 1,0,0, 0,1,0],
                                 "cam_t_w2c": [1,2,3], "depth_scale": 0.1})";
  const auto cameras = io::parse_json_cameras(R"({"10": )" + camera + R"(, "9": )" + camera + "}", {640, 480});
  ASSERT_EQ(cameras.size(), 2);
  EXPECT_EQ(cameras[0].image, "000009");
  EXPECT_EQ(cameras[0].view.lens, (Lens{50, 60, 30, 20}));
  EXPECT_EQ(cameras[0].view.pose,
            (CameraPose{.right = {0, 0, 1}, .up = {-1, 0, 0}, .back = {0, -1, 0}, .eye = {-2, -3, -1}}));
}

TEST(CameraJson, FaultsAreNamedWithTheirPlace) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"{\n\"frames\": [", "line 2"},
      {std::string(100'000, '['), "not valid JSON"},
      {R"({"frames": []})", "no cameras"},
      {R"({"asset": {}})", "no image id"},
      {R"({"3": {"cam_K": [1,0,0, 0,1,0, 0,0,1]}})", "image 3: cam_R_w2c is missing"},
      {R"({"3": {"cam_K": [1,0,0, 0,1,0, 5,5,1]}})", "image 3: cam_K must be"},
      {R"({"fl_x": 1, "frames": [{"transform_matrix": [1,0,0,0, 0,1,0,0, 0,0,1,0, 1,2,3,1]}]})", "by columns"},
      {R"({"fl_x": 1, "frames": [{"transform_matrix": [1,0,0,0, 0,1,0,0, 0,0,-1,0]}]})", "frames[0]: "},
      {R"({"fl_x": 1, "frames": [{"transform_matrix": [[1,0,0], [0,0,1], [0,0,0], [0,1,0]]}]})", "each row of"},
      {transforms(""), "frames[0]: there is neither"},
      {transforms(R"("camera_angle_x": 40,)"), "radians"},
      {transforms(R"("fl_x": "50",)"), "fl_x has a value of type string"},
      {transforms(R"("fl_x": 50, "cx": null,)"), "cx has a value of type null"},
      {transforms(R"("fl_x": 50, "w": 20000, "h": 1,)"), "limit of 16384"},
      {transforms(R"("fl_x": 50, "smalti_version": 2,)"), "later release"}};
  const WorkFolder folder;
  for (const auto& [text, words] : faults) {
    const std::filesystem::path path = folder.write("faulty.json", text);
    EXPECT_TRUE(fails_naming(words, [&] { load_cameras(path); }));
    EXPECT_TRUE(fails_naming("faulty.json: ", [&] { load_cameras(path); }));
  }
}

}  // namespace
}  // namespace smalti::test
