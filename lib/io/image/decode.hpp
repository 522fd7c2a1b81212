#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include <smalti/load.hpp>

namespace smalti::io {

/// What is known of an image before it is decoded.
struct ImageHeader {
  std::uint64_t width = 0;
  std::uint64_t height = 0;
  bool may_have_alpha = true;
  bool comes_in_rows = false;  ///< Its codec can decode it one row at a time, from the top.

  [[nodiscard]] std::uint64_t pixels() const { return width * height; }
  bool operator==(const ImageHeader&) const = default;
};

/// Takes each row of an Image in turn, from the top.
using ImageRowSink = std::function<void(const void* pixels)>;

/// The bytes of an image file. Throws Error, without reading it all, if it does not begin like one.
std::string read_image_file(const std::filesystem::path& path);

/// Throws Error if the format is unknown, a side is past the limit, or the bytes are too few for that many pixels.
ImageHeader read_image_header(std::string_view bytes);

/// The pixels of an encoded image. Throws Error as read_image_header does.
inline std::uint64_t count_pixels(std::string_view bytes) { return read_image_header(bytes).pixels(); }

/// Decodes an image. Throws Error as read_image_header does, or if it is broken.
Image decode_image(std::string_view bytes);

/// The same, without ever holding the whole image if its format allows. Some rows may come before an Error.
void decode_image_rows(std::string_view bytes, const ImageRowSink& sink);

void give_rows(const Image& image, const ImageRowSink& sink);

}  // namespace smalti::io
