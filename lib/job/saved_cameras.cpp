#include "job/saved_cameras.hpp"

#include "io/cameras/formats.hpp"
#include "io/common/unicode.hpp"
#include "job/frames.hpp"

namespace smalti::job {
namespace {

bool is_side_by_side(const Job& job) { return job.shot.look.stereo == Stereo::side_by_side; }

/// The relative path from the cameras_file to the frame's first file, if it has one.
std::string image_path(const Job& job, std::size_t model, std::size_t frame) {
  const std::vector<std::string> files = frame_files(job, model, frame);
  const std::size_t first = job.streams() ? 1 : 0;
  if (first == files.size()) {
    return job.cameras.empty() ? NamePattern("{frame:4}").expand({.frame = frame}) : job.cameras[frame].image;
  }
  const auto full = [](const std::string& name) { return std::filesystem::absolute(name).lexically_normal(); };
  return full(files[first]).lexically_relative(full(cameras_file(job, model)).parent_path()).string();
}

}  // namespace

SavedCameras describe_cameras(const Job& job, std::size_t model, const LoadedModel& loaded) {
  std::vector<FileCamera> cameras;
  for (std::size_t frame = 0; frame < loaded.frame_count(); ++frame) {
    const auto [width, height] = frame_size(job, frame);
    cameras.push_back(
        {image_path(job, model, frame), width, height, loaded.scene().resolve(loaded.shot(frame), width, height)});
  }
  SavedCameras saved{io::format_transforms(cameras, is_side_by_side(job))};
  if (const std::optional<std::string> fault = io::nerfstudio_lens_fault(cameras)) {
    saved.warning = io::printable(cameras_file(job, model)) + ": --cameras reads it back, but " + *fault;
  }
  return saved;
}

bool has_saved_cameras(const Job& job, std::size_t model, std::size_t frame_count) {
  std::vector<FileCamera> cameras;
  try {
    cameras = io::read_cameras(cameras_file(job, model), {}, is_side_by_side(job));
  } catch (const Error&) {
    return false;
  }
  bool matches = cameras.size() == frame_count;
  for (std::size_t frame = 0; matches && frame < frame_count; ++frame) {
    const auto [width, height] = frame_size(job, frame);
    matches = cameras[frame].image == io::as_utf8(image_path(job, model, frame)) && cameras[frame].width == width &&
              cameras[frame].height == height;
  }
  return matches;
}

}  // namespace smalti::job
