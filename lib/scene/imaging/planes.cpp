#include "scene/imaging/planes.hpp"

#include <optional>
#include <string_view>

#include "base/checks.hpp"

namespace smalti::scene {
namespace {

template <class Image>
void check_output(const Image& image, std::string_view field, std::optional<Size>& size) {
  if (image.data == nullptr) {
    return;
  }
  size = size.value_or(Size{image.width, image.height});
  require(size == Size{image.width, image.height}, field, "differs in size from the other outputs");
  checked_pitch(image, field);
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
  check_output(picture.color, "Picture::color", size);
  check_output(picture.depth, "Picture::depth", size);
  check_output(picture.normals, "Picture::normals", size);
  check_output(picture.ids, "Picture::ids", size);
  require(size.has_value(), "the picture has no output with data");
  check_format(picture.color.format, "Picture::color");
  require_known(picture.alpha, AlphaMode::premultiplied, "Picture::alpha");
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
