#include "scene/passes/accumulator.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <utility>

#include "base/assert.hpp"
#include "base/srgb.hpp"
#include "scene/passes/picture_outputs.hpp"

namespace smalti::scene {
namespace {

// Linear light is quantized to this many bits, to index a table of sRGB codes. Even where the curve is steepest, one
// step is about a tenth of a code.
constexpr int linear_bits = 15;
constexpr int linear_steps = 1 << linear_bits;

// Rows are encoded in blocks of this many pixels, one operation after another, so that the compiler can vectorize each.
constexpr std::size_t block_pixels = 64;
using ColorBlock = std::array<Color, block_pixels>;
using QuantizedBlock = std::array<std::int32_t, 4 * block_pixels>;

/// Maps each channel from 0 to 1 to the nearest whole number from 0 to `linear_steps`. Not-a-number gives 0.
QuantizedBlock quantize(const ColorBlock& block) {
  std::array<float, 4 * block_pixels> values{};
  std::memcpy(values.data(), block.data(), sizeof block);
  for (float& value : values) {
    value = std::min(std::max(0.0F, value * linear_steps + 0.5F), float{linear_steps});
  }
  QuantizedBlock steps{};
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

Color unpremultiplied(Color color) {
  const float factor = color.a > 0 ? 1 / color.a : 0;
  return {color.r * factor, color.g * factor, color.b * factor, std::min(color.a, 1.0F)};
}

void write_floats(std::span<const Color> row, AlphaMode alpha, std::byte* out) {
  for (const Color sum : row) {
    const Color color = alpha == AlphaMode::straight ? unpremultiplied(sum) : sum;
    std::memcpy(out, &color, sizeof color);
    out += sizeof color;
  }
}

void write_block(std::span<const Color> sums, Format format, AlphaMode alpha, std::byte* out) {
  ColorBlock block;
  std::transform(sums.begin(), sums.end(), block.begin(),
                 [&](Color sum) { return sum.a == 1 || alpha == AlphaMode::as_blended ? sum : unpremultiplied(sum); });
  const QuantizedBlock steps = quantize(block);

  const std::uint8_t* const codes = srgb_codes().data();
  const bool encodes = format == Format::rgba8_srgb || format == Format::bgra8_srgb;
  const std::size_t red = format == Format::bgra8_srgb || format == Format::bgra8 ? 2 : 0;
  const auto linear_code = [](std::int32_t step) { return (step * 255 + linear_steps / 2) >> linear_bits; };
  for (std::size_t first = 0; first < 4 * sums.size(); first += 4) {
    const int opacity = linear_code(steps[first + 3]);
    const auto code = [&](std::int32_t step) {
      const int straight = encodes ? codes[step] : linear_code(step);
      return static_cast<std::byte>(alpha == AlphaMode::premultiplied ? (straight * opacity + 127) / 255 : straight);
    };
    out[first + red] = code(steps[first]);
    out[first + 1] = code(steps[first + 1]);
    out[first + 2 - red] = code(steps[first + 2]);
    out[first + 3] = static_cast<std::byte>(opacity);
  }
}

}  // namespace

void Accumulator::reset(PictureSize size) {
  size_ = size;
  empty_ = true;
}

Pixels Accumulator::next_image() { return pixels_of(plane_in(next_, size_)); }

void Accumulator::add(Color weight) {
  const bool first = std::exchange(empty_, false);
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
    std::fill_n(sums.begin(), first ? width : 0, Color{0, 0, 0, 0});
    for (std::size_t x = 0; x < sums.size(); ++x) {
      const Color sum = sums[x];
      const Color term = terms[x];
      sums[x] = {sum.r + r * term.r, sum.g + g * term.g, sum.b + b * term.b, sum.a + a * term.a};
    }
  });
}

void Accumulator::resolve(const Pixels& target, AlphaMode alpha) {
  SMALTI_ASSERT(!empty_);
  const auto width = static_cast<std::size_t>(size_.width);
  threads_.for_each(static_cast<std::size_t>(size_.height), [&](std::size_t y, std::size_t) {
    const std::span row = std::span(sum_).subspan(y * width, width);
    std::byte* const out = address_of(target, 0, static_cast<int>(y));
    if (target.format == Format::rgba32f) {
      return write_floats(row, alpha, out);
    }
    for (std::size_t first = 0; first < width; first += block_pixels) {
      write_block(row.subspan(first, std::min(block_pixels, width - first)), target.format, alpha, out + 4 * first);
    }
  });
}

}  // namespace smalti::scene
