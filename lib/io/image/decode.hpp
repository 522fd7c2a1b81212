#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include <smalti/load.hpp>

namespace smalti::io {

/// The bytes of an image file. Throws Error, without reading it all, if it does not begin like one.
std::string read_image_file(const std::filesystem::path& path);

/// The pixels of an encoded image, from its header alone. Throws Error if the format is unknown, a side is past the
/// limit, or the bytes are too few for that many pixels.
std::uint64_t count_pixels(std::string_view bytes);

/// Decodes an image. Throws Error as count_pixels does, or if it is broken.
Image decode_image(std::string_view bytes);

}  // namespace smalti::io
