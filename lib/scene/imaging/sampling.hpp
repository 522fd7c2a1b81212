#pragma once

#include <vector>

#include <smalti/look.hpp>

namespace smalti::scene {

/// Where and when one pass of a picture looks.
struct Sample {
  Vec2 pixel{};     ///< From the centre of each pixel, within ±0.5.
  Vec2 lens{};      ///< Within a disc of diameter 1.
  double time = 0;  ///< Within ±0.5.
};

/// Always the same `count` samples, spread evenly in each of the three and with their mean at 0.
std::vector<Sample> sample_sequence(int count);

/// The passes that a look averages.
int sample_count(const Look& look);

/// Whether the colour of each view of a look is put together from several passes.
bool is_accumulated(const Look& look);

}  // namespace smalti::scene
