#include "scene/imaging/planes.hpp"

#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

#include "scene/require.hpp"

namespace smalti::scene {
namespace {

template <class Image>
void check_output(const Image& image, std::string_view name, std::optional<Size>& size) {
  if (image.data == nullptr) {
    return;
  }
  size = size.value_or(Size{image.width, image.height});
  if (size != Size{image.width, image.height}) {
    require(false, "Picture::" + std::string(name) + " differs in size from the other outputs");
  }
  if (std::abs(pitch_of(image)) < image.width * static_cast<std::ptrdiff_t>(bytes_a_pixel(image))) {
    require(false, "Picture::" + std::string(name) + " has a pitch that is shorter than a row");
  }
}

template <class Image>
void crop_output(Image& image, const Rect& area) {
  if (image.data != nullptr) {
    image.pitch = pitch_of(image);
    void* const corner = address_of(image, area.x, area.y);
    image.data = static_cast<decltype(image.data)>(corner);
    image.width = area.width;
    image.height = area.height;
  }
}

}  // namespace

Size size_of(const Picture& picture) {
  std::optional<Size> size;
  check_output(picture.color, "color", size);
  check_output(picture.depth, "depth", size);
  check_output(picture.normals, "normals", size);
  check_output(picture.ids, "ids", size);
  require(size.has_value(), "the picture has no output with data");
  require(is_known(picture.color.format, Format::rgba32f), "Picture::color has an unknown format");
  require(is_known(picture.alpha, AlphaMode::premultiplied), "Picture::alpha is not one of its enumerators");
  return *size;
}

Picture crop(Picture picture, const Rect& area) {
  crop_output(picture.color, area);
  crop_output(picture.depth, area);
  crop_output(picture.normals, area);
  crop_output(picture.ids, area);
  return picture;
}

}  // namespace smalti::scene
