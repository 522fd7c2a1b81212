#include <algorithm>
#include <array>
#include <cstddef>

#include "c/convert.hpp"

namespace smalti::c {
namespace {

// The C constants begin with `linear`, so that a map of zeros is trilinear.
template <class Filters>
auto to_filter(const Filters& filters, std::int32_t constant, const char* field) {
  require_constant(static_cast<std::size_t>(constant) < filters.size(), constant, field);
  return filters[static_cast<std::size_t>(constant)];
}

}  // namespace

TextureMap to_texture_map(const smalti_texture_map& map) {
  check_unknown_fields(&map, sizeof map, offsetof(smalti_texture_map, reserved), "a texture map");
  constexpr std::array filters{Filter::linear, Filter::nearest};
  constexpr std::array mip_filters{MipFilter::linear, MipFilter::nearest, MipFilter::none};
  TextureMap result{.texture = map.texture != nullptr ? map.texture->value : Texture(),
                    .sampler = {.magnify = to_filter(filters, map.magnify, "magnify"),
                                .minify = to_filter(filters, map.minify, "minify"),
                                .mip = to_filter(mip_filters, map.mip, "mip"),
                                .wrap_u = to_enum<Wrap::mirror, SMALTI_WRAP_MIRROR>(map.wrap_u, "wrap_u"),
                                .wrap_v = to_enum<Wrap::mirror, SMALTI_WRAP_MIRROR>(map.wrap_v, "wrap_v")},
                    .uv_set = map.uv_set};
  if (map.transform != nullptr) {
    std::copy_n(map.transform, result.transform.size(), result.transform.begin());
  }
  return result;
}

}  // namespace smalti::c

smalti_status smalti_create_texture(const smalti_image* image, const smalti_texture_options* options,
                                    smalti_texture** texture) {
  using namespace smalti;
  return c::create(texture, [&] {
    const smalti_image source = c::read_sized(image, "image");
    const smalti_texture_options chosen = c::read_options(options, "options");
    const ConstPixels pixels{source.data, source.width, source.height, source.pitch, c::to_format(source.format)};
    return chosen.borrow ? Texture::borrow(pixels)
                         : Texture(pixels, {.mipmaps = !chosen.no_mipmaps, .threads = chosen.threads});
  });
}

void smalti_destroy_texture(smalti_texture* texture) { delete texture; }
