#pragma once

#include <cstddef>
#include <functional>
#include <string>

#include <benchmark/benchmark.h>

#include <smalti/renderer.hpp>

namespace smalti::bench {

/// Adds a case. All run on one thread.
benchmark::internal::Benchmark* add_case(const std::string& name, const std::function<void(benchmark::State&)>& body);

/// The same for one instruction set, whose name ends that of the case.
benchmark::internal::Benchmark* add_case(const std::string& name, Isa isa,
                                         const std::function<void(benchmark::State&)>& body);

/// Shows the rate of a case that handles `count` of `unit` in each iteration.
void report_rate(benchmark::State& state, const std::string& unit, std::size_t count);

/// Times `work`, which returns how many of `unit` it handled, and shows and returns their number a second.
double run_counting(benchmark::State& state, const std::string& unit, const std::function<std::size_t()>& work);

/// Each of these adds the cases of one file.
void add_ceiling_cases();
void add_geometry_cases(Isa isa);
void add_tile_cases(Isa isa);
void add_preparation_cases();
void add_loading_cases();
void add_encoding_cases();

}  // namespace smalti::bench
