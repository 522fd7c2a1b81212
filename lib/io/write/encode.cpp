// What each kind of image becomes in each format.

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <string>

#include <smalti/error.hpp>
#include <smalti/save.hpp>

#include "base/checks.hpp"
#include "base/pitch.hpp"
#include "io/common/ascii.hpp"
#include "io/common/file.hpp"
#include "io/write/exr_writer.hpp"
#include "io/write/raster.hpp"
#include "platform/compiler.hpp"

namespace smalti {
namespace {

using io::Raster;
using io::SampleType;

/// The caller's pixels, at any alignment and pitch.
template <class Pixel>
class SourceRows {
 public:
  template <class Image>
  explicit SourceRows(const Image& image)
      : first_(reinterpret_cast<const std::uint8_t*>(image.data)),
        width_(static_cast<std::size_t>(image.width)),
        height_(static_cast<std::size_t>(image.height)) {
    require(image.data != nullptr, "the image to encode has no data");
    require(std::min(image.width, image.height) > 0 && std::max(image.width, image.height) <= max_image_size,
            "the width and height of the image to encode must be from 1 to " + std::to_string(max_image_size));
    pitch_ = checked_pitch(image, "the image to encode");
  }

  /// A raster whose pixels are the bytes that `convert` returns for each of these.
  template <class Convert>
  Raster raster(std::size_t channels, SampleType sample, Convert convert) const {
    return {width_, height_, channels, sample, [rows = *this, convert](std::size_t y, std::uint8_t* row) {
              const std::uint8_t* source = rows.row(y);
              for (std::size_t x = 0, width = rows.width_; x < width; ++x) {
                const auto converted = convert(load(source, x));
                std::memcpy(row + x * sizeof(converted), &converted, sizeof(converted));
              }
            }};
  }

  Raster unchanged(std::size_t channels, SampleType sample) const {
    return {width_, height_, channels, sample, [rows = *this](std::size_t y, std::uint8_t* row) {
              std::memcpy(row, rows.row(y), rows.width_ * sizeof(Pixel));
            }};
  }

  /// The first three bytes of each pixel of four.
  Raster without_fourth_byte() const {
    return {width_, height_, 3, SampleType::uint8, [rows = *this](std::size_t y, std::uint8_t* row) {
              const std::uint8_t* source = rows.row(y);
              const std::size_t last = rows.width_ - 1;
              // Moving four bytes is one instruction, and the next pixel overwrites the one too many.
              SMALTI_UNROLL(8)
              for (std::size_t x = 0; x < last; ++x) {
                std::memcpy(row + 3 * x, source + 4 * x, 4);
              }
              std::memcpy(row + 3 * last, source + 4 * last, 3);
            }};
  }

  /// Whether the fourth byte of every pixel is 255.
  bool is_opaque() const {
    for (std::size_t y = 0; y < height_; ++y) {
      const std::uint8_t* source = row(y);
      std::uint32_t common_bits = ~0U;
      SMALTI_UNROLL(8)
      for (std::size_t x = 0; x < width_; ++x) {
        common_bits &= std::bit_cast<std::uint32_t>(load(source, x));
      }
      if (common_bits >> 24U != 255) {
        return false;
      }
    }
    return true;
  }

 private:
  const std::uint8_t* row(std::size_t y) const { return first_ + static_cast<std::ptrdiff_t>(y) * pitch_; }

  static Pixel load(const std::uint8_t* row, std::size_t x) {
    Pixel pixel;
    std::memcpy(&pixel, row + x * sizeof(Pixel), sizeof(Pixel));
    return pixel;
  }

