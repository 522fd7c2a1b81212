#include <algorithm>

#include "base/checks.hpp"
#include "base/pitch.hpp"
#include "frame/pass_builder.hpp"

namespace smalti::frame {

namespace {

/// The first image also sets the size that the others must have.
template <class Image>
kernel::Attachment attach(const Image& image, bool cleared, std::string_view field, kernel::Attachments& all) {
  if (image.data == nullptr) {
    return {};
  }
  check_image_size(image.width, image.height, field);
  const std::ptrdiff_t pitch = checked_pitch(image, field);
  if (all.width == 0) {
    all.width = image.width;
    all.height = image.height;
  }
  require(image.width == all.width && image.height == all.height, field,
          "differs in size from the target's other images");
  return {reinterpret_cast<std::byte*>(image.data), pitch, !cleared, true};
}

Color as_tiles_keep(Color color, const Target& target) {
  require_finite(color, "Pass::clear_color");
  if (target.color.format != Format::rgba32f) {
    const auto saturated = [](float value) { return std::clamp(value, 0.0F, 1.0F); };
    color = {saturated(color.r), saturated(color.g), saturated(color.b), saturated(color.a)};
  }
  return target.alpha == AlphaMode::as_blended
             ? color
             : Color{color.r * color.a, color.g * color.a, color.b * color.a, color.a};
}

}  // namespace

kernel::Attachments attachments_of(const Pass& pass, const Target& target) {
  kernel::Attachments all;
  check_format(target.color.format, "Target::color");
  all.color = attach(target.color, pass.clear_color.has_value(), "Target::color", all);
  all.depth = attach(target.depth, pass.clear_depth.has_value(), "Target::depth", all);
  all.stencil = attach(target.stencil, pass.clear_stencil.has_value(), "Target::stencil", all);
  all.ids = attach(target.ids, pass.clear_id.has_value(), "Target::ids", all);
  all.normals = attach(target.normals, pass.clear_normal.has_value(), "Target::normals", all);
  require(all.width > 0, "Target", "has no image: the data of color and of all the others is null");
  require(pass.clear_depth || all.depth.loaded, "Pass::clear_depth",
          "asks to load depth, but there is no Target::depth");
  require(pass.clear_stencil || all.stencil.loaded, "Pass::clear_stencil",
          "asks to load the stencil, but there is no Target::stencil");
  require_known(target.alpha, AlphaMode::premultiplied, "Target::alpha");

  all.format = target.color.format;
  all.alpha = target.alpha;
  all.clear_color = as_tiles_keep(pass.clear_color.value_or(Color{}), target);
  all.clear_depth = pass.clear_depth.value_or(1);
  all.clear_stencil = pass.clear_stencil.value_or(0);
  all.clear_id = pass.clear_id.value_or(0);
  all.clear_normal = pass.clear_normal.value_or(Vec3{});
  require(all.clear_depth >= 0 && all.clear_depth <= 1, "Pass::clear_depth", "must be from 0 to 1");
  return all;
}

}  // namespace smalti::frame
