#pragma once

// Colour that is summed or streamed is held in floats, and so is drawn one band of rows after another.

#include <cstddef>

#include "scene/passes/picture_plan.hpp"

namespace smalti::scene {

/// The pixels of a band that keep so many threads busy, and yet take little memory.
std::size_t least_band_pixels(std::size_t threads);

/// The rows of each band of a group, which are all its rows or a multiple of Band::alignment. A band has about
/// `least_pixels`, or more where the work on the scene that each band repeats would outweigh that on its pixels.
int band_height(const detail::SharedScene& scene, const PassGroup& group, std::size_t least_pixels);

}  // namespace smalti::scene
