#include <gtest/gtest.h>

#include <smalti/camera_file.hpp>

#include "io/cameras/formats.hpp"
#include "support/checks.hpp"
#include "support/work_folder.hpp"

namespace smalti::test {
namespace {

constexpr std::string_view one_pinhole = "# CAMERA_ID, MODEL, WIDTH, HEIGHT, PARAMS[]\n1 PINHOLE 64 48 50 60 32 24\n";

std::vector<FileCamera> colmap_text(std::string_view lenses, std::string_view images) {
  return io::parse_colmap_text_images(images, io::parse_colmap_text_lenses(lenses), {});
}

template <class... Values>
std::string packed(Values... values) {
  std::string bytes;
  (bytes.append(reinterpret_cast<const char*>(&values), sizeof(values)), ...);
  return bytes;
}

std::string binary_lenses() { return packed(1ULL, 1, 1, 64ULL, 48ULL, 50.0, 60.0, 32.0, 24.0); }

std::string binary_images() {
  return packed(2ULL) + packed(9, 0.5, 0.5, 0.5, 0.5, 1.0, 2.0, 3.0, 1, 'b', '\0', 1ULL, 4.0, 5.0, -1LL) +
         packed(2, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1, 'a', '\0', 0ULL);
}

TEST(Colmap, PoseIsWorldToCameraWithWFirstInOpenCvAxes) {
  // A third of a turn about (1, 1, 1) takes the world's x, y and z to the camera's y, z and x.
  const CameraPose pose = *colmap_text(one_pinhole, "1 0.5 0.5 0.5 0.5 1 2 3 1 a.jpg").front().view.pose;
  EXPECT_EQ(pose, (CameraPose{.right = {0, 0, 1}, .up = {-1, 0, 0}, .back = {0, -1, 0}, .eye = {-2, -3, -1}}));
}

TEST(Colmap, ImagesComeByIdWhateverTheirSecondLines) {
  const auto cameras = colmap_text(one_pinhole,
                                   "30 1 0 0 0 0 0 0 1 with space.jpg\n\n"
                                   "4 1 0 0 0 0 0 0 1 points.jpg\n1.5 2.5 -1 3 4 7 5 6 8\n"
                                   "10 1 0 0 0 0 0 0 1 0010\n"
                                   "20 1 0 0 0 0 0 0 1 last.jpg");
  ASSERT_EQ(cameras.size(), 4);
  EXPECT_EQ(cameras[0].image, "points.jpg");
  EXPECT_EQ(cameras[1].image, "0010");
  EXPECT_EQ(cameras[3].image, "with space.jpg");
}

TEST(Colmap, EachModelHasItsOrderOfParameters) {
  const auto lens = [](const std::string& model, const std::string& parameters) {
    return io::parse_colmap_text_lenses("1 " + model + " 64 48 " + parameters).at(1).view.lens.value();
  };
  constexpr LensModel pinhole = LensModel::pinhole;
  EXPECT_EQ(lens("SIMPLE_PINHOLE", "50 32 24"), (Lens{50, 50, 31.5, 23.5, 64, 48}));
  EXPECT_EQ(lens("SIMPLE_RADIAL", "50 32 24 .1"), (Lens{50, 50, 31.5, 23.5, 64, 48, pinhole, {.1}}));
  EXPECT_EQ(lens("RADIAL", "50 32 24 .1 .2"), (Lens{50, 50, 31.5, 23.5, 64, 48, pinhole, {.1, .2}}));
  EXPECT_EQ(lens("OPENCV", "50 60 32 24 .1 .2 .03 .04"),
            (Lens{50, 60, 31.5, 23.5, 64, 48, pinhole, {.1, .2}, {.03, .04}}));
  EXPECT_EQ(lens("FULL_OPENCV", "50 60 32 24 .1 .2 .03 .04 .5 .6 .7 .8"),
            (Lens{50, 60, 31.5, 23.5, 64, 48, pinhole, {.1, .2, .5, .6, .7, .8}, {.03, .04}}));
  EXPECT_EQ(lens("OPENCV_FISHEYE", "50 60 32 24 .1 .2 .3 .4"),
            (Lens{50, 60, 31.5, 23.5, 64, 48, LensModel::fisheye, {.1, .2, .3, .4}}));
  EXPECT_TRUE(fails_naming("THIN_PRISM_FISHEYE", [&] { lens("THIN_PRISM_FISHEYE", ""); }));
}

TEST(Colmap, NewerModelsAreReadOrRefusedByName) {
  const auto view = [](int model, const std::string& parameters) {
    return io::parse_colmap_binary_lenses(packed(1ULL, 1, model, 64ULL, 48ULL) + parameters).at(1).view;
  };
  EXPECT_EQ(view(14, packed(50.0, 32.0, 24.0)).lens, (Lens{50, 50, 31.5, 23.5, 64, 48, LensModel::fisheye}));
  EXPECT_EQ(view(15, packed(50.0, 60.0, 32.0, 24.0)).lens, (Lens{50, 60, 31.5, 23.5, 64, 48, LensModel::fisheye}));
  EXPECT_EQ(view(17, packed(64.0, 48.0)).projection, Projection::equirectangular);
  EXPECT_TRUE(fails_naming("SIMPLE_DIVISION", [&] { view(12, packed(50.0, 32.0, 24.0, 0.1)); }));
}

TEST(Colmap, BinaryAndTextFoldersAgree) {
  const WorkFolder folder;
  folder.write("text/cameras.txt", one_pinhole);
  folder.write("text/images.txt", "9 .5 .5 .5 .5 1 2 3 1 b\n4 5 -1\n2 1 0 0 0 0 0 0 1 a\n\n");
  folder.write("project/sparse/0/cameras.bin", binary_lenses());
  folder.write("project/sparse/0/images.bin", binary_images());
  EXPECT_EQ(load_cameras(folder / "project"), load_cameras(folder / "text"));
  EXPECT_TRUE(fails_naming("images.txt", [&] { load_cameras(folder.path()); }));
}

TEST(Colmap, EveryTruncationOfABinaryFileIsRefused) {
  const io::ColmapLenses lenses = io::parse_colmap_binary_lenses(binary_lenses());
  for (std::size_t size = 0; size < binary_lenses().size(); ++size) {
    EXPECT_TRUE(fails_naming("file", [&] { io::parse_colmap_binary_lenses(binary_lenses().substr(0, size)); }));
  }
  for (std::size_t size = 0; size < binary_images().size(); ++size) {
    EXPECT_TRUE(
        fails_naming("file", [&] { io::parse_colmap_binary_images(binary_images().substr(0, size), lenses, {}); }));
  }
  EXPECT_TRUE(fails_naming("too short", [&] { io::parse_colmap_binary_images(packed(1ULL << 60U), lenses, {}); }));
}

TEST(Colmap, FaultsAreNamedWithTheirLine) {
  const std::string first = "1 1 0 0 0 0 0 0 1 a\n\n";
  for (const auto& fault : {std::pair{"2 1 0 0 0 0,5 0 0 1 b", "line 3: TX must be a number"},
                            {"2 1 0 0 0 0 0 0 7 b", "line 3: CAMERA_ID 7"},
                            {"2 0 0 0 0 0 0 0 1 b", "line 3: the quaternion"},
                            {"2 1 0 0 0 0 0 0 1", "line 3: NAME is missing"},
                            {"1 1 0 0 0 0 0 0 1 b", "line 3: image id 1 is given twice"}}) {
    EXPECT_TRUE(fails_naming(fault.second, [&] { colmap_text(one_pinhole, first + fault.first); }));
  }
  EXPECT_TRUE(fails_naming("no cameras", [&] { colmap_text(one_pinhole, "# nothing"); }));
  EXPECT_TRUE(fails_naming("more PARAMS", [&] { colmap_text("1 SIMPLE_PINHOLE 64 48 50 60 32 24", first); }));
}

}  // namespace
}  // namespace smalti::test
