// The linker's --wrap sends the library's calls of parallel::Threads here, so the library needs no hook for this.

#include "frames/task_recorder.hpp"

#include <algorithm>
#include <memory>
#include <queue>
#include <stdexcept>
#include <utility>

#include "parallel/float_mode.hpp"
#include "parallel/threads.hpp"
#include "support/stopwatch.hpp"

namespace smalti::bench {

using LoopBody = std::function<void(std::size_t, std::size_t)>;

std::size_t real_count(const parallel::Threads& self) __asm__("__real_" SMALTI_COUNT_SYMBOL);
std::size_t wrapped_count(const parallel::Threads& self) __asm__("__wrap_" SMALTI_COUNT_SYMBOL);
void real_for_each(parallel::Threads& self, std::size_t size,
                   const LoopBody& body) __asm__("__real_" SMALTI_FOR_EACH_SYMBOL);
void wrapped_for_each(parallel::Threads& self, std::size_t size,
                      const LoopBody& body) __asm__("__wrap_" SMALTI_FOR_EACH_SYMBOL);

namespace {

struct Recording {
  std::size_t threads;
  TaskProfile profile{};
  double loops_ms = 0;
  bool in_loop = false;
};

thread_local Recording* recording = nullptr;

}  // namespace

std::size_t wrapped_count(const parallel::Threads& self) {
  return recording == nullptr ? real_count(self) : recording->threads;
}

void wrapped_for_each(parallel::Threads& self, std::size_t size, const LoopBody& body) {
  if (recording == nullptr) {
    real_for_each(self, size, body);
    return;
  }
  // A loop inside a task counts as part of that task.
  const bool nested = std::exchange(recording->in_loop, true);
  const Stopwatch loop;
  const parallel::StandardFloatMode float_mode;
  std::vector<double> tasks(size);
  for (std::size_t index = 0; index < size; ++index) {
    const Stopwatch task;
    body(index, index * recording->threads / size);
    tasks[index] = task.milliseconds();
  }
  if (!nested) {
    recording->profile.loops.push_back(std::move(tasks));
    recording->loops_ms += loop.milliseconds();
    recording->in_loop = false;
  }
}

double TaskProfile::predicted_ms(std::size_t cores) const {
  double total = serial_ms;
  for (const std::vector<double>& tasks : loops) {
    std::priority_queue<double, std::vector<double>, std::greater<>> free_at({}, std::vector<double>(cores));
    double end = 0;
    for (const double task : tasks) {
      const double done = free_at.top() + task;
      free_at.pop();
      free_at.push(done);
      end = std::max(end, done);
    }
    total += end;
  }
  return total;
}

void TaskProfile::keep_least(const TaskProfile& other) {
  const auto same_size = [](const auto& a, const auto& b) { return a.size() == b.size(); };
  if (!std::equal(loops.begin(), loops.end(), other.loops.begin(), other.loops.end(), same_size)) {
    throw std::runtime_error("one frame was divided into tasks in two ways");
  }
  serial_ms = std::min(serial_ms, other.serial_ms);
  for (std::size_t loop = 0; loop < loops.size(); ++loop) {
    for (std::size_t task = 0; task < loops[loop].size(); ++task) {
      loops[loop][task] = std::min(loops[loop][task], other.loops[loop][task]);
    }
  }
}

TaskProfile record_tasks(std::size_t threads, const std::function<void()>& work) {
  Recording current{threads};
  const auto stop = [](Recording* /*finished*/) { recording = nullptr; };
  const std::unique_ptr<Recording, decltype(stop)> scope(recording = &current, stop);
  const Stopwatch stopwatch;
  work();
  current.profile.serial_ms = stopwatch.milliseconds() - current.loops_ms;
  return current.profile;
}

}  // namespace smalti::bench
