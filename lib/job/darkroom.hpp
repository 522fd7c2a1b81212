#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <vector>

#include "job/job.hpp"
#include "job/subject.hpp"

namespace smalti::job {

/// The files of one frame, in memory.
struct EncodedFrame {
  std::vector<std::vector<std::uint8_t>> files{};  ///< One for each of the job's outputs.
  bool depth_saturated = false;                    ///< Whether a depth was too great for its PNG.
};

/// Turns frames into the bytes of their files, for any number of threads at once. It keeps a renderer and pixels for
/// each frame that it has ever had in hand at one time, and no more.
class Darkroom {
 public:
  /// The job must outlive it. `threads_per_frame` is as RendererOptions::threads.
  Darkroom(const Job& job, int threads_per_frame);
  Darkroom(const Darkroom&) = delete;
  Darkroom& operator=(const Darkroom&) = delete;
  ~Darkroom();

  EncodedFrame develop(const Subject& subject, std::size_t frame);

  /// About the most memory that one frame of `job` takes meanwhile.
  static std::size_t bytes_per_frame(const Job& job);

 private:
  class Workbench;
  std::unique_ptr<Workbench> take_workbench();

  const Job& job_;
  RendererOptions options_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<Workbench>> idle_;
};

}  // namespace smalti::job
