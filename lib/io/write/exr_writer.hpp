#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <smalti/pixels.hpp>

#include "io/write/raster.hpp"

namespace smalti::io {

/// Makes an OpenEXR file of rows as they come, so that only the compressed image is ever whole in memory.
class ExrWriter {
 public:
  /// 1 or 3 channels are kept exactly, and 4 are stored as half floats.
  ExrWriter(std::size_t width, std::size_t height, std::size_t channels);

  /// Adds the next rows, which are of float32 and have the file's width and channels.
  void add(const Raster& rows);

  /// The file, once all rows have been added.
  std::vector<std::uint8_t> finish() &&;

 private:
  void append_row(const std::vector<float>& row);
  void close_block();

  std::size_t width_;
  std::size_t height_;
  std::size_t channels_;
  std::size_t rows_added_ = 0;
  std::size_t offset_table_ = 0;     ///< Where the file lists the places of its blocks.
  std::vector<std::uint8_t> block_;  ///< The rows that wait to be compressed.
  std::vector<std::uint8_t> file_;
};

/// Colour as EXR stores it, multiplied by alpha. `pixels` are rgba32f with straight alpha.
Raster exr_color_raster(const ConstPixels& pixels);

}  // namespace smalti::io
