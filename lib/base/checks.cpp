#include "base/checks.hpp"

#include <algorithm>
#include <cmath>

namespace smalti {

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

}  // namespace smalti
