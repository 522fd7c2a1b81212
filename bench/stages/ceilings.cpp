#include "stages/ceilings.hpp"

#include <algorithm>
#include <cstring>
#include <map>

#include "stages/lane_loops.hpp"
#include "support/aligned.hpp"
#include "support/stopwatch.hpp"

namespace smalti::bench {
namespace {

/// A 1080p frame, which may fit the last cache, and a buffer that fits none.
constexpr std::size_t frame_bytes = std::size_t{1920} * 1080 * 4;
constexpr std::size_t uncached_bytes = std::size_t{1} << 30U;

/// Work that returns how many items it handled.
using Burst = std::function<std::size_t()>;

Burst writing(std::size_t bytes) {
  return [buffer = AlignedVector<char>(bytes)]() mutable {
    benchmark::DoNotOptimize(std::memset(buffer.data(), 1, buffer.size()));
    return buffer.size();
  };
}

Burst reading(std::size_t bytes) {
  return [buffer = AlignedVector<char>(bytes, 1)] {
    benchmark::DoNotOptimize(std::memchr(buffer.data(), 0, buffer.size()));
    return buffer.size();
  };
}

/// Items a second, in the best of many bursts: one that nothing interrupted.
double peak_rate(const Burst& burst) {
  double best = 0;
  for (int attempt = 0; attempt < 200; ++attempt) {
    const Stopwatch stopwatch;
    const auto items = static_cast<double>(burst());
    best = std::max(best, 1000 * items / stopwatch.milliseconds());
  }
  return best;
}

void add_ceiling(const std::string& name, const std::string& unit, const std::function<Burst()>& make) {
  add_case("ceiling/" + name, [=](benchmark::State& state) { run_counting(state, unit, make()); });
}

}  // namespace

void report_vector_share(benchmark::State& state, Isa isa, double rate, std::size_t each) {
  static std::map<Isa, double> peaks;
  peaks[isa] = std::max(peaks[isa], peak_rate(lane_loops(isa).arithmetic));
  state.counters["vector_percent"] = 100 * rate * static_cast<double>(each) / peaks[isa];
}

void report_memory_share(benchmark::State& state, double rate, std::size_t each) {
  static const double peak = peak_rate(writing(frame_bytes));
  state.counters["memory_percent"] = 100 * rate * static_cast<double>(each) / peak;
}

void add_ceiling_cases() {
  add_ceiling("read_memory", "bytes", [] { return reading(uncached_bytes); });
  add_ceiling("write_memory", "bytes", [] { return writing(uncached_bytes); });
  add_ceiling("write_frame", "bytes", [] { return writing(frame_bytes); });
  for (const Isa isa : supported_isas()) {
    add_ceiling("arithmetic/" + std::string(to_string(isa)), "operations",
                [isa] { return lane_loops(isa).arithmetic; });
  }
}

}  // namespace smalti::bench
