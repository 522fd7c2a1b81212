#include "stages/cases.hpp"

#include "support/stopwatch.hpp"

namespace smalti::bench {

benchmark::internal::Benchmark* add_case(const std::string& name, const std::function<void(benchmark::State&)>& body) {
  return benchmark::RegisterBenchmark(name.c_str(), body)->Unit(benchmark::kMicrosecond);
}

benchmark::internal::Benchmark* add_case(const std::string& name, Isa isa,
                                         const std::function<void(benchmark::State&)>& body) {
  return add_case(name + "/" + std::string(to_string(isa)), body);
}

void report_rate(benchmark::State& state, const std::string& unit, std::size_t count) {
  state.counters[unit] = {static_cast<double>(count), benchmark::Counter::kIsIterationInvariantRate};
}

double run_counting(benchmark::State& state, const std::string& unit, const std::function<std::size_t()>& work) {
  std::size_t count = 0;
  const Stopwatch stopwatch;
  while (state.KeepRunning()) {
    count = work();
  }
  const double seconds = stopwatch.milliseconds() / 1000 / static_cast<double>(state.iterations());
  report_rate(state, unit, count);
  return static_cast<double>(count) / seconds;
}

}  // namespace smalti::bench
