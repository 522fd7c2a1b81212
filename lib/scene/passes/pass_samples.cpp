// Haeberli and Akeley, "The Accumulation Buffer: Hardware Support for High-Quality Rendering", 1990.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <numeric>

#include "scene/passes/picture_plan.hpp"

namespace smalti::scene {
namespace {

constexpr int samples_for_blur = 32;

/// Mirrors the digits of `index` about the radix point.
double radical_inverse(std::size_t index, std::size_t base) {
  double value = 0;
  for (double place = 1; index > 0; index /= base) {
    place /= static_cast<double>(base);
    value += place * static_cast<double>(index % base);
  }
  return value;
}

/// The middles of `count` equal steps from 0 to 1, in the order of one coordinate of the Halton sequence.
std::vector<double> stratified_values(std::size_t count, std::size_t base) {
  std::vector<std::size_t> order(count);
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::sort(order.begin(), order.end(),
            [&](auto a, auto b) { return radical_inverse(a, base) < radical_inverse(b, base); });
  std::vector<double> values(count);
  for (std::size_t rank = 0; rank < count; ++rank) {
    values[order[rank]] = (static_cast<double>(rank) + 0.5) / static_cast<double>(count);
  }
  return values;
}

}  // namespace

std::vector<PassSample> sample_sequence(int count) {
  const auto size = static_cast<std::size_t>(count);
  const std::vector<double> down = stratified_values(size, 2);
  const std::vector<double> times = stratified_values(size, 3);
  const std::vector<double> areas = stratified_values(size, 5);
  std::vector<PassSample> samples;
  Vec2 lens_sum;
  for (std::size_t index = 0; index < size; ++index) {
    // The points on the lens follow Vogel's golden-angle spiral, which is even at any count.
    const double radius = std::sqrt(areas[index]) / 2;
    const double angle = areas[index] * count * std::numbers::pi * (3 - std::sqrt(5.0));
    const double across = (static_cast<double>(index) + 0.5) / count;
    samples.push_back(
        {.pixel = {static_cast<float>(across - 0.5), static_cast<float>(down[index] - 0.5)},
         .lens = {static_cast<float>(radius * std::cos(angle)), static_cast<float>(radius * std::sin(angle))},
         .time = times[index] - 0.5});
    lens_sum = {lens_sum.x + samples.back().lens.x, lens_sum.y + samples.back().lens.y};
  }
  for (PassSample& sample : samples) {
    sample.lens.x -= lens_sum.x / static_cast<float>(count);
    sample.lens.y -= lens_sum.y / static_cast<float>(count);
  }
  return samples;
}

int sample_count(const Look& look) {
  return look.samples.value_or(look.aperture > 0 || look.shutter > 0 ? samples_for_blur : 1);
}

bool is_accumulated(const Look& look) {
  return sample_count(look) > 1 || look.chromatic != 0 || look.stereo == Stereo::anaglyph;
}

}  // namespace smalti::scene
