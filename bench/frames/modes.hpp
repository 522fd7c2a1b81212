#pragma once

/// The measurements of the program. Each prints a table, and saves it in Settings::output if that is set.

#include "frames/settings.hpp"

namespace smalti::bench {

/// Smalti and llvmpipe in turn. Returns false if the pictures of a scene disagree, which is then not timed.
bool run_beside_llvmpipe(const Settings& settings);

/// Smalti alone, with the time of each stage.
void run_alone(const Settings& settings);

/// This program and Settings::rival in turn.
void run_against(const Settings& settings);

/// The PSNR of the default scenes against 32 passes. Returns false if one has lost too much since release 1.0.
bool run_smoothness(const Settings& settings);

/// How time and memory follow threads, triangles and pixels.
void run_scaling(const Settings& settings);

}  // namespace smalti::bench
