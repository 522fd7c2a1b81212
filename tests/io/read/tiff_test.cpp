// The files are written by libtiff, in the layouts that the TIFF 6.0 specification allows.

#include <cstring>
#include <utility>

#include <tiffio.h>

#include "model_files.hpp"

namespace smalti::test {
namespace {

struct TiffLayout {
  int width = 2;
  int height = 2;
  int samples = 3;
  int bits = 8;
  int photometric = PHOTOMETRIC_RGB;
  int compression = COMPRESSION_NONE;
  std::vector<std::uint16_t> extra_samples{};
  std::vector<std::pair<std::uint32_t, int>> tags{};
  const char* mode = "w";
};

class Tiff : public ModelFiles {
 protected:
  /// A file of the given strips or tiles.
  [[nodiscard]] std::string file_of(const TiffLayout& layout, std::vector<std::string> pieces) const {
    TIFF* const tiff = TIFFOpen((folder / "written").c_str(), layout.mode);
    std::vector<std::pair<std::uint32_t, int>> tags{
        {TIFFTAG_IMAGEWIDTH, layout.width},         {TIFFTAG_IMAGELENGTH, layout.height},
        {TIFFTAG_SAMPLESPERPIXEL, layout.samples},  {TIFFTAG_BITSPERSAMPLE, layout.bits},
        {TIFFTAG_PHOTOMETRIC, layout.photometric},  {TIFFTAG_COMPRESSION, layout.compression},
        {TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG}};
    tags.insert(tags.end(), layout.tags.begin(), layout.tags.end());
    for (const auto& [tag, value] : tags) {
      TIFFSetField(tiff, tag, value);
    }
    if (!layout.extra_samples.empty()) {
      TIFFSetField(tiff, TIFFTAG_EXTRASAMPLES, 1, layout.extra_samples.data());
    }
    const auto write = TIFFIsTiled(tiff) != 0 ? TIFFWriteEncodedTile : TIFFWriteEncodedStrip;
    for (std::uint32_t piece = 0; piece < pieces.size(); ++piece) {
      EXPECT_GT(write(tiff, piece, pieces[piece].data(), std::ssize(pieces[piece])), 0);
    }
    TIFFClose(tiff);
    return folder.read("written");
  }

  [[nodiscard]] Image image_of(const TiffLayout& layout, std::vector<std::string> pieces) const {
    return load_image(folder.write("image.dat", file_of(layout, std::move(pieces))));
  }

  [[nodiscard]] std::vector<Texel> texels_of(const TiffLayout& layout, std::vector<std::string> pieces) const {
    const Image image = image_of(layout, std::move(pieces));
    std::vector<Texel> texels(image.rgba.size() / 4);
    std::memcpy(texels.data(), image.rgba.data(), image.rgba.size());
    return texels;
  }

