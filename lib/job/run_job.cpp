// A job is a pipeline of models, each of which is a pipeline of frames. Threads that find no model to load take frames,
// and those that find no frame take tiles of another thread's.
//
// The models in flight share a budget of bytes. One that finds too little of it left is put off to a later round, in
// which fewer are in flight. Under a cap on address space, a lack of memory can show as any failure, such as a crash of
// a child process. So there a model has failed only once it has done so alone, with one frame at a time.

#include "job/run_job.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <limits>
#include <mutex>
#include <set>
#include <utility>

#include "io/common/file.hpp"
#include "io/common/unicode.hpp"
#include "io/write/partial_file.hpp"
#include "job/frame_renderer.hpp"
#include "job/frames.hpp"
#include "job/loaded_model.hpp"
#include "job/saved_cameras.hpp"
#include "job/schedule.hpp"
#include "parallel/pipeline.hpp"
#include "platform/signals.hpp"

namespace smalti::job {
namespace {

namespace fs = std::filesystem;

/// Whether an earlier run made this file. If so, this removes the partial file of any killed attempt to replace it.
/// No output is ever empty, but a power cut or another program may leave one so.
bool keep_existing(const fs::path& path) {
  std::error_code failure;
  if (fs::file_size(path, failure) == 0 || failure) {
    return false;
  }
  fs::remove(io::partial_path(path), failure);
  return true;
}

/// What is left to do of a model, kept from one attempt to the next.
struct ModelTask {
  std::size_t model = 0;
  std::size_t next_frame = 0;       ///< The frames before this one have been reported.
  std::size_t expected_frames = 0;  ///< How many more frames the listener expects of this model.
  std::uint64_t bytes = 0;          ///< The most memory that loading it has asked for.
  bool was_loaded = false;          ///< If so, its warnings have been printed.
  bool must_run_alone = false;
  std::set<std::string> printed_texture_warnings{};
};

/// A frame that is to be reported.
struct FrameTask {
  std::size_t frame = 0;
  bool resumed = false;  ///< Its files exist, and are left as they are.
};

/// One attempt at a model. It is given up by throwing std::bad_alloc.
struct ModelAttempt {
  ModelTask& task;
  FrameRendererPool& renderers;
  Reservation reservation;
  std::size_t frames_in_flight = 1;
  bool retries_failure = false;  ///< Whether a failure may be due to other work, and so is not yet reported.
  std::vector<std::string> warnings{};
};

/// Calls `work`. If it throws, returns an Error that names the model.
template <class Work>
std::optional<Error> error_of(const fs::path& label, const Work& work) {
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

class JobRun {
 public:
  JobRun(const Job& job, const InputGuard& guard, const platform::MemoryRoom& room, Listener& listener)
      : job_(job), guard_(guard), room_(room), listener_(listener) {}

  void run() {
    std::vector<ModelTask> tasks;
    for (std::size_t model = 0; model < job_.models.size(); ++model) {
      if (job_.shard.may_need(model, job_.models.size())) {
        tasks.push_back(
            {.model = model, .expected_frames = frames_of_shard(model, fixed_frame_count(job_).value_or(0)).size()});
      }
    }
    const std::size_t frames = expected_frames(tasks);
    listener_.expect(static_cast<std::ptrdiff_t>(frames));
    const auto threads = static_cast<std::size_t>(job_.renderer.threads);
    for (Schedule schedule = make_schedule(job_, room_, tasks.size(), frames); !tasks.empty();) {
      tasks = run_round(tasks, schedule);
      // With few models in flight, only the frames of one model are there to keep the threads busy.
      const std::size_t fewer_models = std::min({schedule.models_in_flight / 2, threads / 2, tasks.size()});
      schedule = make_schedule(job_, room_, fewer_models, fixed_frame_count(job_).value_or(0));
    }
  }

 private:
  static std::size_t expected_frames(const std::vector<ModelTask>& tasks) {
    std::size_t frames = 0;
    for (const ModelTask& task : tasks) {
      frames += task.expected_frames;
    }
    return frames;
  }

  FrameRange frames_of_shard(std::size_t model, std::size_t frame_count) const {
    return job_.shard.frames(model, job_.models.size(), frame_count);
  }

  /// Returns the tasks that are put off, of which there are none if one model is in flight.
  std::vector<ModelTask> run_round(std::vector<ModelTask>& tasks, const Schedule& schedule) {
    const bool alone = schedule.models_in_flight == 1;
    const std::uint64_t budget = alone ? std::numeric_limits<std::uint64_t>::max() : model_budget(room_);
    free_bytes_ = budget;
    FrameRendererPool renderers(job_, schedule.threads_per_frame);
    const bool retries = room_.limits_address_space() && (job_.models.size() > 1 || schedule.frames_in_flight > 1);
    std::vector<ModelTask> put_off;
    parallel::run_pipeline(tasks.size(), schedule.models_in_flight, [&](std::size_t index) -> parallel::Completion {
      ModelTask& task = tasks[index];
      const bool may_fit = alone || (!task.must_run_alone && task.bytes <= budget / schedule.models_in_flight);
      if (may_fit && try_model(task, renderers, schedule.frames_in_flight, retries)) {
        return [] {};
      }
      if (!alone) {
        return [&put_off, &task] { put_off.push_back(task); };
      }
      renderers.clear();
      try_model(task, renderers, 1, /*retries_failure=*/false);
      return [] {};
    });
    return put_off;
  }

  /// Returns false if the model is to be tried again.
  bool try_model(ModelTask& task, FrameRendererPool& renderers, std::size_t frames_in_flight, bool retries_failure) {
    ModelAttempt attempt{task, renderers, Reservation(free_bytes_), frames_in_flight, retries_failure};
    try {
      run_model(attempt);
    } catch (const std::bad_alloc&) {
      task.must_run_alone = !attempt.reservation.was_refused();
      if (task.must_run_alone && !retries_failure) {
        throw;
      }
      return false;
    }
    // Each thread's heap would otherwise keep as much as the largest model that the thread has loaded.
    constexpr std::uint64_t bytes_worth_trimming = std::uint64_t{32} << 20U;
    if (task.bytes > bytes_worth_trimming && job_.models.size() > 1 && job_.renderer.threads > 1) {
      platform::trim_heap();
    }
    return true;
  }

  void run_model(ModelAttempt& attempt) {
    ModelTask& task = attempt.task;
    const std::optional<std::size_t> fixed_count = fixed_frame_count(job_);
    std::vector<FrameTask> frames = frames_to_do(task, fixed_count.value_or(0));
    if (fixed_count && frames.empty() && !must_save_cameras(task, *fixed_count, frames)) {
      expect_frames(task, 0);
      return;
    }
    std::optional<LoadedModel> loaded;
    const bool is_ready = succeeds_for_model(attempt, [&] {
      loaded = load(attempt);
      if (!fixed_count) {
        guard_.check_frames(task.model, frames_of_shard(task.model, loaded->frame_count()));
        frames = frames_to_do(task, loaded->frame_count());
      }
    });
    expect_frames(task, is_ready ? frames.size() : 0);
    if (!is_ready) {
      return;
    }
    const bool saves_cameras = must_save_cameras(task, loaded->frame_count(), frames);
    print_warnings(attempt);
    parallel::run_pipeline(frames.size(), crowds_out_frames(room_, task.bytes) ? 1 : attempt.frames_in_flight,
                           [&](std::size_t index) { return run_frame(attempt, *loaded, frames[index]); });
    if (saves_cameras) {
      save_model_cameras(attempt, *loaded);
    }
  }

  LoadedModel load(ModelAttempt& attempt) const {
    const auto reserve = [&](std::uint64_t loaded_bytes) {
      // The other styles find the edges of each mesh, which more than doubles its memory.
      const std::uint64_t bytes = loaded_bytes * (job_.shot.look.style == Style::solid ? 1 : 2);
      attempt.task.bytes = std::max(attempt.task.bytes, bytes);
      attempt.reservation.grow_to(bytes);
      if (crowds_out_frames(room_, bytes)) {
        attempt.renderers.clear();
      }
    };
    return LoadedModel::load(
        job_, attempt.task.model, [&](const std::string& message) { attempt.warnings.push_back(message); }, reserve);
  }

  void save_model_cameras(const ModelAttempt& attempt, const LoadedModel& loaded) {
    SavedCameras cameras;
    if (!succeeds_for_model(attempt, [&] { cameras = describe_cameras(job_, attempt.task.model, loaded); })) {
      return;
    }
    if (cameras.warning) {
      locked_listener()->warn(*cameras.warning);
    }
    const platform::UninterruptedSection section;
    save_file(cameras_file(job_, attempt.task.model),
              {reinterpret_cast<const std::uint8_t*>(cameras.text.data()), cameras.text.size()});
  }

  void print_warnings(const ModelAttempt& attempt) {
    if (!std::exchange(attempt.task.was_loaded, true)) {
      for (const std::string& warning : attempt.warnings) {
        locked_listener()->warn(warning);
      }
    }
  }

  void expect_frames(ModelTask& task, std::size_t frames) {
    locked_listener()->expect(static_cast<std::ptrdiff_t>(frames) - static_cast<std::ptrdiff_t>(task.expected_frames));
    task.expected_frames = frames;
  }

  std::vector<FrameTask> frames_to_do(const ModelTask& task, std::size_t frame_count) {
    const FrameRange range = frames_of_shard(task.model, frame_count);
    std::vector<FrameTask> frames;
    for (std::size_t frame = std::max(range.first, task.next_frame); frame < range.last && !job_.outputs.empty();
         ++frame) {
      const std::vector<std::string> files =
          job_.resume ? frame_files(job_, task.model, frame) : std::vector<std::string>();
      const bool exists = job_.resume && std::all_of(files.begin(), files.end(), keep_existing);
      if (!exists || !locked_listener()->has_record_of(files)) {
        frames.push_back({frame, exists});
      }
    }
    return frames;
  }

  /// Resuming keeps a file of cameras only if it keeps all the images, and the file lists just those of this job.
  bool must_save_cameras(const ModelTask& task, std::size_t frame_count, const std::vector<FrameTask>& frames) const {
    const bool keeps_images = job_.resume && !job_.outputs.empty() && frames.empty() && !task.was_loaded;
    return saves_cameras_of(job_, task.model) && !(keeps_images && keep_existing(cameras_file(job_, task.model)) &&
                                                   has_saved_cameras(job_, task.model, frame_count));
  }

  parallel::Completion run_frame(const ModelAttempt& attempt, const LoadedModel& loaded, FrameTask task) {
    const auto start = std::chrono::steady_clock::now();
    Outcome outcome{
        .model = attempt.task.model, .frame = task.frame, .warnings = attempt.warnings, .resumed = task.resumed};
    EncodedFrame encoded;
    // Only rendering shows whether a depth PNG saturates or an image is damaged, so a resumed frame may be rendered for
    // its warnings.
    if (!task.resumed || depth_png_index() || loaded.has_textures_on_demand()) {
      outcome.error = failure_of(attempt, [&] { encoded = attempt.renderers.render_and_encode(loaded, task.frame); });
    }
    warn_of_broken_textures(attempt.task, loaded, outcome);
    if (!outcome.error) {
      outcome.files = frame_files(job_, outcome.model, task.frame);
      save_frame(outcome, encoded);
    }
    if (encoded.depth_saturated) {
      warn_of_saturation(outcome);
    }
    outcome.milliseconds = std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
    encoded.files.resize(job_.streams() && !outcome.error ? 1 : 0);
    return [this, &model = attempt.task, outcome = std::move(outcome), streamed = std::move(encoded.files)] {
      for (const std::vector<std::uint8_t>& bytes : streamed) {
        locked_listener()->stream(bytes);
      }
      model.next_frame = *outcome.frame + 1;
      --model.expected_frames;
      locked_listener()->finished(outcome);
    };
  }

  void save_frame(const Outcome& outcome, const EncodedFrame& encoded) {
    for (std::size_t index = job_.streams() ? 1 : 0; index < outcome.files.size() && !outcome.resumed; ++index) {
      try {
        const platform::UninterruptedSection section;
        save_file(outcome.files[index], encoded.files[index]);
      } catch (const Error& error) {
        locked_listener()->finished(
            {.model = outcome.model, .frame = outcome.frame, .error = error, .warnings = outcome.warnings});
        throw;
      }
    }
  }

  std::optional<std::size_t> depth_png_index() const {
    const auto output = std::ranges::find_if(
        job_.outputs, [](const Output& each) { return each.layer == Layer::depth && each.format == ImageFormat::png; });
    return output == job_.outputs.end() ? std::nullopt : std::optional<std::size_t>(output - job_.outputs.begin());
  }

  /// A frame carries the warnings of all that have been found so far, but each is printed only once.
  void warn_of_broken_textures(ModelTask& task, const LoadedModel& loaded, Outcome& outcome) {
    for (const std::string& warning : loaded.texture_warnings()) {
      outcome.warnings.push_back(warning);
      if (const LockedListener listener = locked_listener(); task.printed_texture_warnings.insert(warning).second) {
        listener->warn(warning);
      }
    }
  }

  /// Every such frame carries the warning, but it is printed only once.
  void warn_of_saturation(Outcome& outcome) {
    outcome.warnings.push_back(io::printable(outcome.files[*depth_png_index()]) +
                               ": depth saturates at 65535; lower --depth-scale, or write .npy or .exr");
    if (!saturated_.exchange(true)) {
      locked_listener()->warn(outcome.warnings.back());
    }
  }

  /// Calls `work`. If it fails for good, returns an Error that names the model.
  template <class Work>
  std::optional<Error> failure_of(const ModelAttempt& attempt, const Work& work) const {
    std::optional<Error> error = error_of(model_label(job_, attempt.task.model), work);
    if (attempt.reservation.was_refused() || (error && attempt.retries_failure)) {
      throw std::bad_alloc();
    }
    return error;
  }

  /// Calls `work`, reports its failure as the model's, and returns whether there was none.
  template <class Work>
  bool succeeds_for_model(const ModelAttempt& attempt, const Work& work) {
    const std::optional<Error> error = failure_of(attempt, work);
    if (error) {
      print_warnings(attempt);
      locked_listener()->finished({.model = attempt.task.model, .error = error, .warnings = attempt.warnings});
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
  const InputGuard& guard_;
  platform::MemoryRoom room_;
  Listener& listener_;
  std::mutex listener_mutex_;
  std::atomic<std::uint64_t> free_bytes_{0};  ///< What is left of the round's budget for models.
  std::atomic<bool> saturated_{false};
};

}  // namespace

void run_job(const Job& job, const InputGuard& guard, Listener& listener) {
  const platform::MemoryRoom room = platform::memory_room();
  parallel::with_threads(static_cast<std::size_t>(job.renderer.threads),
                         [&] { JobRun(job, guard, room, listener).run(); });
}

}  // namespace smalti::job
