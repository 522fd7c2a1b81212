#pragma once

// What is known about a job's frames without loading a model.

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "job/job.hpp"

namespace smalti::job {

/// The number of frames of each model, or nothing if that depends on the length of its animation.
std::optional<std::size_t> fixed_frame_count(const Job& job);

/// The size of a frame's images.
Resolution frame_size(const Job& job, std::size_t frame);

/// A frame's shot, with 0 in place of the indices of the scene's camera and animation, which LoadedModel fills in.
Shot frame_shot(const Job& job, std::size_t frame);

/// What {model} and {camera} stand for. The latter is empty if the job names no cameras.
std::string model_name(const Job& job, std::size_t model);
std::string camera_name(const Job& job, std::size_t frame);

/// The name of each of the job's outputs for one frame.
std::vector<std::string> frame_files(const Job& job, std::size_t model, std::size_t frame);

/// The file in which a model's cameras are saved. The job must have `saved_cameras`.
std::string cameras_file(const Job& job, std::size_t model);

/// What the cameras_file calls a frame's image: the relative path from it to the frame's first file, if there is one.
std::string saved_image_name(const Job& job, std::size_t model, std::size_t frame);

}  // namespace smalti::job
