#include <exception>
#include <iostream>

#include "frames/modes.hpp"

int main(int argc, char** argv) try {
  using namespace smalti::bench;
  const Settings settings = read_settings(argc, argv);
  if (settings.scenes.empty()) {
    std::cerr << "There is no scene to measure.\n";
    return 1;
  }
  switch (settings.mode) {
    case Mode::beside_llvmpipe:
      return run_beside_llvmpipe(settings) ? 0 : 1;
    case Mode::smoothness:
      return run_smoothness(settings) ? 0 : 1;
    case Mode::alone:
      run_alone(settings);
      break;
    case Mode::against:
      run_against(settings);
      break;
    case Mode::scaling:
      run_scaling(settings);
      break;
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
