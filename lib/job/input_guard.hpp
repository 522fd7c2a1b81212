#pragma once

#include <map>
#include <string>

#include "base/cache.hpp"
#include "job/job.hpp"
#include "platform/file.hpp"

namespace smalti::job {

/// Keeps a job from writing to its own inputs, or resuming from them: its models, all files that any of them names, and
/// Job::other_inputs. Files are compared by identity, so no link or spelling hides one. Only an output that exists can
/// be an input, so the models are not searched until one does. Any number of threads may use it. The job must outlive
/// it.
class InputGuard {
 public:
  explicit InputGuard(const Job& job) : job_(job) {}

  /// Throws Error with ErrorCode::invalid_argument if `output` is an input.
  void check(const std::filesystem::path& output) const;

  /// Checks the files of some of a model's frames.
  void check_frames(std::size_t model, FrameRange frames) const;

  /// Checks the report, and this shard's files but for the frames whose number depends on an animation.
  void check_known_outputs() const;

 private:
  /// For each input, the index of a model that names it, or nothing if the job was given it directly.
  using Inputs = std::map<platform::FileIdentity, std::optional<std::size_t>>;

  Inputs find_inputs() const;

  const Job& job_;
  Lazy<Inputs> inputs_;
};

}  // namespace smalti::job
