// The first image of a TIFF or BigTIFF file, through libtiff's conversion to RGBA.

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <cstdarg>
#include <cstdio>
#include <cstring>
#include <limits>
#include <memory>
#include <new>
#include <string>
#include <utility>

#include <tiffio.h>

#include "io/common/file.hpp"
#include "io/common/file_limits.hpp"
#include "io/image/codec.hpp"
#include "io/image/orientation.hpp"

namespace smalti::io {
namespace {

/// A TIFF file in memory. Its messages go to no global handler, so they are not printed and do not reach a host's.
class TiffFile {
 public:
  explicit TiffFile(std::string_view bytes) : bytes_(bytes) {
    const std::unique_ptr<TIFFOpenOptions, decltype(&TIFFOpenOptionsFree)> options(TIFFOpenOptionsAlloc(),
                                                                                   TIFFOpenOptionsFree);
    if (!options) {
      throw std::bad_alloc();
    }
    errno = 0;  // libtiff tells a lack of memory from a broken image in no other way.
    TIFFOpenOptionsSetErrorHandlerExtR(options.get(), note_error, this);
    TIFFOpenOptionsSetWarningHandlerExtR(options.get(), note_warning, this);
    const auto write = [](thandle_t, void*, tmsize_t) -> tmsize_t { return -1; };
    const auto close = [](thandle_t) { return 0; };
    tiff_.reset(TIFFClientOpenExt("TIFF", "rm", this, read, write, seek, close, size, nullptr, nullptr, options.get()));
    check(tiff_ != nullptr);
    problem_ = {};  // Whatever it was, libtiff could do without that tag.
  }
  TiffFile(const TiffFile&) = delete;
  TiffFile& operator=(const TiffFile&) = delete;

  TIFF* get() const { return tiff_.get(); }

  /// The value of a tag, or its default, or else 0.
  template <class Value>
  Value field(std::uint32_t tag) const {
    Value value = 0;
    TIFFGetFieldDefaulted(get(), tag, &value);
    return value;
  }

  /// Throws Error if a call has failed, or has made up pixels.
  void check(bool succeeded) const {
    if (!succeeded && errno == ENOMEM) {
      throw std::bad_alloc();
    }
    if (!succeeded || lacks_pixels_) {
      throw malformed(std::string("the TIFF image is broken: ") + problem_.data());
    }
  }

 private:
  static TiffFile& self(void* handle) { return *static_cast<TiffFile*>(handle); }

  static tmsize_t read(thandle_t handle, void* into, tmsize_t wanted) {
    TiffFile& file = self(handle);
    const std::size_t start = std::min<std::uint64_t>(file.offset_, file.bytes_.size());
    const std::size_t count = file.bytes_.copy(static_cast<char*>(into), static_cast<std::size_t>(wanted), start);
    file.offset_ += count;
    return static_cast<tmsize_t>(count);
  }

  static toff_t size(thandle_t handle) { return self(handle).bytes_.size(); }

  static toff_t seek(thandle_t handle, toff_t offset, int origin) {
    TiffFile& file = self(handle);
    file.offset_ = offset + (origin == SEEK_SET ? 0 : origin == SEEK_CUR ? file.offset_ : size(handle));
    return file.offset_;
  }

  static int note_error(TIFF* /*tiff*/, void* handle, const char* /*module*/, const char* format, va_list values) {
    if (auto& problem = self(handle).problem_; problem[0] == '\0') {
      std::vsnprintf(problem.data(), problem.size(), format, values);
    }
    return 1;
  }

  // Where the data of a JPEG strip ends early, libjpeg only warns.
  static int note_warning(TIFF* tiff, void* handle, const char* module, const char* format, va_list values) {
    if (module != nullptr && std::string_view(module) == "JPEGLib") {
      self(handle).problem_ = {};
      note_error(tiff, handle, module, format, values);
      self(handle).lacks_pixels_ |= std::string_view(self(handle).problem_.data()).ends_with("end of data segment");
    }
    return 1;
  }

