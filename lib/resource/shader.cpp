#include <algorithm>

#include <smalti/shader.hpp>

#include "base/checks.hpp"
#include "kernel/kernels.hpp"
#include "resource/access.hpp"

namespace smalti {

Shader::Shader(std::function<void(const Fragments&)> function, ShaderOptions options) {
  require(static_cast<bool>(function), "Shader: function", "is empty");
  for (const TextureMap& map : options.maps) {
    check_map(map, "ShaderOptions::maps");
  }
  source_ = std::make_shared<detail::ShaderSource>(detail::ShaderSource{std::move(function), std::move(options)});
}

void sample(const Fragments& fragments, std::size_t map, const TextureCoordinates& coordinates,
            const std::array<float*, 4>& color) {
  const auto all_given = [](const auto& planes) {
    return std::find(planes.begin(), planes.end(), nullptr) == planes.end();
  };
  require(fragments.call != nullptr && fragments.count <= max_fragments, "sample: fragments",
          "are not those that the shader was given");
  require(map < fragments.call->maps.size(), "sample: map", "is past the last of ShaderOptions::maps");
  require(all_given(coordinates.uv), "sample: coordinates.uv", "has a null plane");
  require(all_given(color), "sample: color", "has a null plane");
  fragments.call->sample(fragments.call->maps[map], fragments.count, coordinates, color);
}

}  // namespace smalti
