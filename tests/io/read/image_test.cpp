#include <cstring>

#include <smalti/save.hpp>

#include "model_files.hpp"

namespace smalti::test {
namespace {

class Images : public ModelFiles {
 protected:
  // The extension is wrong on purpose.
  [[nodiscard]] std::vector<Texel> texels_of(std::string_view bytes) const {
    const Image image = load_image(folder.write("image.dat", bytes));
    std::vector<Texel> texels(static_cast<std::size_t>(image.width) * static_cast<std::size_t>(image.height));
    std::memcpy(texels.data(), image.rgba.data(), image.rgba.size());
    return texels;
  }
};

std::string jpeg_of(Texel color) {
  const std::vector<Texel> texels(std::size_t{64} * 64, color);
  const std::vector<std::uint8_t> bytes = encode_color({texels.data(), 64, 64}, {.format = ImageFormat::jpeg});
  return {bytes.begin(), bytes.end()};
}

// Two pixels, blue first in each, with the bottom row first.
std::string red_over_blue_tga() {
  return bytes_of<std::uint8_t>({0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 2, 0, 24, 0, 255, 0, 0, 0, 0, 255});
}

std::string red_over_blue_bmp() {
  return "BM" + bytes_of<std::uint32_t>({62, 0, 54, 40, 1, 2, 24 << 16 | 1, 0, 8, 0, 0, 0, 0, 0x0000FF, 0xFF0000});
}

TEST_F(Images, EachFormatIsToldByItsContents) {
  EXPECT_THAT(texels_of(png_of(1, {red, {1, 2, 3, 4}})), ElementsAre(red, Texel{1, 2, 3, 4}));
  EXPECT_THAT(texels_of(webp_of(1, {red, blue})), ElementsAre(red, blue));
  EXPECT_THAT(texels_of(red_over_blue_tga()), ElementsAre(red, blue));
  EXPECT_THAT(texels_of(red_over_blue_bmp()), ElementsAre(red, blue));
  const Texel decoded = texels_of(jpeg_of({200, 100, 50, 255})).at(0);
  EXPECT_NEAR(decoded[0], 200, 2);
  EXPECT_NEAR(decoded[2], 50, 2);
  EXPECT_EQ(decoded[3], 255);
}

TEST_F(Images, CmykJpegHoldsTheLightThatEachInkLetsThrough) {
  const Texel decoded = texels_of(progressive_jpeg_of({255, 100, 0, 102}, 1)).at(0);
  EXPECT_THAT(decoded, ElementsAre(102, 40, 0, 255));
}

TEST_F(Images, BmpOfNegativeWidthIsBroken) {
  EXPECT_TRUE(fails_naming("is broken", [&] { return texels_of(red_over_blue_bmp().replace(18, 4, bytes_of({-1}))); }));
}

TEST_F(Images, TruncatedFileIsRefused) {
  for (const std::string& whole : {jpeg_of(red), webp_of(1, {red, blue}), png_of(8, std::vector<Texel>(64, green))}) {
    EXPECT_TRUE(fails_naming("image.dat: ", [&] { return texels_of(whole.substr(0, whole.size() - 24)); }));
  }
  for (const std::string& whole : {red_over_blue_tga(), red_over_blue_bmp()}) {
    EXPECT_TRUE(fails_naming("is broken", [&] { return texels_of(whole.substr(0, whole.size() - 3)); }));
  }
}

TEST_F(Images, FileThatLacksOnlyItsEndMarkerIsRead) {
  constexpr int scans_of_every_bit = 1 + 2 * 63;
  for (const std::string& whole : {jpeg_of(red), progressive_jpeg_of({90}, scans_of_every_bit)}) {
    EXPECT_EQ(texels_of(whole.substr(0, whole.size() - 2)), texels_of(whole));
    EXPECT_EQ(texels_of(whole.substr(0, whole.size() - 1)), texels_of(whole));
  }
  const std::string png = png_of(1, {red, blue});
  EXPECT_THAT(texels_of(png.substr(0, png.size() - 12)), ElementsAre(red, blue));
}

TEST_F(Images, JpegThatIsCutBetweenScansIsRefused) {
  const std::string some_scans = progressive_jpeg_of({90, 90, 90}, 20);
  EXPECT_TRUE(fails_naming("ends early", [&] { return texels_of(some_scans.substr(0, some_scans.size() - 2)); }));
}

TEST_F(Images, PngMayHaveAnyAmountOfText) {
  const std::string notes = repeated(png_chunk("tEXt", std::string("Note\0x", 6)), 1500);
  const std::string broken_profile = png_chunk("iCCP", "?");
  EXPECT_THAT(texels_of(png_of(1, {red, blue}).insert(end_of_png_header, notes + broken_profile)),
              ElementsAre(red, blue));
}

TEST_F(Images, PngKeepsItsTransparentColor) {
  const std::string transparent_red = png_chunk("tRNS", bytes_of<std::uint8_t>({0, 255, 0, 0, 0, 0}));
  EXPECT_THAT(texels_of(png_of(1, {red, blue}).insert(end_of_png_header, transparent_red)),
              ElementsAre(Texel{255, 0, 0, 0}, blue));
}

TEST_F(Images, TgaMayBeginAtAnyCorner) {
  const auto from_corner = [&](std::uint8_t descriptor) {
    return texels_of(bytes_of<std::uint16_t>({0, 2, 0, 0, 0, 0, 2, 2}) + bytes_of<std::uint8_t>({24, descriptor}) +
                     bytes_of<std::uint8_t>({0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255}));
  };
  EXPECT_THAT(from_corner(0x00), ElementsAre(blue, white, red, green));
  EXPECT_THAT(from_corner(0x10), ElementsAre(white, blue, green, red));
  EXPECT_THAT(from_corner(0x20), ElementsAre(red, green, blue, white));
  EXPECT_THAT(from_corner(0x30), ElementsAre(green, red, white, blue));
}

TEST_F(Images, OtherFormatsAreRefused) {
  EXPECT_TRUE(fails_naming("not a PNG, JPEG", [&] { return texels_of("DDS " + std::string(124, '\0')); }));
}

}  // namespace
}  // namespace smalti::test
