#pragma once

#include "frames/workload.hpp"
#include "support/buffer.hpp"
#include "support/timing.hpp"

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

/// Draws whole orbits, at least one, until `seconds` have passed.
inline Timing time_orbits(Contender& contender, double seconds) {
  const auto orbit = [&] {
    for (int view = 0; view < orbit_views; ++view) {
      contender.draw(view);
    }
  };
  return time_repeatedly(orbit, orbit_views, seconds);
}

}  // namespace smalti::bench
