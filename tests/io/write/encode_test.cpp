// What is written is read back by other programs' code: libpng, libjpeg's decoder, OpenEXR and NumPy.

#include <cmath>
#include <cstring>
#include <limits>

#include <ImfCRgbaFile.h>
#include <gtest/gtest.h>
#include <png.h>

#include <smalti/load.hpp>
#include <smalti/save.hpp>

#include "io/write/exr_writer.hpp"
#include "support/checks.hpp"
#include "support/random.hpp"
#include "support/work_folder.hpp"

namespace smalti::test {
namespace {

using Bytes = std::vector<std::uint8_t>;

template <class Sample>
std::vector<Sample> read_with_libpng(const Bytes& file, png_uint_32 stored_format) {
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  EXPECT_TRUE(png_image_begin_read_from_memory(&image, file.data(), file.size())) << image.message;
  EXPECT_EQ(image.format, stored_format);
  std::vector<Sample> samples(PNG_IMAGE_SIZE(image) / sizeof(Sample));
  EXPECT_TRUE(png_image_finish_read(&image, nullptr, samples.data(), 0, nullptr)) << image.message;
  return samples;
}

std::vector<Vec4> read_with_openexr(const Bytes& file, std::size_t width, std::size_t height) {
  const WorkFolder folder;
  save_file(folder / "image.exr", file);
  ImfInputFile* input = ImfOpenInputFile((folder / "image.exr").c_str());
  if (input == nullptr) {
    throw std::runtime_error(ImfErrorMessage());
  }
  std::vector<ImfRgba> halves(width * height);
  ImfInputSetFrameBuffer(input, halves.data(), 1, width);
  EXPECT_TRUE(ImfInputReadPixels(input, 0, static_cast<int>(height) - 1)) << ImfErrorMessage();
  ImfCloseInputFile(input);
  std::vector<Vec4> pixels;
  pixels.reserve(halves.size());
  for (const ImfRgba& p : halves) {
    pixels.push_back({ImfHalfToFloat(p.r), ImfHalfToFloat(p.g), ImfHalfToFloat(p.b), ImfHalfToFloat(p.a)});
  }
  return pixels;
}

/// Stretches of one colour and of noise, as rendered pictures have.
Bytes random_picture(Random& random, std::size_t pixels, bool opaque) {
  Bytes bytes;
  while (bytes.size() < 4 * pixels) {
    const std::array color{random.byte(), random.byte(), random.byte(), opaque ? std::uint8_t{255} : random.byte()};
    for (int count = random.pick({1, 1, 1, 1, 2, 3, 90, 700, 3000}); count > 0; --count) {
      bytes.insert(bytes.end(), color.begin(), color.end());
    }
  }
  bytes.resize(4 * pixels);
  bytes[3] = opaque ? 255 : 254;
  return bytes;
}

Bytes without_alpha(const Bytes& rgba) {
  Bytes rgb;
  for (std::size_t index = 0; index < rgba.size(); ++index) {
    if (index % 4 != 3) {
      rgb.push_back(rgba[index]);
    }
  }
  return rgb;
}

TEST(Png, KeepsEveryCodeAtAnySize) {
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const int width = random.integer(1, seed % 4 == 0 ? 5 : 300);
    const int height = random.integer(1, 60);
    const bool opaque = random.chance(0.5F);
    const Bytes pixels =
        random_picture(random, static_cast<std::size_t>(width) * static_cast<std::size_t>(height), opaque);
    const Bytes file = encode_color({pixels.data(), width, height});
    ASSERT_EQ(read_with_libpng<std::uint8_t>(file, opaque ? PNG_FORMAT_RGB : PNG_FORMAT_RGBA),
              opaque ? without_alpha(pixels) : pixels)
        << "seed " << seed;
  }
}

TEST(Png, KeepsRunsOfEveryLengthOverSeveralBands) {
  constexpr int width = 700;
  Random random(1);
  std::vector<std::uint32_t> ids;
  for (int length = 1; length <= width; ++length) {
    ids.resize(ids.size() + width);
    std::fill_n(ids.end() - width, length, random.integer(1, 65535));
  }
  EXPECT_EQ(read_with_libpng<std::uint16_t>(encode_ids({ids.data(), width, width}), PNG_FORMAT_LINEAR_Y),
            std::vector<std::uint16_t>(ids.begin(), ids.end()));
}

TEST(Png, KeepsCodesWhoseFrequenciesWouldMakeTooDeepATree) {
  // With Fibonacci's numbers as frequencies, each symbol is one bit longer than the next.
  Bytes pixels;
  std::pair<std::size_t, std::size_t> frequencies{1, 1};
  for (std::uint8_t code = 0; code < 22; ++code) {
    pixels.insert(pixels.end(), frequencies.first, code);
    frequencies = {frequencies.second, frequencies.first + frequencies.second};
  }
  pixels.resize(pixels.size() / 4 * 4);
  std::shuffle(pixels.begin(), pixels.end(), std::mt19937(1));
  const Bytes file = encode_color({pixels.data(), static_cast<int>(pixels.size() / 4), 1});
  EXPECT_EQ(read_with_libpng<std::uint8_t>(file, PNG_FORMAT_RGBA), pixels);
}

TEST(Png, AFlatPictureShrinksAHundredfold) {
  const Bytes pixels(4 * 1000 * 1000, 77);
  EXPECT_LT(encode_color({pixels.data(), 1000, 1000}).size(), pixels.size() / 100);
}

TEST(Png, TakesBgraRowsFromTheBottomUpAtAnyAlignment) {
  const Bytes memory{0, 1, 2, 3, 4, 0, 5, 6, 7, 8};
  const Bytes file = encode_color({&memory[6], 1, 2, -5, Format::bgra8_srgb});
  EXPECT_EQ(read_with_libpng<std::uint8_t>(file, PNG_FORMAT_RGBA), (Bytes{7, 6, 5, 8, 3, 2, 1, 4}));
}

TEST(Png, DepthIsScaledRoundedAndHeldInSixteenBits) {
  const std::vector<float> depth{0, 1.2344F, 1.2346F, 65.535F, 70, -1, std::numeric_limits<float>::quiet_NaN(), 0.3F};
  EXPECT_EQ(read_with_libpng<std::uint16_t>(encode_depth({depth.data(), 4, 2}), PNG_FORMAT_LINEAR_Y),
            (std::vector<std::uint16_t>{0, 1234, 1235, 65535, 65535, 0, 0, 300}));
  EXPECT_EQ(read_with_libpng<std::uint16_t>(encode_depth({&depth[4], 1, 1}, {.depth_scale = 10}), PNG_FORMAT_LINEAR_Y),
            std::vector<std::uint16_t>{700});
}

TEST(Png, IdsAreKeptOrRefused) {
  const std::vector<std::uint32_t> ids{0, 258, 65535, 65536};
  EXPECT_EQ(read_with_libpng<std::uint16_t>(encode_ids({ids.data(), 3, 1}), PNG_FORMAT_LINEAR_Y),
            (std::vector<std::uint16_t>{0, 258, 65535}));
  EXPECT_TRUE(fails_naming("65536", [&] { encode_ids({ids.data(), 4, 1}); }));
}

TEST(Png, NormalsSpanTheCodes) {
  const std::vector<Vec3> normals{{-1, 0, 0}, {0, 0.6F, 0.8F}};
  EXPECT_EQ(read_with_libpng<std::uint8_t>(encode_normals({normals.data(), 2, 1}), PNG_FORMAT_RGB),
            (Bytes{0, 128, 128, 128, 204, 230}));
}

TEST(Ppm, IsAHeaderAndTheCodes) {
  const Bytes file = encode_color({"abc-def-", 2, 1}, {.format = ImageFormat::ppm});
  EXPECT_EQ(std::string(file.begin(), file.end()), "P6\n2 1\n255\nabcdef");
}

TEST(Jpeg, NoiseAtFullQualityStaysWithinRounding) {
  constexpr int side = 200;  // Large enough to outgrow the first block of memory.
  Random random(1);
  Bytes pixels(4 * side * side);
  std::generate(pixels.begin(), pixels.end(), [&] { return random.byte(); });
  const WorkFolder folder;
  save_file(folder / "a.jpg", encode_color({pixels.data(), side, side}, {ImageFormat::jpeg, 100}));
  const Bytes expected = without_alpha(pixels);
  const Bytes decoded = without_alpha(load_image(folder / "a.jpg").rgba);
  ASSERT_EQ(decoded.size(), expected.size());
  for (std::size_t index = 0; index < expected.size(); ++index) {
    // Luma and chroma are each rounded twice, and blue takes 1.772 times chroma's error.
    ASSERT_NEAR(decoded[index], expected[index], 5);
  }
}

TEST(Exr, OpenExrReadsColourMultipliedByAlpha) {
  constexpr std::size_t height = 40;  // Several blocks of 16 rows.
  std::vector<Vec4> colors;
  std::vector<Vec4> expected;
  for (std::size_t index = 0; index < 3 * height; ++index) {
    colors.push_back({static_cast<float>(index), 0.5F, 0.25F, 0.5F});
    expected.push_back({static_cast<float>(index) / 2, 0.25F, 0.125F, 0.5F});
  }
  const Bytes file = encode_color({colors.data(), 3, height, 0, Format::rgba32f}, {.format = ImageFormat::exr});
  EXPECT_EQ(read_with_openexr(file, 3, height), expected);
}

TEST(Exr, ColourIsRoundedAsOpenExrRoundsIt) {
  Random random(3);
  std::vector<Vec4> colors{{1e9F, -1e9F, 1e-30F, 1}, {65519, 65521, 0, 1}};
  std::vector<Vec4> expected;
  for (int exponent = -28; exponent < 18; ++exponent) {
    for (int count = 0; count < 20; ++count) {
      // An odd number of 20 bits never lies halfway between two half floats.
      const float value = std::ldexp(static_cast<float>(random.integer(1 << 18, (1 << 19) - 1) * 2 + 1), exponent - 20);
      colors.push_back({value, -value, 0, 1});
    }
  }
  const auto rounded = [](float value) {
    ImfHalf half = 0;
    ImfFloatToHalf(value, &half);
    return ImfHalfToFloat(half);
  };
  expected.reserve(colors.size());
  for (const Vec4 color : colors) {
    expected.push_back({rounded(color.x), rounded(color.y), rounded(color.z), 1});
  }
  const ConstPixels row{colors.data(), static_cast<int>(colors.size()), 1, 0, Format::rgba32f};
  EXPECT_EQ(read_with_openexr(encode_color(row, {.format = ImageFormat::exr}), colors.size(), 1), expected);
}

TEST(Exr, RowsMayComeInBandsOfAnyHeight) {
  std::vector<Vec4> colors;
  colors.reserve(20 * 50);
  for (int index = 0; index < 20 * 50; ++index) {
    colors.push_back({static_cast<float>(index), 0.5F, 0.25F, 1});
  }
  io::ExrWriter writer(20, 50, 4);
  std::size_t top = 0;
  for (const int rows : {7, 1, 40, 2}) {
    writer.add(io::exr_color_raster({&colors[20 * top], 20, rows, 0, Format::rgba32f}));
    top += static_cast<std::size_t>(rows);
  }
  const Bytes file = std::move(writer).finish();
  EXPECT_LT(file.size(), colors.size() * 4);
  EXPECT_EQ(read_with_openexr(file, 20, 50), colors);
}

TEST(Exr, OpenExrReadsDepthAndNormals) {
  const std::vector<float> depth{0, 2.5F};
  EXPECT_EQ(read_with_openexr(encode_depth({depth.data(), 1, 2}, {.format = ImageFormat::exr}), 1, 2),
            (std::vector<Vec4>{{0, 0, 0, 1}, {2.5F, 2.5F, 2.5F, 1}}));
  const Vec3 normal{-0.5F, 0.25F, 0.75F};
  EXPECT_EQ(read_with_openexr(encode_normals({&normal, 1, 1}, {.format = ImageFormat::exr}), 1, 1),
            (std::vector<Vec4>{{-0.5F, 0.25F, 0.75F, 1}}));
}

// NOLINTBEGIN(bugprone-command-processor): the other reader is a program.
TEST(Npy, NumPyReadsTypesShapesAndValues) {
  if (std::system("/usr/bin/python3 -c 'import numpy' 2>/dev/null") != 0) {
    GTEST_SKIP() << "NumPy is not installed";
  }
  const WorkFolder folder;
  const EncodeOptions npy{.format = ImageFormat::npy};
  const std::vector<float> depth{0, 1.5F, 2, 3, 4, 5};
  const std::vector<Vec3> normals{{1, 0, 0}, {0, -1, 0}};
  const std::vector<std::uint32_t> ids{7, 4'000'000'000};
  save_file(folder / "a.npy", encode_depth({depth.data(), 3, 2}, npy));
  save_file(folder / "b.npy", encode_normals({normals.data(), 1, 2}, npy));
  save_file(folder / "c.npy", encode_ids({ids.data(), 2, 1}, npy));
  const std::string program = "import numpy, sys; [print(a.dtype, a.tolist()) for a in map(numpy.load, sys.argv[1:])]";
  ASSERT_EQ(
      std::system(("cd '" + folder.path().string() + "' && /usr/bin/python3 -c '" + program + "' *.npy >read").c_str()),
      0);
  EXPECT_EQ(folder.read("read"),
            "float32 [[0.0, 1.5, 2.0], [3.0, 4.0, 5.0]]\n"
            "float32 [[[1.0, 0.0, 0.0]], [[0.0, -1.0, 0.0]]]\n"
            "uint32 [[7, 4000000000]]\n");
}
// NOLINTEND(bugprone-command-processor)

TEST(Encode, WrongArgumentsAreNamed) {
  const std::array<std::uint32_t, 4> data{};
  EXPECT_TRUE(fails_naming("no data", [&] { encode_color({nullptr, 1, 1}); }));
  EXPECT_TRUE(fails_naming("width", [&] { encode_color({data.data(), 0, 1}); }));
  EXPECT_TRUE(fails_naming("pitch", [&] { encode_color({data.data(), 2, 1, 4}); }));
  EXPECT_TRUE(fails_naming("rgba32f", [&] { encode_color({data.data(), 1, 1}, {.format = ImageFormat::exr}); }));
  EXPECT_TRUE(fails_naming("jpeg_quality", [&] { encode_color({data.data(), 1, 1}, {ImageFormat::jpeg, 0}); }));
  EXPECT_TRUE(fails_naming("NPY or PNG", [&] { encode_ids({data.data(), 1, 1}, {.format = ImageFormat::exr}); }));
  EXPECT_TRUE(fails_naming("a.gif", [&] { save_image("a.gif", {data.data(), 1, 1}); }));
}

TEST(Encode, FormatIsToldByTheExtensionInAnyCase) {
  EXPECT_EQ(image_format("a.b/c.JPEG"), ImageFormat::jpeg);
  EXPECT_EQ(image_format("a.png/c"), std::nullopt);
}

}  // namespace
}  // namespace smalti::test
