// The linker's --wrap sends the library's calls of parallel::Threads here, so the library needs no hook for this.

#include "frames/task_recorder.hpp"

#include <algorithm>
#include <memory>
#include <stdexcept>
#include <utility>

#include "parallel/index_pool.hpp"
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

double loop_ms(const std::vector<double>& tasks, std::size_t workers) {
  parallel::IndexPool pool(tasks.size(), workers);
  std::vector<double> free_at(workers);
  for (std::size_t taken = 0; taken < tasks.size(); ++taken) {
    const auto first_free = std::min_element(free_at.begin(), free_at.end());
    if (const auto task = pool.take(static_cast<std::size_t>(first_free - free_at.begin()))) {
      *first_free += tasks[*task];
    }
  }
  return *std::max_element(free_at.begin(), free_at.end());
}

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
    total += tasks.empty() ? 0 : loop_ms(tasks, std::min(cores, tasks.size()));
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
