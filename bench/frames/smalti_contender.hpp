#pragma once

#include <smalti/renderer.hpp>

#include "frames/contender.hpp"
#include "frames/workload.hpp"
#include "support/aligned.hpp"

namespace smalti::bench {

/// The draws of a workload, with its meshes prepared thoroughly.
DrawList draw_list_of(const Workload& workload);

/// Smalti, with a draw list that is kept from frame to frame.
class SmaltiContender final : public Contender {
 public:
  /// `workload` must outlive this.
  SmaltiContender(const Workload& workload, DrawList draws, const RendererOptions& options);

  void draw(int view) override;
  test::Bitmap picture() override;

  /// The sums over the frames since the last call, but for `scratch_bytes`, which is their largest.
  FrameStatistics take_statistics();

 private:
  const Workload& workload_;
  DrawList draws_;
  Renderer renderer_;
  Pass pass_;
  AlignedVector<test::Rgba8> pixels_;
  FrameStatistics totals_;
};

}  // namespace smalti::bench
