#include "scene/imaging/film.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

#include "base/srgb.hpp"
#include "scene/imaging/planes.hpp"

namespace smalti::scene {
namespace {

// Even where sRGB is steepest, one of these steps is under a tenth of a code.
constexpr int linear_bits = 15;
constexpr int linear_steps = 1 << linear_bits;

// Rows are encoded in runs of this many pixels, a step at a time, so that the arithmetic runs in vectors.
constexpr std::size_t run_pixels = 64;
using Run = std::array<Color, run_pixels>;
using Steps = std::array<std::int32_t, 4 * run_pixels>;

/// Each channel from 0 to 1 as the nearest whole number from 0 to `linear_steps`. Not-a-number gives 0.
Steps quantize(const Run& run) {
  std::array<float, 4 * run_pixels> values{};
  std::memcpy(values.data(), run.data(), sizeof run);
  for (float& value : values) {
    value = std::min(std::max(0.0F, value * linear_steps + 0.5F), float{linear_steps});
  }
  Steps steps{};
  std::transform(values.begin(), values.end(), steps.begin(),
                 [](float value) { return static_cast<std::int32_t>(value); });
  return steps;
}

const std::vector<std::uint8_t>& srgb_codes() {
  static const std::vector<std::uint8_t> codes = [] {
    std::vector<std::uint8_t> table;
    for (int step = 0; step <= linear_steps; ++step) {
      const double encoded = srgb_of_linear(static_cast<double>(step) / linear_steps);
      table.push_back(static_cast<std::uint8_t>(std::lround(255 * encoded)));
    }
    return table;
  }();
  return codes;
}

Color straightened(Color color) {
  const float factor = color.a > 0 ? 1 / color.a : 0;
  return {color.r * factor, color.g * factor, color.b * factor, std::min(color.a, 1.0F)};
}

void write_floats(std::span<const Color> row, AlphaMode alpha, std::byte* out) {
  for (const Color sum : row) {
    const Color color = alpha == AlphaMode::straight ? straightened(sum) : sum;
    std::memcpy(out, &color, sizeof color);
    out += sizeof color;
  }
}

void write_run(std::span<const Color> sums, Format format, AlphaMode alpha, std::byte* out) {
  Run run;
  std::transform(sums.begin(), sums.end(), run.begin(),
                 [&](Color sum) { return sum.a == 1 || alpha == AlphaMode::as_blended ? sum : straightened(sum); });
  const Steps steps = quantize(run);

  const std::uint8_t* const codes = srgb_codes().data();
  const bool encodes = format == Format::rgba8_srgb || format == Format::bgra8_srgb;
  const std::size_t red = format == Format::bgra8_srgb || format == Format::bgra8 ? 2 : 0;
  const auto plain_code = [](std::int32_t step) { return (step * 255 + linear_steps / 2) >> linear_bits; };
  for (std::size_t first = 0; first < 4 * sums.size(); first += 4) {
    const int opacity = plain_code(steps[first + 3]);
    const auto code = [&](std::int32_t step) {
      const int straight = encodes ? codes[step] : plain_code(step);
      return static_cast<std::byte>(alpha == AlphaMode::premultiplied ? (straight * opacity + 127) / 255 : straight);
    };
    out[first + red] = code(steps[first]);
    out[first + 1] = code(steps[first + 1]);
    out[first + 2 - red] = code(steps[first + 2]);
    out[first + 3] = static_cast<std::byte>(opacity);
  }
}

void write_bytes(std::span<const Color> row, Format format, AlphaMode alpha, std::byte* out) {
  for (std::size_t first = 0; first < row.size(); first += run_pixels) {
    write_run(row.subspan(first, std::min(run_pixels, row.size() - first)), format, alpha, out + 4 * first);
  }
}

}  // namespace

void Film::load(Size size) {
  size_ = size;
  blank_ = true;
}

Plane<Color> Film::next() { return plane_in(next_, size_); }

void Film::add(Color weight) {
  const bool first = blank_;
  blank_ = false;
  if (first && weight == Color{1, 1, 1, 1}) {
    sum_.swap(next_);
    return;
  }
  plane_in(sum_, size_);
  const auto width = static_cast<std::size_t>(size_.width);
  threads_.for_each(static_cast<std::size_t>(size_.height), [&](std::size_t y, std::size_t) {
    const auto [r, g, b, a] = weight;
    const std::span sums = std::span(sum_).subspan(y * width, width);
    const std::span terms = std::span(next_).subspan(y * width, width);
    if (first) {
      std::fill(sums.begin(), sums.end(), Color{0, 0, 0, 0});
    }
    for (std::size_t x = 0; x < sums.size(); ++x) {
      const Color sum = sums[x];
      const Color term = terms[x];
      sums[x] = {sum.r + r * term.r, sum.g + g * term.g, sum.b + b * term.b, sum.a + a * term.a};
    }
  });
}

void Film::develop(const Pixels& target, AlphaMode alpha) {
  const auto width = static_cast<std::size_t>(size_.width);
  threads_.for_each(static_cast<std::size_t>(size_.height), [&](std::size_t y, std::size_t) {
    const std::span row = std::span(sum_).subspan(y * width, width);
    std::byte* const out = address_of(target, 0, static_cast<int>(y));
    if (target.format == Format::rgba32f) {
      write_floats(row, alpha, out);
    } else {
      write_bytes(row, target.format, alpha, out);
    }
  });
}

}  // namespace smalti::scene
