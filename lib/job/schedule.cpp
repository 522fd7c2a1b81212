// A third of the room is for models and a third for frames. The rest allows for estimates that are too low.

#include "job/schedule.hpp"

#include <algorithm>
#include <new>

#include "job/frame_renderer.hpp"

namespace smalti::job {
namespace {

constexpr std::size_t mebibyte = std::size_t{1} << 20U;

std::size_t least_room(const platform::MemoryRoom& room) { return std::min(room.resident, room.address_space); }

/// How many frames may be rendered at once; at least 1. A renderer reserves all of its bins, but touches few of them.
std::size_t frames_that_fit(const Job& job, const platform::MemoryRoom& room, std::size_t threads) {
  const std::size_t frame = FrameRendererPool::bytes_per_frame(job);
  const std::size_t fit = std::min({threads * 512 * mebibyte / frame, room.resident / 3 / (frame + 16 * mebibyte),
                                    room.address_space / 3 / (frame + job.renderer.bin_budget)});
  return std::max<std::size_t>(fit, 1);
}

}  // namespace

RendererOptions fit_to_address_space(RendererOptions options, const platform::MemoryRoom& room) {
  constexpr std::size_t stack_bytes = 4 * mebibyte;  // As oneTBB makes them.
  const std::size_t share = room.address_space / 16;
  options.threads = static_cast<int>(std::min(static_cast<std::size_t>(options.threads), 1 + share / stack_bytes));
  options.bin_budget = std::min(options.bin_budget, share);
  return options;
}

Schedule make_schedule(const Job& job, const platform::MemoryRoom& room, std::size_t models, std::size_t frames) {
  const auto threads = static_cast<std::size_t>(job.renderer.threads);
  if (threads == 1) {
    return {};
  }
  models = job.streams() ? 1 : std::max<std::size_t>(models, 1);
  if (const std::size_t fit = frames_that_fit(job, room, threads); fit < threads) {
    models = std::min(models, fit);
    return {models, fit / models, job.renderer.threads};
  }
  // Items complete in order, so the queues are deeper than the number of threads: one slow item then leaves no thread
  // idle. With many frames for each thread, sharing one frame's tiles among threads would only add overhead.
  return {std::min(models, 4 * threads), 2 * threads, frames >= 8 * threads ? 1 : job.renderer.threads};
}

// Without a limit, the budget follows the size of the machine and not its threads.
std::uint64_t model_budget(const platform::MemoryRoom& room) {
  return std::min(least_room(room) / 3, std::max(512 * mebibyte, room.installed / 32));
}

bool crowds_out_frames(const platform::MemoryRoom& room, std::uint64_t model_bytes) {
  return model_bytes > least_room(room) / 2;
}

bool is_tight(const platform::MemoryRoom& room, std::size_t threads) {
  return least_room(room) / threads < 256 * mebibyte;
}

void Reservation::grow_to(std::uint64_t bytes) {
  const std::uint64_t more = bytes - std::min(bytes, bytes_);
  for (std::uint64_t free = free_bytes_; free >= more;) {
    if (free_bytes_.compare_exchange_weak(free, free - more)) {
      bytes_ += more;
      return;
    }
  }
  was_refused_ = true;
  throw std::bad_alloc();
}

}  // namespace smalti::job
