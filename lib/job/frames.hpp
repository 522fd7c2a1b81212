#pragma once

// What is known about a job's frames without loading a model.

#include <cstddef>
#include <functional>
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

/// Calls `visit` with the name of each file of some of a model's frames. Standard output is not a file.
void for_each_frame_file(const Job& job, std::size_t model, FrameRange frames,
                         const std::function<void(const std::string&)>& visit);

/// Whether this shard saves a model's cameras, which the shard of its first frame does.
bool saves_cameras_of(const Job& job, std::size_t model);

}  // namespace smalti::job
