#include "job/frames.hpp"

#include <algorithm>

namespace smalti::job {

std::optional<std::size_t> fixed_frame_count(const Job& job) {
  if (!job.cameras.empty()) {
    return job.cameras.size();
  }
  if (job.shot.view.turntable) {
    return static_cast<std::size_t>(job.shot.view.turntable->frames);
  }
  return job.frames_per_second ? std::nullopt : std::optional<std::size_t>(1);
}

Resolution frame_size(const Job& job, std::size_t frame) {
  return job.cameras.empty() ? job.size : Resolution{job.cameras[frame].width, job.cameras[frame].height};
}

Shot frame_shot(const Job& job, std::size_t frame) {
  Shot shot = job.shot;
  if (!job.cameras.empty()) {
    shot.view = job.cameras[frame].view;
  }
  if (shot.view.turntable) {
    shot.view.turntable->frame = static_cast<int>(frame);
  }
  if (job.scene_camera) {
    shot.view.scene_camera = 0;
  }
  if (job.frames_per_second) {
    shot.moment = {.time = static_cast<double>(frame) / *job.frames_per_second,
                   .frame_time = 1 / *job.frames_per_second};
  } else if (job.time || job.animation) {
    shot.moment = {.time = job.time.value_or(0)};
  }
  return shot;
}

std::string model_name(const Job& job, std::size_t model) {
  return job.models[model].empty() ? "smalti" : job.models[model].stem().string();
}

std::string camera_name(const Job& job, std::size_t frame) {
  if (job.cameras.empty()) {
    return job.scene_camera.value_or("");
  }
  const std::string_view stem = image_stem(job.cameras[frame].image);
  return stem.empty() ? std::to_string(frame) : std::string(stem);
}

std::vector<std::string> frame_files(const Job& job, std::size_t model, std::size_t frame) {
  const std::string model_field = model_name(job, model);
  const std::string camera_field = camera_name(job, frame);
  const std::string_view image = job.cameras.empty() ? std::string_view() : job.cameras[frame].image;
  const std::string_view path_field = image_stem(image).empty() ? camera_field : image_path_stem(image);
  std::vector<std::string> files;
  files.reserve(job.outputs.size());
  for (const Output& output : job.outputs) {
    files.push_back(output.name.expand({model_field, camera_field, frame, path_field}));
  }
  return files;
}

std::string cameras_file(const Job& job, std::size_t model) {
  return job.saved_cameras->expand({.model = model_name(job, model)});
}

void for_each_frame_file(const Job& job, std::size_t model, FrameRange frames,
                         const std::function<void(const std::string&)>& visit) {
  for (std::size_t frame = frames.first; frame < frames.last; ++frame) {
    const std::vector<std::string> files = frame_files(job, model, frame);
    std::for_each(files.begin() + (job.streams() ? 1 : 0), files.end(), visit);
  }
}

bool saves_cameras_of(const Job& job, std::size_t model) {
  return job.saved_cameras && job.shard.frames(model, job.models.size(), 1).size() == 1;
}

}  // namespace smalti::job
