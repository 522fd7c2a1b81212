#include <cstdlib>
#include <memory>
#include <string>
#include <string_view>

#include <tinyexr.h>

#include <smalti/error.hpp>

#include "io/write/raster.hpp"

namespace smalti::io {
namespace {

/// One plane for each channel, last channel first: EXR stores them by name, as A, B, G, R.
std::vector<std::vector<float>> reversed_planes(const Raster& raster) {
  std::vector<std::vector<float>> planes(raster.channels, std::vector<float>(raster.width * raster.height));
  std::vector<float> row(raster.width * raster.channels);
  for (std::size_t y = 0; y < raster.height; ++y) {
    raster.read_row(y, reinterpret_cast<std::uint8_t*>(row.data()));
    for (std::size_t channel = 0; channel < raster.channels; ++channel) {
      float* plane_row = &planes[raster.channels - 1 - channel][y * raster.width];
      for (std::size_t x = 0; x < raster.width; ++x) {
        plane_row[x] = row[x * raster.channels + channel];
      }
    }
  }
  return planes;
}

std::vector<std::uint8_t> exr_bytes(const EXRImage& image, const EXRHeader& header) {
  unsigned char* memory = nullptr;
  const char* failure = nullptr;
  const std::size_t size = SaveEXRImageToMemory(&image, &header, &memory, &failure);
  const std::unique_ptr<unsigned char, decltype(&std::free)> owned_memory(memory, std::free);
  const std::unique_ptr<const char, decltype(&FreeEXRErrorMessage)> owned_failure(failure, FreeEXRErrorMessage);
  // For some failures, the size is a negative status.
  if (size == 0 || memory == nullptr) {
    throw Error(ErrorCode::io_failure, std::string("EXR encoding failed: ") + (failure != nullptr ? failure : ""));
  }
  return {memory, memory + size};
}

}  // namespace

std::vector<std::uint8_t> encode_exr(const Raster& raster) {
  // Viewers and video tools show a lone channel only if it is called Y.
  const std::string_view names = raster.channels == 1 ? "Y" : std::string_view("ABGR").substr(4 - raster.channels);
  std::vector<std::vector<float>> planes = reversed_planes(raster);
  std::vector<unsigned char*> plane_bytes;
  std::vector<EXRChannelInfo> channels(raster.channels);
  for (std::size_t channel = 0; channel < raster.channels; ++channel) {
    plane_bytes.push_back(reinterpret_cast<unsigned char*>(planes[channel].data()));
    channels[channel].name[0] = names[channel];
  }
  std::vector<int> given_types(raster.channels, TINYEXR_PIXELTYPE_FLOAT);
  std::vector<int> stored_types(raster.channels,
                                raster.channels == 4 ? TINYEXR_PIXELTYPE_HALF : TINYEXR_PIXELTYPE_FLOAT);

  EXRImage image;
  InitEXRImage(&image);
  image.images = plane_bytes.data();
  image.width = static_cast<int>(raster.width);
  image.height = static_cast<int>(raster.height);
  image.num_channels = static_cast<int>(raster.channels);

  EXRHeader header;
  InitEXRHeader(&header);
  header.num_channels = image.num_channels;
  header.channels = channels.data();
  header.pixel_types = given_types.data();
  header.requested_pixel_types = stored_types.data();
  header.compression_type = TINYEXR_COMPRESSIONTYPE_ZIP;
  return exr_bytes(image, header);
}

}  // namespace smalti::io