  std::string_view bytes_;
  std::uint64_t offset_ = 0;
  std::array<char, 256> problem_{};
  bool lacks_pixels_ = false;
  std::unique_ptr<TIFF, decltype(&TIFFClose)> tiff_{nullptr, TIFFClose};
};

Error unsupported_tiff(const std::string& kind) {
  return {ErrorCode::unsupported, "TIFF images of this kind are not supported: " + kind};
}

// The decoders that libtiff has beyond these are for scientific data or obsolete, and have had far less scrutiny.
void check_tiff_kind(const TiffFile& file) {
  constexpr auto compressions = std::to_array<std::uint16_t>(
      {COMPRESSION_NONE, COMPRESSION_CCITTRLE, COMPRESSION_CCITTFAX3, COMPRESSION_CCITTFAX4, COMPRESSION_LZW,
       COMPRESSION_JPEG, COMPRESSION_ADOBE_DEFLATE, COMPRESSION_DEFLATE, COMPRESSION_PACKBITS, COMPRESSION_LZMA,
       COMPRESSION_ZSTD, COMPRESSION_WEBP});
  const auto compression = file.field<std::uint16_t>(TIFFTAG_COMPRESSION);
  if (std::ranges::count(compressions, compression) == 0) {
    throw unsupported_tiff("compression " + std::to_string(compression));
  }
  if (const auto format = file.field<std::uint16_t>(TIFFTAG_SAMPLEFORMAT);
      format != SAMPLEFORMAT_UINT && format != SAMPLEFORMAT_VOID) {
    throw unsupported_tiff("signed or floating-point samples");
  }
}

// Tiles may reach far beyond the image, and a pixel may have thousands of samples.
void check_unpacked_size(const TiffFile& file, std::uint64_t pixels) {
  TIFF* const tiff = file.get();
  const bool is_tiled = TIFFIsTiled(tiff) != 0;
  const std::uint64_t pieces = is_tiled ? TIFFNumberOfTiles(tiff) : TIFFNumberOfStrips(tiff);
  const std::uint64_t bytes_each = is_tiled ? TIFFTileSize64(tiff) : TIFFStripSize64(tiff);
  file.check(pieces > 0 && bytes_each > 0);
  const Limit limit = limits::tiff_unpacked_size(pixels);
  limit.check(bytes_each);
  limit.check(pieces * bytes_each);
}

// Orientations 1 to 4 go clockwise through the corners at which the first row may begin, and 5 to 8 are for columns.
Orientation orientation_of(const TiffFile& file) {
  const int number = file.field<std::uint16_t>(TIFFTAG_ORIENTATION) - 1;
  return {.from_right = number % 4 == 1 || number % 4 == 2, .from_bottom = number % 4 >= 2, .in_columns = number >= 4};
}

bool is_tiff(std::string_view bytes) {
  using namespace std::string_view_literals;
  return std::ranges::count(std::array{"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv}, bytes.substr(0, 4)) > 0;
}

ImageHeader measure_tiff(std::string_view bytes) {
  TiffFile file(bytes);
  const auto samples = file.field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL);
  const bool is_rgb = file.field<std::uint16_t>(TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_RGB;
  ImageHeader header{.width = file.field<std::uint32_t>(TIFFTAG_IMAGEWIDTH),
                     .height = file.field<std::uint32_t>(TIFFTAG_IMAGELENGTH),
                     .may_have_alpha = samples > (is_rgb ? 3 : 1)};
  limits::texture_size.check(std::max(header.width, header.height));
  check_tiff_kind(file);
  check_unpacked_size(file, header.pixels());
  if (orientation_of(file).in_columns) {
    std::swap(header.width, header.height);
  }
  return header;
}

// Returns whether the file's colours are multiplied by its alpha. libtiff would multiply them if they are not, which
// loses the colour of clear pixels, so it is told that they already are.
bool keep_colors_as_stored(const TiffFile& file) {
  std::uint16_t count = 0;
  const std::uint16_t* given = nullptr;
  if (TIFFGetField(file.get(), TIFFTAG_EXTRASAMPLES, &count, &given) == 0 || count == 0) {
    return false;
  }
  std::vector<std::uint16_t> kinds(given, given + count);
  const bool is_premultiplied = kinds[0] == EXTRASAMPLE_ASSOCALPHA;
  if (kinds[0] == EXTRASAMPLE_UNASSALPHA) {
    kinds[0] = EXTRASAMPLE_ASSOCALPHA;
    file.check(TIFFSetField(file.get(), TIFFTAG_EXTRASAMPLES, count, kinds.data()) != 0);
  }
  return is_premultiplied;
}

// Stands in for libtiff's own routines for grey, which drop a 16-bit alpha and misplace the rows of a partial tile.
template <class Sample>
void put_grey(TIFFRGBAImage* image, std::uint32_t* pixels, std::uint32_t /*x*/, std::uint32_t /*y*/,
              std::uint32_t width, std::uint32_t height, std::int32_t skipped_samples, std::int32_t skipped_pixels,
              unsigned char* samples) {  // NOLINT(readability-non-const-parameter): libtiff sets the signature.
  const auto byte_at = [](const unsigned char* place) {
    Sample sample = 0;
    std::memcpy(&sample, place, sizeof sample);
    constexpr std::uint32_t most = std::numeric_limits<Sample>::max();
    return (sample * 255U + most / 2) / most;
  };
  const std::uint32_t inverter = image->photometric == PHOTOMETRIC_MINISWHITE ? 255 : 0;
  const std::ptrdiff_t pixel_bytes = image->samplesperpixel * std::ptrdiff_t{sizeof(Sample)};
  const bool has_alpha = image->alpha != 0 && image->samplesperpixel > 1;
  for (std::ptrdiff_t y = 0; y < height; ++y) {
    const unsigned char* from = samples + y * (std::ptrdiff_t{width} + skipped_samples) * pixel_bytes;
    std::uint32_t* const row = pixels + y * (std::ptrdiff_t{width} + skipped_pixels);
    for (std::uint32_t x = 0; x < width; ++x, from += pixel_bytes) {
      row[x] = (byte_at(from) ^ inverter) * 0x010101 | (has_alpha ? byte_at(from + sizeof(Sample)) : 255) << 24U;
    }
  }
}

void divide_by_alpha(Image& image) {
  for (std::size_t pixel = 0; pixel < image.rgba.size(); pixel += 4) {
    const int alpha = image.rgba[pixel + 3];
    for (std::size_t channel = pixel; channel < pixel + 3 && alpha > 0; ++channel) {
      image.rgba[channel] = static_cast<std::uint8_t>(std::min((image.rgba[channel] * 255 + alpha / 2) / alpha, 255));
    }
  }
}

void decode_tiff(std::string_view bytes, Image& image) {
  TiffFile file(bytes);
  const bool is_premultiplied = keep_colors_as_stored(file);
  TIFFRGBAImage reader{};
  if (std::array<char, 1024> reason{}; TIFFRGBAImageBegin(&reader, file.get(), 1, reason.data()) == 0) {
    throw unsupported_tiff(reason.data());
  }
  const std::unique_ptr<TIFFRGBAImage, decltype(&TIFFRGBAImageEnd)> owner(&reader, TIFFRGBAImageEnd);
  reader.req_orientation = reader.orientation;
  const bool is_grey = reader.photometric == PHOTOMETRIC_MINISBLACK || reader.photometric == PHOTOMETRIC_MINISWHITE;
  if (is_grey && reader.isContig != 0 && reader.bitspersample >= 8) {
    reader.put.contig = reader.bitspersample == 8 ? put_grey<std::uint8_t> : put_grey<std::uint16_t>;
  }
  static_assert(std::endian::native == std::endian::little, "libtiff puts red in the lowest byte of a word.");
  auto* const pixels = reinterpret_cast<std::uint32_t*>(image.rgba.data());
  file.check(TIFFRGBAImageGet(&reader, pixels, reader.width, reader.height) != 0);
  if (is_premultiplied) {
    divide_by_alpha(image);
  }
  turn_upright(image, orientation_of(file));
}

}  // namespace

// Any number of strips may share the same bytes.
const Codec tiff_codec{is_tiff, measure_tiff, decode_tiff, std::numeric_limits<std::uint64_t>::max()};

}  // namespace smalti::io
