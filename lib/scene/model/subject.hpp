#pragma once

#include <memory>
#include <optional>
#include <vector>

#include <smalti/picture.hpp>

#include "base/cache.hpp"
#include "scene/model/arrangement.hpp"
#include "scene/model/model.hpp"

namespace smalti::scene {

/// What decides where the parts of a model are.
struct Posture {
  std::optional<Moment> moment{};
  float explode = 0;
  bool operator==(const Posture&) const = default;
};

/// What a camera has to show.
struct Outline {
  std::vector<Vec3> points{};  ///< At least one.
  Box box{};
};

/// A model in any posture, with the latest ones kept. Any thread may use it.
class Subject {
 public:
  Subject(Scene scene, const MeshOptions& options);

  [[nodiscard]] const Model& model() const { return model_; }

  /// All of these throw Error as arrange() does.
  [[nodiscard]] std::shared_ptr<const Arrangement> arrangement(const Posture& posture) const;
  [[nodiscard]] std::shared_ptr<const Outline> outline(const Posture& posture) const;

  /// With the nodes as the scene has them: the arrangement, the exact box of each part, and that of them all.
  [[nodiscard]] const std::shared_ptr<const Arrangement>& rest() const;
  [[nodiscard]] const std::vector<Box>& part_boxes() const;
  [[nodiscard]] const Box& box() const;

 private:
  [[nodiscard]] std::vector<Vec3> explosion(float factor) const;
  [[nodiscard]] std::vector<Vec3> hull_of_film(const Posture& posture) const;

  Model model_;
  Lazy<std::shared_ptr<const Arrangement>> rest_;
  Lazy<std::vector<Box>> part_boxes_;
  Lazy<Box> box_;
  LruCache<Posture, Arrangement> arrangements_;
  LruCache<Posture, Outline> outlines_;
};

/// One posture for all that have the same outline: a film has one outline for all its frames.
Posture framed_posture(Posture posture);

}  // namespace smalti::scene
