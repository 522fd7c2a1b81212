#include <algorithm>
#include <array>
#include <string>

#include "c/convert.hpp"

namespace smalti::c {
namespace {

static_assert(SMALTI_MAX_FRAGMENTS == max_fragments);

smalti_fragments from_fragments(const Fragments& fragments) {
  const auto copy = [](const auto& planes, auto* destination) { std::copy(planes.begin(), planes.end(), destination); };
  smalti_fragments result{};
  result.size = sizeof result;
  result.count = fragments.count;
  copy(fragments.color, result.color);
  result.discard = fragments.discard;
  copy(fragments.pixel, result.pixel);
  copy(fragments.position, result.position);
  copy(fragments.normal, result.normal);
  copy(fragments.coordinates.uv, result.coordinates.uv);
  copy(fragments.coordinates.per_x, result.coordinates.per_x);
  copy(fragments.coordinates.per_y, result.coordinates.per_y);
  for (std::size_t attribute = 0; attribute < fragments.custom.size(); ++attribute) {
    copy(fragments.custom[attribute], result.custom[attribute]);
  }
  result.call = &fragments;
  return result;
}

ShaderOptions to_shader_options(const smalti_shader_options& options) {
  ShaderOptions result{.reads_pixel = options.reads_pixel,
                       .reads_position = options.reads_position,
                       .reads_normal = options.reads_normal,
                       .reads_coordinates = options.reads_coordinates,
                       .discards = options.discards};
  for (std::size_t map = 0; map < options.map_count; ++map) {
    result.maps.push_back(to_texture_map(required(options.maps, "options.maps")[map]));
  }
  return result;
}

}  // namespace
}  // namespace smalti::c

smalti_status smalti_create_shader(smalti_shader_function function, void* user_data,
                                   const smalti_shader_options* options, smalti_shader** shader) {
  using namespace smalti;
  return c::create(shader, [&] {
    c::required(function, "function");
    const auto call = [function, user_data](const Fragments& fragments) {
      const smalti_fragments batch = c::from_fragments(fragments);
      if (const smalti_status status = function(&batch, user_data); status != SMALTI_OK) {
        throw c::ShaderFailure("a shader returned status " + std::to_string(status));
      }
    };
    return Shader(call, c::to_shader_options(c::read_options(options, "options")));
  });
}

void smalti_destroy_shader(smalti_shader* shader) { delete shader; }

smalti_status smalti_sample(const smalti_fragments* fragments, size_t map,
                            const smalti_texture_coordinates* coordinates, float* const color[4]) {
  using namespace smalti;
  return c::guarded([&] {
    const void* call = c::required(c::required(fragments, "fragments")->call, "fragments.call");
    const smalti_texture_coordinates& at = *c::required(coordinates, "coordinates");
    c::required(color, "color");
    sample(*static_cast<const Fragments*>(call), map,
           {.uv = std::to_array(at.uv), .per_x = std::to_array(at.per_x), .per_y = std::to_array(at.per_y)},
           {color[0], color[1], color[2], color[3]});
  });
}
