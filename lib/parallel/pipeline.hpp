#pragma once

// Runs the items of a job side by side. Only programs link this, because it sets oneTBB's limit for the whole process.

#include <cstddef>
#include <functional>

namespace smalti::parallel {

/// Calls `work` in an arena of exactly `count` threads, even if that is more than there are cores.
void with_threads(std::size_t count, const std::function<void()>& work);

/// The last step of an item, which runs once all earlier items are complete.
using Completion = std::function<void()>;

/// Calls `work(index)` for each index below `size`, in the caller's arena, and the completions that it returns one at a
/// time and in order. At most `in_flight` items are begun and not complete; if that is 1, oneTBB is not called. A
/// thread that waits inside `work` begins no other item, so no more items are being worked on than there are threads.
/// An exception stops further items, also those of pipelines inside this one, and is passed on.
void run_pipeline(std::size_t size, std::size_t in_flight, const std::function<Completion(std::size_t index)>& work);

}  // namespace smalti::parallel
