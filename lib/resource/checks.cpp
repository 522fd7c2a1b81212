#include "resource/checks.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace smalti::resource {

void reject(std::string_view field, std::string_view fault, ErrorCode code) {
  throw Error(code, std::string(field).append(" ").append(fault));
}

void require_finite(std::initializer_list<float> values, std::string_view field) {
  require(std::all_of(values.begin(), values.end(), [](float value) { return std::isfinite(value); }), field,
          "is not finite");
}

void check_map(const TextureMap& map, const std::string& field) {
  if (map == TextureMap{.texture = map.texture}) {
    return;
  }
  const auto& t = map.transform;
  require_known(map.sampler.magnify, Filter::linear, field + ".sampler.magnify");
  require_known(map.sampler.minify, Filter::linear, field + ".sampler.minify");
  require_known(map.sampler.mip, MipFilter::linear, field + ".sampler.mip");
  require_known(map.sampler.wrap_u, Wrap::mirror, field + ".sampler.wrap_u");
  require_known(map.sampler.wrap_v, Wrap::mirror, field + ".sampler.wrap_v");
  require(map.uv_set == 0 || map.uv_set == 1, field + ".uv_set", "must be 0 or 1");
  require_finite({t[0], t[1], t[2], t[3], t[4], t[5]}, field + ".transform");
}

std::ptrdiff_t checked_pitch(int width, int height, std::ptrdiff_t pitch, std::size_t pixel_bytes,
                             std::string_view field) {
  const auto size = [&] { return "has a width and height of " + std::to_string(width) + "x" + std::to_string(height); };
  if (width < 1 || height < 1) {
    reject(field, size() + ", but needs at least one pixel");
  }
  if (width > max_image_size || height > max_image_size) {
    reject(field, size() + ", past the limit of " + std::to_string(max_image_size) + " pixels a side",
           ErrorCode::limit_exceeded);
  }
  const std::ptrdiff_t row_bytes = width * static_cast<std::ptrdiff_t>(pixel_bytes);
  if (pitch != 0 && pitch > -row_bytes && pitch < row_bytes) {
    reject(field, "has a pitch of " + std::to_string(pitch) + " bytes, but a row takes " + std::to_string(row_bytes));
  }
  require(pitch > -PTRDIFF_MAX / max_image_size && pitch < PTRDIFF_MAX / max_image_size, field,
          "has a pitch that no memory can hold");
  return pitch != 0 ? pitch : row_bytes;
}

std::size_t checked_pixel_bytes(Format format, std::string_view field) {
  require(static_cast<unsigned>(format) <= static_cast<unsigned>(Format::rgba32f), field, "has an unknown format");
  return format == Format::rgba32f ? sizeof(Color) : 4;
}

}  // namespace smalti::resource
