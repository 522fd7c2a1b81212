// A job is a pipeline of models, each of which is a pipeline of frames. Threads that find no model to load take frames,
// and those that find no frame take tiles of another thread's.

#include "job/run_job.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <mutex>

#include "io/common/file.hpp"
#include "io/common/unicode.hpp"
#include "io/write/partial_file.hpp"
#include "job/frame_renderer.hpp"
#include "job/frames.hpp"
#include "job/loaded_model.hpp"
#include "parallel/pipeline.hpp"
#include "platform/signals.hpp"

namespace smalti::job {
namespace {

namespace fs = std::filesystem;

/// How much of a job is under way at once.
struct Schedule {
  std::size_t models_in_flight = 1;
  std::size_t frames_in_flight = 1;  ///< For each model in flight.
  int threads_per_frame = 1;
};

Schedule make_schedule(const Job& job, std::size_t threads, std::size_t frames) {
  if (threads == 1) {
    return {};
  }
  constexpr std::size_t memory_per_thread = std::size_t{512} << 20U;
  const std::size_t frames_that_fit = threads * memory_per_thread / FrameRendererPool::bytes_per_frame(job);
  if (frames_that_fit < threads) {
    return {1, std::max<std::size_t>(frames_that_fit, 1), static_cast<int>(threads)};
  }
  // Items complete in order, so the queues are deeper than the number of threads: one slow item then leaves no thread
  // idle. With many frames for each thread, sharing one frame's tiles among threads would only add overhead.
  return {job.streams() ? 1 : 4 * threads, 2 * threads, frames >= 8 * threads ? 1 : static_cast<int>(threads)};
}

/// Whether an earlier run made this file. If so, this removes the partial file of any killed attempt to replace it.
bool keep_existing(const fs::path& path) {
  std::error_code ignored;
  if (!fs::is_regular_file(path, ignored)) {
    return false;
  }
  fs::remove(io::partial_path(path), ignored);
  return true;
}

std::size_t frames_of_shard(const Job& job, std::size_t model) {
  return job.shard.frames(model, job.models.size(), fixed_frame_count(job).value_or(0)).size();
}

std::size_t frames_of_shard(const Job& job) {
  std::size_t frames = 0;
  for (std::size_t model = 0; model < job.models.size(); ++model) {
    frames += frames_of_shard(job, model);
  }
  return frames;
}

class JobRun {
 public:
  JobRun(const Job& job, Listener& listener)
      : job_(job),
        listener_(listener),
        schedule_(make_schedule(job, static_cast<std::size_t>(job.renderer.threads), frames_of_shard(job))),
        renderers_(job, schedule_.threads_per_frame) {}

  void run() {
    listener_.expect(static_cast<std::ptrdiff_t>(frames_of_shard(job_)));
    parallel::run_pipeline(job_.models.size(), schedule_.models_in_flight, [&](std::size_t model) {
      if (job_.shard.may_need(model, job_.models.size())) {
        run_model(model);
      }
      return [] {};
    });
  }

 private:
  void run_model(std::size_t model) {
    const std::optional<std::size_t> fixed_count = fixed_frame_count(job_);
    std::vector<std::size_t> frames = frames_to_do(model, fixed_count.value_or(0));
    const bool save = must_save_cameras(model);
    std::optional<LoadedModel> loaded;
    if (!fixed_count || !frames.empty() || save) {
      attempt_for_model(model, [&] {
        loaded = LoadedModel::load(job_, model, [&](const std::string& message) { locked_listener()->warn(message); });
      });
    }
    if (!loaded || !fixed_count) {
      frames = frames_to_do(model, loaded ? loaded->frame_count() : 0);
    }
    locked_listener()->expect(std::ssize(frames) - static_cast<std::ptrdiff_t>(frames_of_shard(job_, model)));
    if (!loaded) {
      return;
    }
    parallel::run_pipeline(frames.size(), schedule_.frames_in_flight,
                           [&](std::size_t index) { return run_frame(*loaded, model, frames[index]); });
    if (save) {
      save_model_cameras(*loaded, model);
    }
  }

  std::vector<std::size_t> frames_to_do(std::size_t model, std::size_t frame_count) const {
    const FrameRange range = job_.shard.frames(model, job_.models.size(), frame_count);
    std::vector<std::size_t> frames;
    for (std::size_t frame = range.first; frame < range.last && !job_.outputs.empty(); ++frame) {
      if (!job_.resume || !all_exist(frame_files(job_, model, frame))) {
        frames.push_back(frame);
      }
    }
    return frames;
  }

