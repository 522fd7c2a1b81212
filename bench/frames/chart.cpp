#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "frames/results.hpp"

namespace smalti::bench {
namespace {

constexpr double chart_width = 760;
constexpr double bars_left = 140;
constexpr double bars_top = 84;
constexpr double bars_width = 550;
constexpr double row_height = 24;

std::string escaped(std::string_view text) {
  std::string result;
  for (const char letter : text) {
    result += letter == '<' || letter == '&' ? fmt::format("&#{};", int{letter}) : std::string(1, letter);
  }
  return result;
}

std::string label(double x, double y, std::string_view style, std::string_view text) {
  return fmt::format("<text x='{:.1f}' y='{:.1f}' {}>{}</text>\n", x, y, style, escaped(text));
}

const char* color_of(SceneSet set) {
  if (set == SceneSet::pbr_msaa) {
    return "#d98a3d";
  }
  return set == SceneSet::lambert ? "#3b82c4" : "#9dc3e6";
}

/// A bar, with a line through it from the least to the greatest ratio of a round.
std::string bar(const SceneResult& result, double middle, double scale) {
  const auto [least, greatest] = result.duel.spread();
  const double ratio = result.duel.ratio();
  return label(bars_left - 8, middle + 4, "text-anchor='end'", result.scene) +
         fmt::format("<rect x='{}' y='{}' width='{:.1f}' height='16' fill='{}'/>\n", bars_left, middle - 8,
                     ratio * scale, color_of(result.set)) +
         fmt::format("<path d='M{:.1f} {}H{:.1f}' stroke='#222'/>\n", bars_left + least * scale, middle,
                     bars_left + greatest * scale) +
         label(bars_left + std::max(ratio, greatest) * scale + 6, middle + 4, "",
               fmt::format("{:.{}f}×", ratio, ratio < 2 ? 2 : 1));
}

}  // namespace

std::string chart_of(const Comparison& comparison) {
  double longest = 1;
  for (const SceneResult& result : comparison.scenes) {
    longest = std::max({longest, result.duel.ratio(), result.duel.spread().second});
  }
  const double scale = bars_width / longest;
  const double bottom = bars_top + row_height * static_cast<double>(comparison.scenes.size());
  std::string svg = fmt::format(
      "<svg xmlns='http://www.w3.org/2000/svg' width='{0}' height='{1}' viewBox='0 0 {0} {1}' font-family='sans-serif' "
      "font-size='13' fill='#222'>\n<rect width='{0}' height='{1}' fill='#fff'/>\n",
      chart_width, bottom + 52);
  svg += label(16, 26, "font-size='16' font-weight='bold'", "Frames a second, as a multiple of the baseline's");
  svg += label(16, 48, "fill='#555'", describe(comparison.machine));
  svg += label(16, 66, "fill='#555'", "Baseline: " + comparison.baseline);
  double middle = bars_top + row_height / 2;
  for (const SceneResult& result : comparison.scenes) {
    svg += bar(result, middle, scale);
    middle += row_height;
  }
  svg += fmt::format("<path d='M{:.1f} {}V{}' stroke='#c33'/>\n", bars_left + scale, bars_top, bottom + 4);
  svg += label(bars_left + scale, bottom + 20, "text-anchor='middle' fill='#c33'", "1×");
  double line = bottom + 20;
  for (const HeadlineMean& mean : headline_means(comparison)) {
    svg += label(chart_width - 16, line, "text-anchor='end'",
                 fmt::format("Geometric mean with {}: {:.1f}×", mean.set, mean.ratio));
    line += 18;
  }
  return svg + "</svg>\n";
}

}  // namespace smalti::bench
