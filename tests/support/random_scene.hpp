#pragma once

#include "support/random.hpp"
#include "support/test_scene.hpp"

namespace smalti::test {

/// Which scenes may be made.
enum class Variety {
  any,
  /// Without what OpenGL leaves open, or llvmpipe 22.3 does in its own way. tests/frame checks these against formulas:
  /// - Values that change quickly along a line. llvmpipe shifts them by up to a pixel, and ignores perspective in
  /// dashes.
  /// - Clipped dashes, and dashed outlines. Where their pattern begins is open.
  /// - Clipped outlines, to which OpenGL adds edges.
  /// - The back stencil of outlines, all of which llvmpipe takes to face front.
  /// - A scissor with multisampling, which llvmpipe lets samples through.
  /// - Mipmaps, whose level may be approximate.
  comparable_with_mesa,
};

/// A small scene of several draws, with a random camera, random primitives and random values of every state.
TestScene random_scene(int seed, Variety variety = Variety::any);

/// Many tiles and chunks of work: small and large triangles, opaque and ordered draws, every shading.
TestScene busy_scene(int msaa);

/// An image of random texels.
Bitmap random_bitmap(Random& random, int width, int height);

}  // namespace smalti::test
