#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <limits>
#include <memory>
#include <new>

// stb is compiled here, and privately. Its settings are global, and many hosts have it turn images upside down.
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_ONLY_BMP
#define STBI_ONLY_TGA
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#include <stb_image.h>

#include "io/common/file.hpp"
#include "io/image/codec.hpp"
#include "io/image/orientation.hpp"

namespace smalti::io {
namespace {

// TGA has no signature, only a colour map flag and an image type.
bool is_bmp_or_tga(std::string_view bytes) {
  constexpr std::size_t tga_header_size = 18;
  constexpr std::string_view tga_types = "\x01\x02\x03\x09\x0A\x0B";
  if (bytes.size() <= tga_header_size || bytes.size() > std::numeric_limits<int>::max()) {
    return false;
  }
  return bytes.starts_with("BM") || ((bytes[1] & ~1) == 0 && tga_types.find(bytes[2]) != std::string_view::npos);
}

ImageHeader measure_bmp_or_tga(std::string_view bytes) {
  int width = 0;
  int height = 0;
  int channels = 0;
  if (stbi_info_from_memory(reinterpret_cast<const stbi_uc*>(bytes.data()), static_cast<int>(bytes.size()), &width,
                            &height, &channels) == 0 ||
      width < 0) {
    throw malformed("the header of the BMP or TGA image is broken or of an unknown kind");
  }
  // A BMP image with its top row first has a negative height.
  return {.width = static_cast<std::uint64_t>(width),
          .height = static_cast<std::uint64_t>(std::abs(std::int64_t{height})),
          .may_have_alpha = channels % 2 == 0};
}

// stb takes the bytes past the end of a file as zeros. These callbacks notice when it reads any.
struct StbInput {
  std::string_view rest;
  bool overrun = false;

  static int read(void* self, char* into, int wanted) {
    constexpr int look_ahead = 128;
    auto& bytes = *static_cast<StbInput*>(self);
    const std::size_t count = bytes.rest.copy(into, static_cast<std::size_t>(wanted));
    bytes.overrun |= static_cast<int>(count) < wanted && (count == 0 || wanted != look_ahead);
    bytes.rest.remove_prefix(count);
    return static_cast<int>(count);
  }
  static void skip(void* self, int count) {
    std::string_view& rest = static_cast<StbInput*>(self)->rest;
    rest.remove_prefix(std::min(static_cast<std::size_t>(count), rest.size()));
  }
  static int at_end(void* self) { return static_cast<int>(static_cast<StbInput*>(self)->rest.empty()); }
};

void decode_bmp_or_tga(std::string_view bytes, Image& image) {
  constexpr stbi_io_callbacks callbacks{StbInput::read, StbInput::skip, StbInput::at_end};
  StbInput source{bytes};
  int width = 0;
  int height = 0;
  errno = 0;
  const std::unique_ptr<stbi_uc, decltype(&stbi_image_free)> pixels(
      stbi_load_from_callbacks(&callbacks, &source, &width, &height, nullptr, 4), stbi_image_free);
  if (!pixels && errno == ENOMEM) {
    throw std::bad_alloc();
  }
  if (!pixels || source.overrun || width != image.width || height != image.height) {
    throw malformed("the BMP or TGA image is broken");
  }
  std::copy_n(pixels.get(), image.rgba.size(), image.rgba.begin());
  // Of the two bits in a TGA descriptor that give the first pixel's corner, stb heeds only the one for the top.
  constexpr std::size_t tga_descriptor = 17;
  turn_upright(image, {.from_right = !bytes.starts_with("BM") && (bytes[tga_descriptor] & 0x10) != 0});
}

}  // namespace

// A TGA run of 128 pixels takes at least two bytes.
const Codec bmp_and_tga_codec{is_bmp_or_tga, measure_bmp_or_tga, decode_bmp_or_tga, 64};

}  // namespace smalti::io
