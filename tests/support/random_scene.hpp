#pragma once

#include "support/random.hpp"
#include "support/test_scene.hpp"

namespace smalti::test {

/// Which scenes may be made.
enum class Variety {
  any,
  /// Only those whose picture OpenGL's specification fixes. It leaves open where the dashes of a clipped line begin,
  /// and how its ends are rounded; and it adds edges to a clipped polygon, which Smalti does not.
  fixed_by_opengl,
};

/// A small scene of several draws, with a random camera, random primitives and random values of every state.
TestScene random_scene(int seed, Variety variety = Variety::any);

/// An image of random texels.
Bitmap random_bitmap(Random& random, int width, int height);

}  // namespace smalti::test