  static bool all_exist(const std::vector<std::string>& files) {
    return std::all_of(files.begin(), files.end(), keep_existing);
  }

  /// A model's cameras are saved by the shard of its first frame.
  bool must_save_cameras(std::size_t model) const {
    return job_.saved_cameras && job_.shard.frames(model, job_.models.size(), 1).size() == 1 &&
           !(job_.resume && keep_existing(cameras_file(job_, model)));
  }

  parallel::Completion run_frame(const LoadedModel& loaded, std::size_t model, std::size_t frame) {
    const auto start = std::chrono::steady_clock::now();
    Outcome outcome{.model = model, .frame = frame};
    EncodedFrame encoded;
    outcome.error = attempt(model, [&] { encoded = renderers_.render_and_encode(loaded, frame); });
    if (!outcome.error) {
      outcome.files = frame_files(job_, model, frame);
      save_frame(outcome, encoded);
    }
    outcome.milliseconds = std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
    encoded.files.resize(job_.streams() && !outcome.error ? 1 : 0);
    return [this, outcome = std::move(outcome), streamed = std::move(encoded.files)] {
      for (const std::vector<std::uint8_t>& bytes : streamed) {
        locked_listener()->stream(bytes);
      }
      locked_listener()->finished(outcome);
    };
  }

  void save_frame(const Outcome& outcome, const EncodedFrame& encoded) {
    for (std::size_t index = job_.streams() ? 1 : 0; index < outcome.files.size(); ++index) {
      const std::string& file = outcome.files[index];
      try {
        const platform::UninterruptedSection section;
        save_file(file, encoded.files[index]);
      } catch (const Error& error) {
        locked_listener()->finished({.model = outcome.model, .frame = outcome.frame, .error = error});
        throw;
      }
      if (job_.outputs[index].layer == Layer::depth && encoded.depth_saturated && !saturated_.exchange(true)) {
        locked_listener()->warn(io::printable(file) +
                                ": depth saturates at 65535; lower --depth-scale, or write .npy or .exr");
      }
    }
  }

  void save_model_cameras(const LoadedModel& loaded, std::size_t model) {
    std::vector<FileCamera> cameras;
    const bool resolved = attempt_for_model(model, [&] {
      for (std::size_t frame = 0; frame < loaded.frame_count(); ++frame) {
        const auto [width, height] = frame_size(job_, frame);
        const View view = loaded.scene().resolve(loaded.shot(frame), width, height);
        cameras.push_back({saved_image_name(job_, model, frame), width, height, view});
      }
    });
    if (resolved) {
      const platform::UninterruptedSection section;
      save_cameras(cameras_file(job_, model), cameras);
    }
  }

  /// Calls `work`. If it throws, returns an Error that names the model.
  template <class Work>
  std::optional<Error> attempt(std::size_t model, const Work& work) const {
    const fs::path label = model_label(job_, model);
    try {
      io::naming_file(label, work);
      return std::nullopt;
    } catch (const Error& error) {
      return error;
    } catch (const std::bad_alloc&) {
      return io::file_error(ErrorCode::limit_exceeded, label, "there is not enough memory for it");
    } catch (const std::exception& error) {
      return io::file_error(ErrorCode::io_failure, label, error.what());
    }
  }

  /// Calls `work`, reports its failure, and returns whether there was none.
  template <class Work>
  bool attempt_for_model(std::size_t model, const Work& work) {
    const std::optional<Error> error = attempt(model, work);
    if (error) {
      locked_listener()->finished({.model = model, .error = error});
    }
    return !error;
  }

  struct LockedListener {
    std::unique_lock<std::mutex> lock;
    Listener* listener;
    Listener* operator->() const { return listener; }
  };

  /// The listener, locked until the end of the calling expression.
  LockedListener locked_listener() { return {std::unique_lock(listener_mutex_), &listener_}; }

  const Job& job_;
  Listener& listener_;
  std::mutex listener_mutex_;
  Schedule schedule_;
  FrameRendererPool renderers_;
  std::atomic<bool> saturated_{false};
};

}  // namespace

void run_job(const Job& job, Listener& listener) {
  parallel::with_threads(static_cast<std::size_t>(job.renderer.threads), [&] { JobRun(job, listener).run(); });
}

}  // namespace smalti::job
