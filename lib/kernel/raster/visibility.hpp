#pragma once

#include "kernel/raster/set_up.hpp"

namespace smalti::kernel::SMALTI_ISA {

// The depth tests of the deferred path. Ids grow in submission order and settle ties as that order would, so fragments
// may come in any order. Each works on lanes and on single values.

/// Compare::less, which nearly all draws use.
struct LessDeep {
  template <class Depth, class Id>
  SMALTI_INLINE auto operator()(const Depth& depth, const Id& id, const Depth& old_depth, const Id& old_id) const {
    const auto nearer = depth < old_depth;
    const auto level = depth == old_depth;
    const auto earlier = id < old_id;
    return nearer | (level & earlier);
  }
};

/// Any of less, less_equal, greater and greater_equal.
class DepthOrder {
 public:
  explicit DepthOrder(Compare compare)
      : direction_(compare == Compare::less || compare == Compare::less_equal ? 1 : -1),
        id_flip_(compare == Compare::less || compare == Compare::greater ? 0 : -1) {}

  template <class Depth, class Id>
  SMALTI_INLINE auto operator()(const Depth& depth, const Id& id, const Depth& old_depth, const Id& old_id) const {
    return LessDeep{}(depth * direction_, id ^ id_flip_, old_depth * direction_, old_id ^ id_flip_);
  }

 private:
  float direction_;
  std::int32_t id_flip_;
};

/// Writes depth and id to the samples where the active triangles pass `compare`, one of the four above.
void rasterize_visibility(const Triangles<1>& triangles, const TileWindow& window, Compare compare,
                          VisibilityPlanes& planes);
void rasterize_visibility(const Triangles<max_samples>& triangles, const TileWindow& window, Compare compare,
                          VisibilityPlanes& planes);

}  // namespace smalti::kernel::SMALTI_ISA
