#pragma once

/// What can be told of a job's frames without loading a model.

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "job/job.hpp"

namespace smalti::job {

/// The frames of each model; nothing if that depends on the length of its animation.
std::optional<std::size_t> fixed_frame_count(const Job& job);

/// The size of a frame's images.
Size frame_size(const Job& job, std::size_t frame);

/// A frame's shot, with 0 for the indices of the scene's camera and animation.
Shot frame_shot(const Job& job, std::size_t frame);

/// What {model} and {camera} stand for. The latter is empty if the job names no cameras.
std::string model_name(const Job& job, std::size_t model);
std::string camera_name(const Job& job, std::size_t frame);

/// The name of each of the job's outputs for one frame.
std::vector<std::string> frame_files(const Job& job, std::size_t model, std::size_t frame);

/// The name under which a model's cameras are saved. The job must have one.
std::string cameras_file(const Job& job, std::size_t model);

/// What that file calls a frame's image: the way from there to the frame's first file, if it has one.
std::string saved_image_name(const Job& job, std::size_t model, std::size_t frame);

}  // namespace smalti::job
