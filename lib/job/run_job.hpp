#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <smalti/error.hpp>

#include "job/input_guard.hpp"
#include "job/job.hpp"

namespace smalti::job {

/// What became of a frame, or of a model that could not be loaded.
struct Outcome {
  std::size_t model = 0;
  std::optional<std::size_t> frame{};
  std::vector<std::string> files{};
  double milliseconds = 0;  ///< The time of rendering, encoding and writing.
  std::optional<Error> error{};
  std::vector<std::string> warnings{};  ///< Those of the model, and then the frame's own.
  bool resumed = false;  ///< Whether an earlier run made the files, and ended before it could record them.
};

/// Is told how a job progresses. It is called from any thread, but from one at a time. An exception from it ends the
/// job.
class Listener {
 public:
  virtual ~Listener() = default;

  /// Adds `frames`, which may be negative, to the number of frames that are expected to finish.
  virtual void expect(std::ptrdiff_t frames) = 0;
  virtual void warn(const std::string& message) = 0;
  /// Reports a frame or a failed model. A model's frames are reported in order, except for those that resuming skips.
  virtual void finished(const Outcome& outcome) = 0;
  /// Whether an earlier run reported the frame that has these files. If not, resuming reports it now.
  virtual bool has_record_of(const std::vector<std::string>& files) = 0;
  /// Takes the next image for standard output.
  virtual void stream(std::span<const std::uint8_t> bytes) = 0;
};

/// Makes this shard's files of a job that has passed check_frames, check_names and InputGuard::check_known_outputs. A
/// model or frame that fails is reported, and the others are still made. Throws Error at the first file that cannot be
/// written.
void run_job(const Job& job, const InputGuard& guard, Listener& listener);

}  // namespace smalti::job
