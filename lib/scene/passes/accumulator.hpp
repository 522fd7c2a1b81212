#pragma once

#include <vector>

#include <smalti/picture.hpp>

#include "parallel/threads.hpp"
#include "scene/camera/optics.hpp"

namespace smalti::scene {

/// A weighted sum of images in linear light, with colour multiplied by alpha.
class Accumulator {
 public:
  explicit Accumulator(parallel::Threads& threads) : threads_(threads) {}

  /// Begins a sum of images of `size`.
  void reset(PictureSize size);

  /// Where to draw the next image, in rgba32f.
  [[nodiscard]] Pixels next_image();

  /// Adds the image at next_image(), with each channel multiplied by that of `weight`.
  void add(Color weight);

  /// Encodes the sum into `target`. At least one image must have been added.
  void resolve(const Pixels& target, AlphaMode alpha);

 private:
  parallel::Threads& threads_;
  PictureSize size_;
  bool empty_ = true;
  std::vector<Color> sum_;
  std::vector<Color> next_;
};

}  // namespace smalti::scene
