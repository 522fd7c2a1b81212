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
#include "job/darkroom.hpp"
#include "job/frames.hpp"
#include "job/interruption.hpp"
#include "job/subject.hpp"
#include "parallel/pipeline.hpp"

namespace smalti::job {
namespace {

namespace fs = std::filesystem;

/// How much of a job is under way at once.
struct Schedule {
  std::size_t models_in_flight = 1;
  std::size_t frames_in_flight = 1;  ///< Of each model.
  int threads_per_frame = 1;
};

Schedule make_schedule(const Job& job, std::size_t threads, std::size_t frames) {
  if (threads == 1) {
    return {};
  }
  constexpr std::size_t memory_per_thread = std::size_t{512} << 20U;
  const std::size_t frames_that_fit = threads * memory_per_thread / Darkroom::bytes_per_frame(job);
  if (frames_that_fit < threads) {
    return {1, std::max<std::size_t>(frames_that_fit, 1), static_cast<int>(threads)};
  }
  // Spare places keep threads busy while a slow item holds up those behind it. With many frames for each thread,
  // sharing the tiles of one frame only costs.
  return {job.streams() ? 1 : 4 * threads, 2 * threads, frames >= 8 * threads ? 1 : static_cast<int>(threads)};
}

/// Whether an earlier run made this file. If so, what it left of a later attempt to replace the file is removed.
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
        darkroom_(job, schedule_.threads_per_frame) {}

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
    std::optional<Subject> subject;
    if (!fixed_count || !frames.empty() || save) {
      attempt_for_model(model, [&] {
        subject = Subject::load(job_, model, [&](const std::string& message) { tell()->warn(message); });
      });
    }
    if (!subject || !fixed_count) {
      frames = frames_to_do(model, subject ? subject->frame_count() : 0);
    }
    tell()->expect(std::ssize(frames) - static_cast<std::ptrdiff_t>(frames_of_shard(job_, model)));
    if (!subject) {
      return;
    }
    parallel::run_pipeline(frames.size(), schedule_.frames_in_flight,
                           [&](std::size_t index) { return run_frame(*subject, model, frames[index]); });
    if (save) {
      save_model_cameras(*subject, model);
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

  parallel::Completion run_frame(const Subject& subject, std::size_t model, std::size_t frame) {
    const auto start = std::chrono::steady_clock::now();
    Outcome outcome{.model = model, .frame = frame};
    EncodedFrame encoded;
    outcome.error = attempt(model, [&] { encoded = darkroom_.develop(subject, frame); });
    if (!outcome.error) {
      outcome.files = frame_files(job_, model, frame);
      save_frame(outcome, encoded);
    }
    outcome.milliseconds = std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
    encoded.files.resize(job_.streams() && !outcome.error ? 1 : 0);
    return [this, outcome = std::move(outcome), streamed = std::move(encoded.files)] {
      for (const std::vector<std::uint8_t>& bytes : streamed) {
        tell()->stream(bytes);
      }
      tell()->finished(outcome);
    };
  }

  void save_frame(const Outcome& outcome, const EncodedFrame& encoded) {
    for (std::size_t index = job_.streams() ? 1 : 0; index < outcome.files.size(); ++index) {
      const std::string& file = outcome.files[index];
      try {
        const Uninterrupted section;
        save_file(file, encoded.files[index]);
      } catch (const Error& error) {
        tell()->finished({.model = outcome.model, .frame = outcome.frame, .error = error});
        throw;
      }
      if (job_.outputs[index].layer == Layer::depth && encoded.depth_saturated && !saturated_.exchange(true)) {
        tell()->warn(io::printable(file) + ": depth saturates at 65535; lower --depth-scale, or write .npy or .exr");
      }
    }
  }

  void save_model_cameras(const Subject& subject, std::size_t model) {
    std::vector<FileCamera> cameras;
    const bool resolved = attempt_for_model(model, [&] {
      for (std::size_t frame = 0; frame < subject.frame_count(); ++frame) {
        const auto [width, height] = frame_size(job_, frame);
        const View view = subject.scene().resolve(subject.shot(frame), width, height);
        cameras.push_back({saved_image_name(job_, model, frame), width, height, view});
      }
    });
    if (resolved) {
      const Uninterrupted section;
      save_cameras(cameras_file(job_, model), cameras);
    }
  }

  /// Calls `work`, and returns its failure as one of the model's.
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
      tell()->finished({.model = model, .error = error});
    }
    return !error;
  }

  struct LockedListener {
    std::unique_lock<std::mutex> lock;
    Listener* listener;
    Listener* operator->() const { return listener; }
  };

  /// The listener, which is this thread's until the end of the expression.
  LockedListener tell() { return {std::unique_lock(listener_mutex_), &listener_}; }

  const Job& job_;
  Listener& listener_;
  std::mutex listener_mutex_;
  Schedule schedule_;
  Darkroom darkroom_;
  std::atomic<bool> saturated_{false};
};

}  // namespace

void run_job(const Job& job, Listener& listener) {
  parallel::with_threads(static_cast<std::size_t>(job.renderer.threads), [&] { JobRun(job, listener).run(); });
}

}  // namespace smalti::job
