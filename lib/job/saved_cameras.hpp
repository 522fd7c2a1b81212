#pragma once

// The file that holds the cameras of all of a model's frames. These functions need a job with `saved_cameras`.

#include <optional>
#include <string>

#include "job/loaded_model.hpp"

namespace smalti::job {

struct SavedCameras {
  std::string text;
  std::optional<std::string> warning{};
};

/// The contents of a model's cameras_file. Throws Error if a camera cannot be resolved.
SavedCameras describe_cameras(const Job& job, std::size_t model, const LoadedModel& loaded);

/// Whether a model's cameras_file is there, and lists just the images of the job's `frame_count` frames, at their
/// sizes.
bool has_saved_cameras(const Job& job, std::size_t model, std::size_t frame_count);

}  // namespace smalti::job
