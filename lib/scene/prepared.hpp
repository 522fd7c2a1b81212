#pragma once

#include <memory>
#include <utility>

#include <smalti/picture.hpp>

#include "base/cache.hpp"
#include "scene/camera/viewfinder.hpp"
#include "scene/drawing/stage.hpp"
#include "scene/model/subject.hpp"

namespace smalti {
namespace scene {

/// What the copies of a PreparedScene share.
class Prepared {
 public:
  Prepared(Scene scene, const MeshOptions& options) : subject_(std::move(scene), options), viewfinder_(subject_) {}

  [[nodiscard]] const Subject& subject() const { return subject_; }
  [[nodiscard]] const Viewfinder& viewfinder() const { return viewfinder_; }

  [[nodiscard]] std::shared_ptr<const Stage> stage(const Setting& setting) const {
    return stages_.get(setting, [&] { return Stage(subject_, setting); });
  }

  /// The camera of a valid shot that is no sheet, for a picture of `size`, some part of a frame after its time.
  [[nodiscard]] Rig rig(const Shot& shot, Size size, double frames_later = 0) const;

 private:
  Subject subject_;
  Viewfinder viewfinder_;
  LruCache<Setting, Stage> stages_;
};

/// The moment that lies some part of a frame after another.
std::optional<Moment> later(std::optional<Moment> moment, double frames);

/// The size of each eye's or each sheet view's share of a picture. Throws Error if that or the picture is impossible.
Size view_size(const Look& look, Size picture);

}  // namespace scene

struct detail::SharedScene : scene::Prepared {
  using Prepared::Prepared;
};

}  // namespace smalti
