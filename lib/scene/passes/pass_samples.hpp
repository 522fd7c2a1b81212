#pragma once

#include <vector>

#include <smalti/look.hpp>

namespace smalti::scene {

/// Where and when one pass of a picture looks.
struct PassSample {
  Vec2 pixel{};     ///< The offset from the centre of each pixel, within ±0.5.
  Vec2 lens{};      ///< The point on the lens, within a disc of diameter 1.
  double time = 0;  ///< The offset from the frame's time, within ±0.5 of the time that the shutter is open.
};

/// Always the same `count` samples, spread evenly over the pixel, the lens and the time, with each mean at 0.
std::vector<PassSample> sample_sequence(int count);

/// The number of samples that a look averages.
int sample_count(const Look& look);

/// Whether the colour of each view of a look is put together from several passes.
bool is_accumulated(const Look& look);

}  // namespace smalti::scene
