#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

namespace smalti::io {

/// The type of one channel of one pixel.
enum class SampleType { uint8, uint16, uint32, float32 };

/// An image as the encoders see it: rows that are converted when asked for, so that no encoder needs a whole copy.
struct Raster {
  std::size_t width = 0;
  std::size_t height = 0;
  std::size_t channels = 1;
  SampleType sample = SampleType::uint8;
  /// Stores row `y` at `row`, with channels interleaved. 16-bit samples are big-endian, as PNG wants them.
  std::function<void(std::size_t y, std::uint8_t* row)> read_row;

  std::size_t row_bytes() const {
    const std::size_t narrow_bytes = sample == SampleType::uint8 ? 1 : 2;
    return width * channels * (sample == SampleType::uint8 || sample == SampleType::uint16 ? narrow_bytes : 4);
  }
};

/// Takes 1, 3 or 4 channels of uint8 or uint16.
std::vector<std::uint8_t> encode_png(const Raster& raster);

/// Takes 3 channels of uint8.
std::vector<std::uint8_t> encode_jpeg(const Raster& raster, int quality);

/// Takes 3 channels of uint8.
std::vector<std::uint8_t> encode_ppm(const Raster& raster);

/// Takes uint32 or float32.
std::vector<std::uint8_t> encode_npy(const Raster& raster);

/// Takes 1 or 3 channels of float32, which are kept exactly, or 4, which are stored as half floats.
std::vector<std::uint8_t> encode_exr(const Raster& raster);

}  // namespace smalti::io
