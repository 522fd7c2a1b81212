#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <smalti/renderer.hpp>

#include "frames/scenes.hpp"

namespace smalti::bench {

/// What is measured.
enum class Mode { beside_llvmpipe, alone, against, scaling, smoothness };

/// What the command line asks for.
struct Settings {
  Mode mode = Mode::beside_llvmpipe;
  std::vector<SceneRecipe> scenes{};  ///< Those chosen whose files exist.
  ModelPaths models{};
  RendererOptions renderer{};
  int rounds = 3;
  double seconds = 0.2;  ///< The least that one measurement takes.
  std::filesystem::path output{};
  bool save_pictures = false;
  std::filesystem::path rival{};  ///< For Mode::against: this program, built on another version of Smalti.
};

/// Reads the command line. Exits after --help, and with status 2 after a usage error.
Settings read_settings(int argc, char** argv);

}  // namespace smalti::bench
