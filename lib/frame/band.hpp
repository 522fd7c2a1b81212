#pragma once

#include <smalti/renderer.hpp>

#include "kernel/data/screen.hpp"

namespace smalti::detail {

/// Some whole rows of a picture. They begin at a multiple of `alignment`, and end at one or with the picture.
struct Band {
  static constexpr int alignment = kernel::tile_size;

  int top = 0;
  int picture_height = 0;

  /// As Renderer::render, for a `target` that holds only the band. Its pixels are exactly those of the whole picture,
  /// which a moved viewport would not give.
  FrameStatistics render(Renderer& renderer, const DrawList& draws, const Pass& pass, const Target& target) const;
};

}  // namespace smalti::detail
