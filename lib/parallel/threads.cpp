#include "parallel/threads.hpp"

#include <algorithm>
#include <atomic>
#include <string>

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <smalti/error.hpp>

#include "parallel/index_pool.hpp"
#include "platform/float_mode.hpp"
#include "platform/fork_watch.hpp"
#include "platform/process_limits.hpp"

namespace smalti::parallel {
namespace {

using LoopBody = std::function<void(std::size_t, std::size_t)>;

std::size_t max_thread_count(int limit) {
  if (limit < 0) {
    throw Error(ErrorCode::invalid_argument, "threads must not be negative, but is " + std::to_string(limit));
  }
  // A forked child has none of oneTBB's threads, and the locks that they held are never released.
  if (platform::in_forked_child()) {
    return 1;
  }
  const std::size_t wanted = limit == 0 ? platform::usable_cpus() : static_cast<std::size_t>(limit);
  if (wanted == 1) {
    return 1;
  }
  platform::watch_for_forks();
  // oneTBB prints a warning if an arena asks for more threads than its global limit.
  return std::min(wanted, tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism));
}

std::size_t callers_concurrency() { return static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()); }

/// Calls `work(worker)` for each worker, as tasks of the current arena.
template <class Work>
void run_workers(std::size_t workers, const Work& work) {
  // Without isolation, the waiting thread could start a host's task that uses the same renderer. Without a context of
  // our own, a host that cancels its task group would leave our work silently undone.
  tbb::this_task_arena::isolate([&] {
    tbb::task_group_context context(tbb::task_group_context::isolated);
    // The static partitioner offers a worker's share to the same thread each time, whose cache may still hold it.
    tbb::parallel_for(std::size_t{0}, workers, work, tbb::static_partitioner(), context);
  });
}

void distribute_loop(std::size_t size, std::size_t workers, const LoopBody& body) {
  for (std::size_t first = 0; first < size; first += IndexPool::max_size) {
    IndexPool pool(std::min(size - first, IndexPool::max_size), workers);
    std::atomic<bool> failed{false};
    run_workers(workers, [&](std::size_t worker) {
      const platform::StandardFloatMode float_mode;
      try {
        for (auto index = pool.take(worker); index && !failed; index = pool.take(worker)) {
          body(first + *index, worker);
        }
      } catch (...) {
        failed = true;
        throw;
      }
    });
  }
}

}  // namespace

struct Threads::Arena : tbb::task_arena {
  using task_arena::task_arena;
};

Threads::Threads(int limit) : follows_caller_(limit == 0), max_count_(max_thread_count(limit)) {
  if (max_count_ > 1) {
    arena_ = std::make_unique<Arena>(static_cast<int>(max_count_));  // oneTBB sets it up at its first use.
  }
}

Threads::~Threads() {
  if (platform::in_forked_child() && arena_) {
    ::operator delete(arena_.release());  // Its destructor would call oneTBB.
  }
}

std::size_t Threads::count() const {
  if (max_count_ == 1 || platform::in_forked_child()) {
    return 1;
  }
  return follows_caller_ ? std::min(max_count_, callers_concurrency()) : max_count_;
}

void Threads::for_each(std::size_t size, const LoopBody& body) {
  const std::size_t threads = size > 1 ? count() : 1;
  if (threads == 1) {
    const platform::StandardFloatMode float_mode;
    for (std::size_t index = 0; index < size; ++index) {
      body(index, 0);
    }
    return;
  }
  const auto loop = [&] { distribute_loop(size, std::min(threads, size), body); };
  // In an arena of just the right size, loops that `body` starts keep to the limit too.
  if (threads == callers_concurrency()) {
    loop();
  } else {
    arena_->execute(loop);
  }
}

}  // namespace smalti::parallel
