#include <exception>
#include <iostream>

#include "stages/cases.hpp"

int main(int argc, char** argv) try {
  using namespace smalti::bench;
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) {
    return 2;
  }
  add_ceiling_cases();
  for (const smalti::Isa isa : smalti::supported_isas()) {
    add_geometry_cases(isa);
    add_tile_cases(isa);
  }
  add_preparation_cases();
  add_loading_cases();
  add_encoding_cases();
  return benchmark::RunSpecifiedBenchmarks() > 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
