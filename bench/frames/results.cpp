#include "frames/results.hpp"

#include <cmath>
#include <cstdio>
#include <fstream>

#include <fmt/core.h>

namespace smalti::bench {
namespace {

std::string cpu_name() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (const std::size_t colon = line.find(": "); line.starts_with("model name") && colon != std::string::npos) {
      return line.substr(colon + 2);
    }
  }
  return "an unnamed CPU";
}

}  // namespace

Machine this_machine(const RendererOptions& options) {
  const Renderer renderer(options);
  return {cpu_name(), std::string(to_string(renderer.isa())), renderer.threads()};
}

std::string describe(const Machine& machine) {
  return fmt::format("Smalti {} on {}, {}, {} thread{}", version(), machine.cpu, machine.isa, machine.threads,
                     machine.threads == 1 ? "" : "s");
}

std::vector<HeadlineMean> headline_means(const Comparison& comparison) {
  std::vector<HeadlineMean> means;
  for (const SceneSet set : {SceneSet::lambert, SceneSet::pbr_msaa}) {
    double logarithms = 0;
    int count = 0;
    for (const SceneResult& result : comparison.scenes) {
      if (result.set == set) {
        logarithms += std::log(result.duel.ratio());
        ++count;
      }
    }
    if (count > 1) {
      means.push_back({set == SceneSet::lambert ? "Lambert" : "pbr and MSAA", std::exp(logarithms / count), count});
    }
  }
  return means;
}

void print_heading(const Comparison& comparison) {
  fmt::print("{}\nBaseline: {}\n\n{:<18} {:>10} {:>12} {:>10} {:>8}  {:<15} {}\n", describe(comparison.machine),
             comparison.baseline, "scene", "primitives", "baseline ms", "Smalti ms", "ratio", "over rounds", "notes");
}

void print_row(const SceneResult& result) {
  const auto [least, greatest] = result.duel.spread();
  std::string note = "within the noise";
  if (result.agreement) {
    note = fmt::format("{:.1f} dB, coverage differs on {:.4f}%", result.agreement->psnr,
                       100 * result.agreement->coverage_difference);
  } else if (least > 1 || greatest < 1) {
    note = least > 1 ? "faster in every round" : "slower in every round";
  }
  fmt::print("{:<18} {:>10} {:>12.3f} {:>10.3f} {:>7.2f}×  {:<15} {}\n", result.scene, result.primitives,
             result.duel.best_baseline_ms(), result.duel.best_subject_ms(), result.duel.ratio(),
             fmt::format("{:.2f} to {:.2f}", least, greatest), note);
  std::fflush(stdout);
}

void print_mean(const Comparison& comparison) {
  for (const HeadlineMean& mean : headline_means(comparison)) {
    fmt::print("\nGeometric mean of {} headline scenes with {}: {:.2f}×\n", mean.scenes, mean.set, mean.ratio);
  }
}

}  // namespace smalti::bench
