#pragma once

// How much of a job is under way at once: enough to keep its threads busy, and no more than fits in memory.

#include <atomic>
#include <cstddef>
#include <cstdint>

#include "job/job.hpp"
#include "platform/process_limits.hpp"

namespace smalti::job {

struct Schedule {
  std::size_t models_in_flight = 1;
  std::size_t frames_in_flight = 1;  ///< For each model in flight.
  int threads_per_frame = 1;
};

/// Lowers the threads and the bins, whose stacks and reserve take address space even where they are not touched, to a
/// small part of it. No picture depends on either.
RendererOptions fit_to_address_space(RendererOptions options, const platform::MemoryRoom& room);

/// The schedule for `frames` frames in all, of which at most `models` models are to be in flight.
Schedule make_schedule(const Job& job, const platform::MemoryRoom& room, std::size_t models, std::size_t frames);

/// The bytes that models in flight may take together. A model that needs more runs alone.
std::uint64_t model_budget(const platform::MemoryRoom& room);

/// Whether a model of this many bytes leaves room for only one frame at a time.
bool crowds_out_frames(const platform::MemoryRoom& room, std::uint64_t model_bytes);

/// Whether what the allocator keeps for each thread would be a large part of the room.
bool is_tight(const platform::MemoryRoom& room, std::size_t threads);

/// One model's share of a budget of bytes, which it holds until it is destroyed.
class Reservation {
 public:
  explicit Reservation(std::atomic<std::uint64_t>& free_bytes) : free_bytes_(free_bytes) {}
  Reservation(const Reservation&) = delete;
  Reservation& operator=(const Reservation&) = delete;
  ~Reservation() { free_bytes_ += bytes_; }

  /// Grows the share to `bytes`, or throws std::bad_alloc if too little is free. It never waits: a waiting thread could
  /// not help with the models that hold the budget.
  void grow_to(std::uint64_t bytes);

  bool was_refused() const { return was_refused_; }

 private:
  std::atomic<std::uint64_t>& free_bytes_;
  std::uint64_t bytes_ = 0;
  bool was_refused_ = false;
};

}  // namespace smalti::job