  static std::string bytes(std::initializer_list<std::uint8_t> values) { return bytes_of(values); }
  static std::string four_colors() { return bytes({255, 0, 0, 0, 255, 0, 0, 0, 255, 255, 255, 255}); }
};

TEST_F(Tiff, IsATextureOfAModel) {
  folder.write("a.tif", file_of({}, {four_colors()}));
  folder.write("a.mtl", "newmtl m\nmap_Kd a.tif\n");
  const Scene scene = scene_of("a.obj",
                               "mtllib a.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n"
                               "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n");
  EXPECT_THAT(quadrants_of(scene), ElementsAre(red, green, blue, white));
}

TEST_F(Tiff, ByteOrderSizeOfOffsetsAndCompressionMakeNoDifference) {
  for (const char* mode : {"wl", "wb", "wl8", "wb8"}) {
    for (const int compression : {COMPRESSION_NONE, COMPRESSION_LZW, COMPRESSION_ADOBE_DEFLATE, COMPRESSION_PACKBITS}) {
      EXPECT_THAT(texels_of({.compression = compression, .mode = mode}, {four_colors()}),
                  ElementsAre(red, green, blue, white));
    }
  }
}

TEST_F(Tiff, ChannelsMayLieInPlanes) {
  EXPECT_THAT(texels_of({.tags = {{TIFFTAG_PLANARCONFIG, PLANARCONFIG_SEPARATE}}},
                        {bytes({255, 0, 0, 255}), bytes({0, 255, 0, 255}), bytes({0, 0, 255, 255})}),
              ElementsAre(red, green, blue, white));
}

TEST_F(Tiff, AlphaComesOutStraight) {
  const auto with_alpha = [&](std::uint16_t kind) {
    return texels_of({.height = 1, .samples = 4, .extra_samples = {kind}}, {bytes({51, 17, 0, 51, 9, 8, 7, 0})});
  };
  EXPECT_THAT(with_alpha(EXTRASAMPLE_UNASSALPHA), ElementsAre(Texel{51, 17, 0, 51}, Texel{9, 8, 7, 0}));
  EXPECT_EQ(with_alpha(EXTRASAMPLE_ASSOCALPHA).at(0), (Texel{255, 85, 0, 51}));
}

TEST_F(Tiff, SixteenBitGreyKeepsItsAlphaInAPartialTile) {
  std::string tile(16 * 16 * 4, '\0');
  tile.replace(0, 4, bytes_of<std::uint16_t>({257 * 10, 257 * 20}));
  tile.replace(16 * 4, 4, bytes_of<std::uint16_t>({257 * 30, 65535}));
  EXPECT_THAT(texels_of({.width = 1,
                         .samples = 2,
                         .bits = 16,
                         .photometric = PHOTOMETRIC_MINISBLACK,
                         .extra_samples = {EXTRASAMPLE_UNASSALPHA},
                         .tags = {{TIFFTAG_TILEWIDTH, 16}, {TIFFTAG_TILELENGTH, 16}},
                         .mode = "wb"},
                        {tile}),
              ElementsAre(Texel{10, 10, 10, 20}, Texel{30, 30, 30, 255}));
}

// Each string is the upright image, row by row, of the stored rows "abc" and "def".
TEST_F(Tiff, EachOrientationComesOutUpright) {
  int orientation = 0;
  for (const char* upright : {"abcdef", "cbafed", "fedcba", "defabc", "adbecf", "daebfc", "fcebda", "cfbead"}) {
    const Image image = image_of({.width = 3,
                                  .samples = 1,
                                  .photometric = PHOTOMETRIC_MINISBLACK,
                                  .tags = {{TIFFTAG_ORIENTATION, ++orientation}}},
                                 {"abcdef"});
    std::string letters;
    for (std::size_t offset = 0; offset < image.rgba.size(); offset += 4) {
      letters += static_cast<char>(image.rgba[offset]);
    }
    EXPECT_EQ(letters, upright);
    EXPECT_EQ(image.width, orientation <= 4 ? 3 : 2);
  }
}

TEST_F(Tiff, FloatsAreRefusedByName) {
  const TiffLayout floats{.bits = 32, .tags = {{TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_IEEEFP}}};
  EXPECT_TRUE(fails_naming("floating-point", [&] { return image_of(floats, {std::string(48, '\0')}); }));
}

TEST_F(Tiff, MissingPixelsAreRefused) {
  for (const int compression : {COMPRESSION_NONE, COMPRESSION_LZW, COMPRESSION_PACKBITS}) {
    EXPECT_TRUE(fails_naming("is broken",
                             [&] { return image_of({.height = 200, .compression = compression}, {four_colors()}); }));
  }
  EXPECT_TRUE(fails_naming(
      "is broken", [&] { return load_image(folder.write("cut", file_of({}, {four_colors()}).substr(0, 16))); }));
}

TEST_F(Tiff, TilesFarLargerThanTheImageArePastALimit) {
  const TiffLayout huge_tiles{.tags = {{TIFFTAG_TILEWIDTH, 4096}, {TIFFTAG_TILELENGTH, 4096}}};
  EXPECT_TRUE(fails_naming("on the unpacked size of a TIFF", [&] { return image_of(huge_tiles, {four_colors()}); }));
}

}  // namespace
}  // namespace smalti::test
