#include "scene/imaging/film.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

#include "scene/imaging/planes.hpp"

namespace smalti::scene {
namespace {

// Even where sRGB is steepest, one of these steps is under a tenth of a code.
constexpr int linear_steps = 1 << 15;

/// `value` from 0 to 1 as a whole number from 0 to `top`. Not-a-number gives 0.
int quantize(float value, int top) {
  const float halves = std::min(std::max(0.0F, value), 1.0F) * static_cast<float>(2 * top);
  return (static_cast<int>(halves) + 1) / 2;
}

const std::vector<std::uint8_t>& srgb_codes() {
  static const std::vector<std::uint8_t> codes = [] {
    std::vector<std::uint8_t> table;
    for (int step = 0; step <= linear_steps; ++step) {
      const double linear = static_cast<double>(step) / linear_steps;
      const double encoded = linear <= 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1 / 2.4) - 0.055;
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

void write_bytes(std::span<const Color> row, Format format, AlphaMode alpha, std::byte* out) {
  const std::uint8_t* const codes = srgb_codes().data();
  const bool encodes = format == Format::rgba8_srgb || format == Format::bgra8_srgb;
  const bool swaps = format == Format::bgra8_srgb || format == Format::bgra8;
  for (const Color sum : row) {
    const Color color = alpha == AlphaMode::as_blended ? sum : straightened(sum);
    const int opacity = quantize(color.a, 255);
    const auto code = [&](float value) {
      const int straight = encodes ? codes[quantize(value, linear_steps)] : quantize(value, 255);
      return static_cast<std::byte>(alpha == AlphaMode::premultiplied ? (straight * opacity + 127) / 255 : straight);
    };
    const std::array bytes{code(swaps ? color.b : color.r), code(color.g), code(swaps ? color.r : color.b),
                           static_cast<std::byte>(opacity)};
    out = std::copy(bytes.begin(), bytes.end(), out);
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
