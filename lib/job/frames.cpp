#include "job/frames.hpp"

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
  std::vector<std::string> files;
  files.reserve(job.outputs.size());
  for (const Output& output : job.outputs) {
    files.push_back(output.name.expand({model_field, camera_field, frame}));
  }
  return files;
}

std::string cameras_file(const Job& job, std::size_t model) {
  return job.saved_cameras->expand({.model = model_name(job, model)});
}

std::string saved_image_name(const Job& job, std::size_t model, std::size_t frame) {
  const std::vector<std::string> files = frame_files(job, model, frame);
  const std::size_t first = job.streams() ? 1 : 0;
  if (first == files.size()) {
    return job.cameras.empty() ? NamePattern("{frame:4}").expand({.frame = frame}) : job.cameras[frame].image;
  }
  const auto full = [](const std::string& name) { return std::filesystem::absolute(name).lexically_normal(); };
  return full(files[first]).lexically_relative(full(cameras_file(job, model)).parent_path()).string();
}

}  // namespace smalti::job
