#pragma once

#include <optional>
#include <string>
#include <vector>

#include <smalti/renderer.hpp>

#include "frames/agreement.hpp"
#include "frames/scenes.hpp"
#include "support/timing.hpp"

namespace smalti::bench {

/// What the figures were measured on.
struct Machine {
  std::string cpu;
  std::string isa;
  int threads;
};

/// This machine, as a Renderer with `options` uses it.
Machine this_machine(const RendererOptions& options);

/// One line that names the machine.
std::string describe(const Machine& machine);

constexpr double mebibytes(std::size_t bytes) { return static_cast<double>(bytes) * 0x1p-20; }

/// Smalti against a baseline, on one scene.
struct SceneResult {
  std::string scene{};
  SceneSet set = SceneSet::other;
  std::size_t primitives = 0;
  Duel duel{};
  std::optional<Agreement> agreement{};  ///< The worst over the orbit.
  double covered = 0;                    ///< With `agreement`: the mean share of the screen that is drawn.
};

/// Smalti against a baseline.
struct Comparison {
  Machine machine;
  std::string baseline;
  std::vector<SceneResult> scenes{};
};

/// The geometric mean of the ratios of those scenes of a headline set that were measured.
struct HeadlineMean {
  std::string set;
  double ratio = 0;
  int scenes = 0;
};

/// Leaves out a set of which fewer than two scenes were measured.
std::vector<HeadlineMean> headline_means(const Comparison& comparison);

/// Print the table piece by piece, so that each row shows as soon as it is measured.
void print_heading(const Comparison& comparison);
void print_row(const SceneResult& result);
void print_mean(const Comparison& comparison);

/// A bar for the ratio of each scene, as an SVG file's text.
std::string chart_of(const Comparison& comparison);

}  // namespace smalti::bench
