#include <smalti/lighting.hpp>

namespace smalti {

Lighting studio_lighting() {
  const Light key{.color = {0.80F, 0.78F, 0.74F}, .direction = {0.45F, -0.65F, -0.62F}, .follows_camera = true};
  const Light fill{.color = {0.18F, 0.19F, 0.22F}, .direction = {-0.80F, 0.10F, -0.55F}, .follows_camera = true};
  const Sky sky{.zenith = {0.50F, 0.52F, 0.56F},
                .horizon = {0.28F, 0.28F, 0.28F},
                .ground = {0.08F, 0.075F, 0.07F},
                .follows_camera = true};
  return {.lights = {key, fill}, .sky = sky};
}

}  // namespace smalti
