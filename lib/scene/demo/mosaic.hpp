#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include <smalti/scene.hpp>

#include "scene/demo/patch.hpp"

namespace smalti::scene {

/// Where a tessera goes.
struct TesseraSite {
  float u = 0;
  int row = 0;
  Vec3 position{};
  Vec3 normal{};
  float chance = 0;  ///< A number from 0 to 1 that is this tessera's own.
};

/// What a tessera is made of.
struct TesseraFinish {
  Color color{};
  std::size_t material = 0;
};

inline TesseraFinish darkened(const TesseraFinish& finish, float factor) {
  return {{finish.color.r * factor, finish.color.g * factor, finish.color.b * factor}, finish.material};
}

/// Covers a patch with `rows` rows of closed tesserae about `width` wide, each cut and set a little differently, as by
/// hand. Gives a surface for each material up to the last one used.
std::vector<Surface> lay_mosaic(const Patch& patch, int rows, float width,
                                const std::function<TesseraFinish(const TesseraSite&)>& pattern);

}  // namespace smalti::scene
