// An input is a JSON camera file, or COLMAP's cameras and images with a separator between them. Every reader gets it.

#include <stdexcept>

#include <smalti/error.hpp>

#include "fuzz/target.hpp"
#include "io/cameras/formats.hpp"
#include "io/common/unicode.hpp"

namespace {

using Cameras = std::vector<smalti::FileCamera>;

/// Reading may fail with an Error. What it accepts must survive being saved and read again.
template <class Read>
void check_reader(const Read& read) {
  Cameras cameras;
  try {
    cameras = read();
  } catch (const smalti::Error&) {
    return;
  }
  const Cameras again = smalti::io::parse_json_cameras(smalti::io::format_transforms(cameras), {});
  for (std::size_t index = 0; index < cameras.size(); ++index) {
    if (again.at(index).view.pose != cameras[index].view.pose || again[index].width != cameras[index].width) {
      throw std::logic_error("a saved camera has changed");
    }
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  namespace io = smalti::io;
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  const std::size_t split = input.find(file_separator);
  if (split == std::string_view::npos) {
    check_reader([&] { return io::parse_json_cameras(io::decode_text(std::string(input)), {}); });
    return 0;
  }
  const std::string_view lenses = input.substr(0, split);
  const std::string_view images = input.substr(split + file_separator.size());
  check_reader([&] { return io::parse_colmap_text_images(images, io::parse_colmap_text_lenses(lenses), {}); });
  check_reader([&] { return io::parse_colmap_binary_images(images, io::parse_colmap_binary_lenses(lenses), {}); });
  return 0;
}
