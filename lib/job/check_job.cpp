#include <algorithm>
#include <functional>
#include <set>

#include "io/common/file.hpp"
#include "job/frames.hpp"
#include "job/job.hpp"

namespace smalti::job {
namespace {

namespace fs = std::filesystem;
using Placeholder = NamePattern::Placeholder;

[[noreturn]] void refuse_name(const std::string& name, const std::string& cause) {
  throw io::file_error(ErrorCode::invalid_argument, name, cause);
}

[[noreturn]] void refuse_repeated_name(const std::string& name) {
  refuse_name(name, "two files would get this name; tell them apart with {model}, {camera}, {camera_path} or {frame}");
}

void check_fields(const Job& job) {
  for (const Output& output : job.outputs) {
    const NamePattern& name = output.name;
    if (name.has_camera() && job.cameras.empty() && !job.scene_camera) {
      refuse_name(name.text(), "{camera} and {camera_path} need --cameras or --camera");
    }
    // The commonest clash, a name without a frame number, is found without listing all names.
    if (fixed_frame_count(job) != 1 && !output.is_standard_output() && !name.has(Placeholder::frame) &&
        !name.has_camera()) {
      refuse_repeated_name(name.expand({.model = model_name(job, 0)}));
    }
    if (!fixed_frame_count(job) && job.models.size() > 1 && name.joins_model_and_frame()) {
      refuse_name(name.text(), "animations of several models need a separator between {model} and the frame number");
    }
  }
  if (job.saved_cameras && (job.saved_cameras->has(Placeholder::frame) || job.saved_cameras->has_camera())) {
    refuse_name(job.saved_cameras->text(), "one file holds all the cameras of a model, so only {model} may be in it");
  }
}

void for_each_output_name(const Job& job, const std::function<void(const std::string&)>& visit) {
  // Where an animation decides the number of frames, two are enough to show whether their names differ.
  const std::size_t frame_count = fixed_frame_count(job).value_or(2);
  for (std::size_t model = 0; model < job.models.size(); ++model) {
    for_each_frame_file(job, model, {0, frame_count}, visit);
    if (job.saved_cameras) {
      visit(cameras_file(job, model));
    }
  }
}

/// Makes names absolute and removes their "." and "..", so that names of one file compare equal.
class AbsoluteNames {
 public:
  std::string operator()(const std::string& name) const {
    const std::string full = name.starts_with('/') ? name : folder_ + name;
    const bool is_normal = full.find("/.") == std::string::npos && full.find("//") == std::string::npos;
    return is_normal ? full : fs::path(full).lexically_normal().string();
  }

 private:
  std::error_code ignored_;
  std::string folder_ = (fs::current_path(ignored_) / "").string();
};

std::set<std::size_t> repeated_values(std::vector<std::size_t> values) {
  std::sort(values.begin(), values.end());
  std::set<std::size_t> repeated;
  for (std::size_t index = 1; index < values.size(); ++index) {
    if (values[index] == values[index - 1]) {
      repeated.insert(values[index]);
    }
  }
  return repeated;
}

}  // namespace

void check_frame_count(double frames) {
  if (!(frames <= max_frames)) {
    throw Error(ErrorCode::limit_exceeded, "the job is past the limit of " + std::to_string(max_frames) + " frames");
  }
}

void check_frames(const Job& job) {
  check_frame_count(static_cast<double>(job.models.size()) * static_cast<double>(fixed_frame_count(job).value_or(1)));
  for (std::size_t frame = 0; frame < std::max<std::size_t>(job.cameras.size(), 1); ++frame) {
    validate(frame_shot(job, frame));
  }
}

void check_names(const Job& job) {
  check_fields(job);
  const AbsoluteNames absolute_name;
  std::set<std::string> in_use;
  if (job.report) {
    in_use.insert(absolute_name(job.report->string()));
  }
  for (const auto* paths : {&job.models, &job.other_inputs}) {
    for (const fs::path& path : *paths) {
      in_use.insert(absolute_name(path.string()));
    }
  }
  // Millions of names would take much memory, so only those with a repeated hash are kept, in a second round.
  const std::hash<std::string> hash;
  std::vector<std::size_t> hashes;
  for_each_output_name(job, [&](const std::string& name) {
    const std::string full = absolute_name(name);
    if (in_use.contains(full)) {
      refuse_name(name, "an output would replace this file, which the job uses");
    }
    hashes.push_back(hash(full));
  });
  const std::set<std::size_t> repeated = repeated_values(std::move(hashes));
  if (repeated.empty()) {
    return;
  }
  std::set<std::string> seen;
  for_each_output_name(job, [&](const std::string& name) {
    const std::string full = absolute_name(name);
    if (repeated.contains(hash(full)) && !seen.insert(full).second) {
      refuse_repeated_name(name);
    }
  });
}

}  // namespace smalti::job
