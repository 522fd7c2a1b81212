#pragma once

#include "support/buffer.hpp"

namespace smalti::bench {

/// A renderer that has been given a Workload.
class Contender {
 public:
  Contender() = default;
  Contender(const Contender&) = delete;
  Contender& operator=(const Contender&) = delete;
  virtual ~Contender() = default;

  /// Draws one view of the orbit over transparent black, and returns when its sRGB pixels are in memory.
  virtual void draw(int view) = 0;

  /// A copy of what was drawn last.
  virtual test::Bitmap picture() = 0;
};

}  // namespace smalti::bench
