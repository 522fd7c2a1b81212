#include <smalti/lighting.hpp>

namespace smalti {

// Where they are brightest, on a surface that faces the key light, they add up to just under 1: white keeps its
// shading.
Lighting studio_lighting() {
  const Light key{.color = {0.66F, 0.645F, 0.615F}, .direction = {0.45F, -0.65F, -0.62F}, .follows_camera = true};
  const Light fill{.color = {0.15F, 0.16F, 0.185F}, .direction = {-0.80F, 0.10F, -0.55F}, .follows_camera = true};
  const Sky sky{.zenith = {0.44F, 0.46F, 0.49F},
                .horizon = {0.24F, 0.24F, 0.24F},
                .ground = {0.08F, 0.075F, 0.07F},
                .follows_camera = true};
  return {.lights = {key, fill}, .sky = sky};
}

}  // namespace smalti
