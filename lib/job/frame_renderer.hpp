#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <vector>

#include "job/job.hpp"
#include "job/loaded_model.hpp"

namespace smalti::job {

/// The files of one frame, in memory.
struct EncodedFrame {
  std::vector<std::vector<std::uint8_t>> files{};  ///< One for each of the job's outputs.
  bool depth_saturated = false;                    ///< Whether a depth was too great for its PNG.
};

class FrameRenderer;

/// Turns frames into the bytes of their files, for any number of threads at once. It keeps as many renderers, each with
/// its pixels, as there have ever been frames in progress at one time.
class FrameRendererPool {
 public:
  /// The job must outlive the pool. `threads_per_frame` is as RendererOptions::threads.
  FrameRendererPool(const Job& job, int threads_per_frame);
  FrameRendererPool(const FrameRendererPool&) = delete;
  FrameRendererPool& operator=(const FrameRendererPool&) = delete;
  ~FrameRendererPool();

  EncodedFrame render_and_encode(const LoadedModel& loaded, std::size_t frame);

  /// Frees the renderers that are not in use.
  void clear();

  /// An estimate of the most memory that one frame of `job` takes while it is rendered and encoded.
  static std::size_t bytes_per_frame(const Job& job);

 private:
  std::unique_ptr<FrameRenderer> take_renderer();

  const Job& job_;
  RendererOptions options_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<FrameRenderer>> idle_;
};

}  // namespace smalti::job
