#pragma once

#include <cstddef>
#include <functional>
#include <memory>

namespace smalti::parallel {

/// Runs parallel loops on a limited number of threads. It is cheap to make, but keeping one reuses its oneTBB arena.
class Threads {
 public:
  /// `limit` is as RendererOptions::threads. Throws Error if it is negative.
  explicit Threads(int limit);
  Threads(const Threads&) = delete;
  Threads& operator=(const Threads&) = delete;
  ~Threads();

  /// The threads that a loop started from the calling thread would use.
  [[nodiscard]] std::size_t count() const;

  /// Calls `body(index, worker)` once for each index below `size`, and returns when all calls have. Each thread takes
  /// runs of neighbouring indices. `worker` is below count(), and no two calls have the same one at a time, even if
  /// `body` starts loops of its own. Calls run in the standard floating-point mode. An exception is passed on.
  void for_each(std::size_t size, const std::function<void(std::size_t index, std::size_t worker)>& body);

 private:
  struct Arena;
  bool follows_caller_;    ///< Whether the caller's own arena, if smaller, limits the loops too.
  std::size_t max_count_;  ///< Fixed at construction, so that count() cannot change between a call and a loop.
  std::unique_ptr<Arena> arena_;
};

}  // namespace smalti::parallel
