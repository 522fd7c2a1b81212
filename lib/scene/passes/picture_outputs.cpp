#include "scene/passes/picture_outputs.hpp"

#include <optional>
#include <string_view>

#include "base/checks.hpp"

namespace smalti::scene {
namespace {

template <class Image>
void check_output(const Image& image, std::string_view field, std::optional<PictureSize>& size) {
  if (image.data != nullptr) {
    size = size.value_or(PictureSize{image.width, image.height});
    require(size == PictureSize{image.width, image.height}, field, "differs in size from the other outputs");
    checked_pitch(image, field);
  }
}

template <class Image>
Image crop_output(Image image, const Rect& area, bool wanted) {
  if (!wanted || image.data == nullptr) {
    return {};
  }
  image.pitch = pitch_of(image);
  void* const corner = address_of(image, area.x, area.y);
  image.data = static_cast<decltype(image.data)>(corner);
  image.width = area.width;
  image.height = area.height;
  return image;
}

}  // namespace

PictureSize size_of(const Picture& picture) {
  std::optional<PictureSize> size;
  check_output(picture.color, "Picture::color", size);
  check_output(picture.depth, "Picture::depth", size);
  check_output(picture.normals, "Picture::normals", size);
  check_output(picture.ids, "Picture::ids", size);
  require(size.has_value(), "the picture has no output with data");
  check_format(picture.color.format, "Picture::color");
  require_known(picture.alpha, AlphaMode::premultiplied, "Picture::alpha");
  return *size;
}

Picture part_of(const Picture& picture, const Rect& area, OutputSet outputs) {
  return {crop_output(picture.color, area, outputs.color), picture.alpha,
          crop_output(picture.depth, area, outputs.data), crop_output(picture.ids, area, outputs.data),
          crop_output(picture.normals, area, outputs.data)};
}

}  // namespace smalti::scene
