#pragma once

#include <vector>

#include <smalti/picture.hpp>

#include "parallel/threads.hpp"
#include "scene/camera/optics.hpp"

namespace smalti::scene {

/// A sum of pictures in linear light, with colour multiplied by alpha.
class Film {
 public:
  explicit Film(parallel::Threads& threads) : threads_(threads) {}

  /// Begins a sum of pictures of `size`.
  void load(Size size);

  /// Where to put the next picture.
  [[nodiscard]] Plane<Color> next();

  /// Adds that picture, with each channel times that of `weight`.
  void add(Color weight);

  /// Writes the sum, which has at least one picture.
  void develop(const Pixels& target, AlphaMode alpha);

 private:
  parallel::Threads& threads_;
  Size size_;
  bool blank_ = true;
  std::vector<Color> sum_;
  std::vector<Color> next_;
};

}  // namespace smalti::scene
