#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include <smalti/scene.hpp>

#include "scene/demo/patch.hpp"

namespace smalti::scene {

/// Where a tessera goes.
struct Spot {
  float u = 0;
  int row = 0;
  Vec3 position{};
  Vec3 normal{};
  float chance = 0;  ///< A number from 0 to 1 that is this tessera's own.
};

/// What a tessera is made of.
struct Smalto {
  Color color{};
  std::size_t material = 0;
};

/// Covers a patch with `rows` rows of closed tesserae about `width` wide, each cut and set a little differently, as by
/// hand. Gives a surface for each material up to the last one used.
std::vector<Surface> pave(const Patch& patch, int rows, float width, const std::function<Smalto(const Spot&)>& pattern);

}  // namespace smalti::scene
