#include "job/input_guard.hpp"

#include <mutex>

#include "io/common/file.hpp"
#include "io/named_files.hpp"
#include "job/frames.hpp"
#include "parallel/threads.hpp"

namespace smalti::job {
namespace {

/// The file that writing to `path` would replace. Missing folders are made first, so "new/../a.png" leads to "a.png".
std::optional<platform::FileIdentity> replaced_file(const std::filesystem::path& path) {
  if (path.string().find("..") == std::string::npos) {
    return platform::identity_of(path);
  }
  std::error_code ignored;
  std::filesystem::path reached;
  for (const std::filesystem::path& step : std::filesystem::absolute(path, ignored)) {
    reached = std::filesystem::weakly_canonical(reached / step, ignored);
  }
  return platform::identity_of(reached);
}

}  // namespace

void InputGuard::check(const std::filesystem::path& output) const {
  const std::optional<platform::FileIdentity> identity = replaced_file(output);
  if (!identity) {
    return;
  }
  const Inputs& inputs = inputs_.get([&] { return find_inputs(); });
  if (const auto input = inputs.find(*identity); input != inputs.end()) {
    const std::string user = input->second ? job_.models[*input->second].string() + " names" : "the job uses";
    throw io::file_error(ErrorCode::invalid_argument, output, "an output would replace this file, which " + user);
  }
}

void InputGuard::check_frames(std::size_t model, FrameRange frames) const {
  for_each_frame_file(job_, model, frames, [&](const std::string& name) { check(name); });
}

void InputGuard::check_known_outputs() const {
  if (job_.report) {
    check(*job_.report);
  }
  for (std::size_t model = 0; model < job_.models.size(); ++model) {
    check_frames(model, job_.shard.frames(model, job_.models.size(), fixed_frame_count(job_).value_or(0)));
    if (saves_cameras_of(job_, model)) {
      check(cameras_file(job_, model));
    }
  }
}

InputGuard::Inputs InputGuard::find_inputs() const {
  Inputs inputs;
  std::mutex mutex;
  const auto add = [&](const std::filesystem::path& path, std::optional<std::size_t> named_by) {
    if (const std::optional<platform::FileIdentity> identity = platform::identity_of(path)) {
      const std::lock_guard lock(mutex);
      inputs.emplace(*identity, named_by);
    }
  };
  const auto add_model = [&](std::size_t model) {
    add(job_.models[model], std::nullopt);
    for (const std::filesystem::path& path : io::named_files(job_.models[model])) {
      add(path, model);
    }
  };
  for (const std::filesystem::path& path : job_.other_inputs) {
    add(path, std::nullopt);
  }
  // Searching a model may read all of it, so large ones take turns, and memory does not follow the threads.
  constexpr std::uintmax_t large_bytes = std::uintmax_t{4} << 20U;
  std::mutex large_model_mutex;
  parallel::Threads(job_.renderer.threads).for_each(job_.models.size(), [&](std::size_t model, std::size_t /*worker*/) {
    std::error_code ignored;
    const bool is_large = std::filesystem::file_size(job_.models[model], ignored) > large_bytes;
    const auto turn = is_large ? std::unique_lock(large_model_mutex) : std::unique_lock<std::mutex>();
    try {
      add_model(model);
    } catch (const std::bad_alloc&) {
      throw io::file_error(ErrorCode::limit_exceeded, job_.models[model],
                           "there is not enough memory to find the files that it names");
    }
  });
  return inputs;
}

}  // namespace smalti::job
