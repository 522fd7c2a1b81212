#include "parallel/pipeline.hpp"

#include <utility>
#include <vector>

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

namespace smalti::parallel {

void with_threads(std::size_t count, const std::function<void()>& work) {
  if (count == 1) {
    work();
    return;
  }
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, count);
  tbb::task_arena(static_cast<int>(count)).execute(work);
}

void run_pipeline(std::size_t size, std::size_t in_flight, const std::function<Completion(std::size_t index)>& work) {
  if (in_flight == 1 || size == 1) {
    for (std::size_t index = 0; index < size; ++index) {
      work(index)();
    }
    return;
  }
  std::size_t begun = 0;
  const auto next_index = [&](tbb::flow_control& control) {
    if (begun == size) {
      control.stop();
    }
    return begun++;
  };
  // Completions are kept here, because oneTBB leaks the items between two filters when an exception stops a pipeline.
  std::vector<Completion> completions(in_flight);
  const auto isolated_work = [&](std::size_t index) {
    completions[index % in_flight] = tbb::this_task_arena::isolate([&] { return work(index); });
    return index;
  };
  const auto complete = [&](std::size_t index) { std::exchange(completions[index % in_flight], nullptr)(); };
  tbb::parallel_pipeline(in_flight,
                         tbb::make_filter<void, std::size_t>(tbb::filter_mode::serial_in_order, next_index) &
                             tbb::make_filter<std::size_t, std::size_t>(tbb::filter_mode::parallel, isolated_work) &
                             tbb::make_filter<std::size_t, void>(tbb::filter_mode::serial_in_order, complete));
}

}  // namespace smalti::parallel
