#pragma once

#include <vector>

#include <smalti/renderer.hpp>

#include "frame/bin_store.hpp"
#include "frame/borrowed.hpp"
#include "support/aligned.hpp"

namespace smalti::bench {

/// What a StagedFrame draws into.
struct StagedTarget {
  Format format = Format::rgba8_srgb;
  bool has_color = true;  ///< Otherwise it has depth, and nothing is shaded.
  std::size_t samples = 1;
};

/// The time that the tiles of a frame spent in each part.
struct TileTimes {
  double drawing_ms = 0;
  double resolving_ms = 0;
};

/// A 1080p frame of one draw, prepared as Renderer prepares it, whose stages can be run one at a time.
class StagedFrame {
 public:
  static constexpr int width = 1920;
  static constexpr int height = 1080;
  static constexpr std::size_t pixels = std::size_t{width} * height;

  StagedFrame(Isa isa, DrawList draws, const Pass& pass, const StagedTarget& target = {});

  const kernel::PassData& frame() const { return frame_; }

  /// Runs all the geometry stages, and returns the primitives that were submitted.
  std::size_t fill_bins();

  /// Draws and resolves every tile from the filled bins.
  TileTimes draw_tiles();

 private:
  const kernel::Kernels& kernels_;
  DrawList draws_;
  AlignedVector<float> image_;
  parallel::Threads threads_{1};
  frame::BorrowedData borrowed_;
  frame::BinStore bins_{RendererOptions{}.bin_budget};
  std::vector<kernel::LightData> lights_;
  std::vector<kernel::MapData> shader_maps_;
  kernel::Program program_;
  kernel::PassData frame_;
  AlignedVector<std::byte> tile_;
  AlignedVector<Vec4> records_;
};

}  // namespace smalti::bench