  const std::uint8_t* first_;
  std::size_t width_;
  std::size_t height_;
  std::ptrdiff_t pitch_ = 0;
};

using Bytes2 = std::array<std::uint8_t, 2>;
using Bytes3 = std::array<std::uint8_t, 3>;
using Bytes4 = std::array<std::uint8_t, 4>;

Bytes2 big_endian(std::uint32_t value) {
  return {static_cast<std::uint8_t>(value >> 8U), static_cast<std::uint8_t>(value)};
}

/// The nearest whole number from 0 to `most`; 0 for not a number.
std::uint32_t quantize(double value, double most) {
  return value > 0 ? static_cast<std::uint32_t>(std::min(value, most) * 2 + 1) / 2 : 0;
}

Raster eight_bit_raster(const ConstPixels& pixels, bool with_alpha) {
  const SourceRows<Bytes4> rows(pixels);
  if (pixels.format == Format::rgba8 || pixels.format == Format::rgba8_srgb) {
    return with_alpha ? rows.unchanged(4, SampleType::uint8) : rows.without_fourth_byte();
  }
  const auto to_rgba = [](Bytes4 p) { return Bytes4{p[2], p[1], p[0], p[3]}; };
  const auto to_rgb = [](Bytes4 p) { return Bytes3{p[2], p[1], p[0]}; };
  return with_alpha ? rows.raster(4, SampleType::uint8, to_rgba) : rows.raster(3, SampleType::uint8, to_rgb);
}

std::vector<std::uint8_t> encode_floats(const Raster& raster, ImageFormat format) {
  require(format == ImageFormat::npy || format == ImageFormat::exr,
          "depth and normals can be encoded only as NPY, EXR or PNG");
  return format == ImageFormat::npy ? io::encode_npy(raster) : io::encode_exr(raster);
}

}  // namespace

Raster io::exr_color_raster(const ConstPixels& pixels) {
  return SourceRows<Vec4>(pixels).raster(4, SampleType::float32, [](Vec4 c) {
    return Vec4{c.x * c.w, c.y * c.w, c.z * c.w, c.w};
  });
}

std::optional<ImageFormat> image_format(const std::filesystem::path& path) {
  constexpr std::array<std::pair<std::string_view, ImageFormat>, 6> formats{{{".png", ImageFormat::png},
                                                                             {".jpg", ImageFormat::jpeg},
                                                                             {".jpeg", ImageFormat::jpeg},
                                                                             {".exr", ImageFormat::exr},
                                                                             {".ppm", ImageFormat::ppm},
                                                                             {".npy", ImageFormat::npy}}};
  const std::string name = io::lower_case(path.filename().string());
  for (const auto& [extension, format] : formats) {
    if (name.ends_with(extension)) {
      return format;
    }
  }
  return std::nullopt;
}

std::vector<std::uint8_t> encode_color(const ConstPixels& pixels, const EncodeOptions& options) {
  require((options.format == ImageFormat::exr) == (pixels.format == Format::rgba32f),
          "EXR is encoded from Format::rgba32f, and PNG, JPEG and PPM from the 8-bit formats");
  switch (options.format) {
    case ImageFormat::exr:
      return io::encode_exr(io::exr_color_raster(pixels));
    case ImageFormat::jpeg:
      require(options.jpeg_quality >= 1 && options.jpeg_quality <= 100, "jpeg_quality must be from 1 to 100");
      return io::encode_jpeg(eight_bit_raster(pixels, false), options.jpeg_quality);
    case ImageFormat::ppm:
      return io::encode_ppm(eight_bit_raster(pixels, false));
    case ImageFormat::png:
      return io::encode_png(eight_bit_raster(pixels, options.keep_alpha || !SourceRows<Bytes4>(pixels).is_opaque()));
    default:
      throw Error(ErrorCode::invalid_argument, "colour can be encoded only as PNG, JPEG, PPM or EXR");
  }
}

std::vector<std::uint8_t> encode_depth(const Plane<const float>& depth, const EncodeOptions& options) {
  const SourceRows<float> rows(depth);
  if (options.format != ImageFormat::png) {
    return encode_floats(rows.unchanged(1, SampleType::float32), options.format);
  }
  const double scale = options.depth_scale;
  require(scale > 0 && std::isfinite(scale), "depth_scale must be positive");
  return io::encode_png(
      rows.raster(1, SampleType::uint16, [scale](float value) { return big_endian(quantize(value * scale, 65535)); }));
}

std::vector<std::uint8_t> encode_normals(const Plane<const Vec3>& normals, const EncodeOptions& options) {
  const SourceRows<Vec3> rows(normals);
  if (options.format != ImageFormat::png) {
    return encode_floats(rows.unchanged(3, SampleType::float32), options.format);
  }
  return io::encode_png(rows.raster(3, SampleType::uint8, [](Vec3 normal) {
    const auto code = [](float value) { return static_cast<std::uint8_t>(quantize((value + 1.0) * 127.5, 255)); };
    return Bytes3{code(normal.x), code(normal.y), code(normal.z)};
  }));
}

std::vector<std::uint8_t> encode_ids(const Plane<const std::uint32_t>& ids, const EncodeOptions& options) {
  const SourceRows<std::uint32_t> rows(ids);
  if (options.format == ImageFormat::npy) {
    return io::encode_npy(rows.unchanged(1, SampleType::uint32));
  }
  require(options.format == ImageFormat::png, "ids can be encoded only as NPY or PNG");
  return io::encode_png(rows.raster(1, SampleType::uint16, [](std::uint32_t id) {
    if (id > 65535) {
      throw Error(ErrorCode::limit_exceeded, "id " + std::to_string(id) + " is past the 65535 of a PNG; NPY holds it");
    }
    return big_endian(id);
  }));
}

void save_image(const std::filesystem::path& path, const ConstPixels& pixels) {
  const std::optional<ImageFormat> format = image_format(path);
  if (!format) {
    throw io::file_error(ErrorCode::unsupported, path, "the name must end in .png, .jpg, .jpeg, .exr or .ppm");
  }
  save_file(path, encode_color(pixels, {.format = *format}));
}

}  // namespace smalti
