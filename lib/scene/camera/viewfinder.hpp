#pragma once

#include <array>

#include <smalti/view.hpp>

#include "base/cache.hpp"
#include "scene/camera/fitting.hpp"
#include "scene/model/subject.hpp"

namespace smalti::scene {

/// Makes the choices that views leave open, and remembers how it framed the latest ones. Any thread may use it.
class Viewfinder {
 public:
  explicit Viewfinder(const Subject& subject) : subject_(subject) {}

  /// As PreparedScene::resolve(), for a valid view, with its turntable `frames_later` than it says.
  [[nodiscard]] View resolve(const View& given, const Posture& posture, Size size, double frames_later = 0) const;

  /// The views of a sheet, each for a picture of `size`, in reading order: plan, isometric, front and right.
  [[nodiscard]] std::array<View, 4> sheet(const View& view, const Posture& posture, Size size) const;

 private:
  /// The first frame of a view.
  struct Station {
    View view;  ///< Resolved, but for its pose and target.
    Axes axes;
    Position eye;
    Position target;
  };

  struct FittingKey {
    View view;
    Posture posture;
    Size size;
    bool operator==(const FittingKey&) const = default;
  };

  [[nodiscard]] View with_scene_camera(View view, const Posture& posture) const;
  [[nodiscard]] Station station(const View& view, const Posture& posture, Size size) const;
  [[nodiscard]] Position target_of(const View& view, const Posture& posture) const;
  [[nodiscard]] Vec3 up_of(const View& view) const;

  const Subject& subject_;
  LruCache<FittingKey, Fitting, 8> fittings_;
};

}  // namespace smalti::scene
