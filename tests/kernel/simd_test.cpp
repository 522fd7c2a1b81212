// Each operation on lanes against scalar code, on every instruction set.

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <limits>
#include <stdexcept>
#include <string>

#include "operations.hpp"
#include "support/buffer.hpp"
#include "support/every_isa.hpp"
#include "support/random.hpp"

namespace smalti::kernel {
namespace {

using Wide = std::int64_t;
constexpr float infinity = std::numeric_limits<float>::infinity();

float as_float(std::int32_t bits) { return std::bit_cast<float>(bits); }
std::int32_t as_bits(float value) { return std::bit_cast<std::int32_t>(value); }
Wide low(Wide pair) { return static_cast<std::int16_t>(pair); }
Wide high(Wide pair) { return static_cast<std::int16_t>(pair >> 16); }
Wide pair(Wide first, Wide second) { return (first & 0xFFFF) | second << 16; }

std::string without_spaces(std::string text) {
  std::erase(text, ' ');
  return text;
}

/// One lane of the operands. Integers are widened, so that results wrap around only at the end.
struct Lane {
  const Operands& all;
  std::size_t lanes;
  std::size_t number;
  Wide i = all.a[number];
  Wide j = all.b[number];
  float x = as_float(all.a[number]);
  float y = as_float(all.b[number]);
  bool odd = (all.c[number] & 1) != 0;
  int count = all.c[0] & 15;
};

class Simd : public test::EveryIsa {
 protected:
  [[nodiscard]] static Operation find(const std::string& name) {
#if defined(__x86_64__)
    const std::array tables{sse2::operations, avx2::operations, avx512::operations};
    const auto operations = tables.at(static_cast<std::size_t>(GetParam()) - static_cast<std::size_t>(Isa::sse2));
#else
    const auto operations = neon::operations;
#endif
    const std::string wanted = without_spaces(name);
    for (const Operation& operation : operations) {
      if (without_spaces(operation.name) == wanted) {
        return operation;
      }
    }
    throw std::invalid_argument("there is no operation " + name);
  }

  /// Any bits, small numbers and halves, and the values at which arithmetic has its special cases.
  std::int32_t awkward_word() {
    switch (random_.integer(0, 4)) {
      case 0:
        return random_.pick({0, 1, -1, INT32_MIN, INT32_MAX, 0x7FFF8000, -0x7FFF8000, 0x40004000});
      case 1:
        return as_bits(random_.pick({infinity, -infinity, 0x1p23F, 0x1p31F, -0x1p31F, 0.49999997F, 8388607.5F}));
      case 2:
        return as_bits(static_cast<float>(random_.integer(-8, 8)) / 2);
      default:
        return static_cast<std::int32_t>(pair(random_.integer(0, 0xFFFF), random_.integer(0, 0xFFFF)));
    }
  }

  /// Expects `holds(lane, result)` of all lanes, for many operands that `draw` makes.
  static void expect_that(const std::string& name, const std::function<std::int32_t()>& draw,
                          const std::function<bool(const Lane&, std::int32_t)>& holds) {
    const Operation operation = find(name);
    for (int round = 0; round < 100; ++round) {
      Operands operands;
      for (const std::span<std::int32_t> words :
           std::array<std::span<std::int32_t>, 4>{operands.a, operands.b, operands.c, operands.table}) {
        std::generate(words.begin(), words.end(), draw);
      }
      const Words result = operation.apply(operands);
      for (std::size_t lane = 0; lane < operation.lanes; ++lane) {
        ASSERT_TRUE(holds({operands, operation.lanes, lane}, result[lane]))
            << name << " in lane " << lane << std::hex << " gives " << result[lane] << " for " << operands.a[lane]
            << ", " << operands.b[lane] << " and " << operands.c[lane];
      }
    }
  }

  void expect_bits(const std::string& name, const std::function<Wide(const Lane&)>& scalar) {
    expect_that(
        name, [&] { return awkward_word(); },
        [&](const Lane& in, std::int32_t result) { return result == static_cast<std::int32_t>(scalar(in)); });
  }

  void expect_halves(const std::string& name, const std::function<Wide(Wide, Wide)>& scalar) {
    expect_bits(name,
                [&](const Lane& in) { return pair(scalar(low(in.i), low(in.j)), scalar(high(in.i), high(in.j))); });
  }

  /// The same bits, except that any NaN will do for a NaN.
  void expect_float(const std::string& name, const std::function<float(const Lane&)>& scalar) {
    expect_that(
        name, [&] { return awkward_word(); },
        [&](const Lane& in, std::int32_t result) {
          return std::isnan(scalar(in)) ? std::isnan(as_float(result)) : result == as_bits(scalar(in));
        });
  }

  struct Tolerance {
    double absolute = 0;
    double relative = 0;
  };

  /// For arguments that are spread evenly from `least` to `most`, or by magnitude if `least` is positive.
  void expect_near(const std::string& name, float least, float most, Tolerance tolerance,
                   const std::function<double(double)>& exact) {
    const auto draw = [&] {
      return as_bits(least > 0 ? random_.magnitude(least, most) : random_.uniform(least, most));
    };
    expect_that(name, draw, [&](const Lane& in, std::int32_t result) {
      return std::abs(as_float(result) - exact(in.x)) <=
             tolerance.absolute + tolerance.relative * std::abs(exact(in.x));
    });
  }

  test::Random random_{1};
};

SMALTI_ON_EVERY_ISA(Simd);

// The scalar meaning of an operation.
#define SMALTI_OF(...) [](const Lane& in) { return __VA_ARGS__; }

TEST_P(Simd, IntegersWrapAround) {
  expect_bits("lane_numbers()", SMALTI_OF(static_cast<Wide>(in.number)));
  expect_bits("in.i + in.j", SMALTI_OF(in.i + in.j));
  expect_bits("in.i - in.j", SMALTI_OF(in.i - in.j));
  expect_bits("in.i * in.j", SMALTI_OF(in.i * in.j));
  expect_bits("-in.i", SMALTI_OF(-in.i));
  expect_bits("in.i & in.j", SMALTI_OF(in.i & in.j));
  expect_bits("in.i | in.j", SMALTI_OF(in.i | in.j));
  expect_bits("in.i ^ in.j", SMALTI_OF(in.i ^ in.j));
  expect_bits("in.i << 2 * in.count", SMALTI_OF(in.i << 2 * in.count));
  expect_bits("in.i >> 2 * in.count", SMALTI_OF(in.i >> 2 * in.count));
  expect_bits("min(in.i, in.j)", SMALTI_OF(std::min(in.i, in.j)));
  expect_bits("max(in.i, in.j)", SMALTI_OF(std::max(in.i, in.j)));
  expect_bits("abs(in.i)", SMALTI_OF(std::abs(in.i)));
}

TEST_P(Simd, MasksHoldWhatScalarComparisonsGive) {
  expect_bits("in.i == in.j", SMALTI_OF(in.i == in.j));
  expect_bits("in.i < in.j", SMALTI_OF(in.i < in.j));
  expect_bits("in.i > in.j", SMALTI_OF(in.i > in.j));
  expect_bits("in.x == in.y", SMALTI_OF(in.x == in.y));
  expect_bits("in.x < in.y", SMALTI_OF(in.x < in.y));
  expect_bits("in.x <= in.y", SMALTI_OF(in.x <= in.y));
  expect_bits("in.x > in.y", SMALTI_OF(in.x > in.y));
  expect_bits("in.x >= in.y", SMALTI_OF(in.x >= in.y));
  expect_bits("in.odd & (in.i < in.j)", SMALTI_OF(in.odd && in.i < in.j));
  expect_bits("in.odd | (in.i < in.j)", SMALTI_OF(in.odd || in.i < in.j));
  expect_bits("select(in.odd, in.i, in.j)", SMALTI_OF(in.odd ? in.i : in.j));
  expect_bits("select(in.odd, in.x, in.y)", SMALTI_OF(in.odd ? in.i : in.j));
  expect_bits("as_ints(in.odd)", SMALTI_OF(in.odd ? -1 : 0));
  expect_bits("where_negative(in.k, in.x, in.y)", SMALTI_OF(in.all.c[in.number] < 0 ? in.i : in.j));
  expect_bits("lanes_of(in.odd)", SMALTI_OF(in.odd));
  expect_bits("negative_lanes(in.i)", SMALTI_OF(in.i < 0));
  expect_bits("mask_of(in.set)", SMALTI_OF(in.all.c[0] >> in.number & 1));
}

TEST_P(Simd, FloatsFollowIeee754) {
  expect_float("in.x + in.y", SMALTI_OF(in.x + in.y));
  expect_float("in.x - in.y", SMALTI_OF(in.x - in.y));
  expect_float("in.x * in.y", SMALTI_OF(in.x * in.y));
  expect_float("in.x / in.y", SMALTI_OF(in.x / in.y));
  expect_float("-in.x", SMALTI_OF(-in.x));
  expect_float("abs(in.x)", SMALTI_OF(std::abs(in.x)));
  expect_float("sqrt(in.x)", SMALTI_OF(std::sqrt(in.x)));
  expect_float("times_sign(in.x, in.y)", SMALTI_OF(std::signbit(in.y) ? -in.x : in.x));
  expect_float("to_floats(in.i)", SMALTI_OF(static_cast<float>(in.i)));
  expect_float("floor(in.x) + 0.0F", SMALTI_OF(std::floor(in.x) + 0));  // Which makes any zero positive.
  expect_that(
      "round_to_ints(in.x)", [&] { return awkward_word(); },
      [](const Lane& in, std::int32_t result) { return !(std::abs(in.x) < 0x1p31F) || result == std::lrint(in.x); });
}

TEST_P(Simd, MinAndMaxGiveTheSecondOperandForNan) {
  expect_float("min(in.x, in.y)", SMALTI_OF(in.x < in.y ? in.x : in.y));
  expect_float("max(in.x, in.y)", SMALTI_OF(in.x > in.y ? in.x : in.y));
  expect_float("saturate(in.x)", SMALTI_OF(in.x > 0 ? std::min(in.x, 1.0F) : 0));
}

TEST_P(Simd, MultiplyAddRoundsOnceOrTwice) {
  expect_that(
      "multiply_add(in.x, in.y, in.z)", [&] { return as_bits(random_.uniform(-9, 9)); },
      [](const Lane& in, std::int32_t result) {
        const float z = as_float(in.all.c[in.number]);
        return as_float(result) == in.x * in.y + z || as_float(result) == std::fma(in.x, in.y, z);
      });
}

TEST_P(Simd, PairsKeepTheirHalvesApart) {
  expect_bits("pair(in.i, in.j)", SMALTI_OF(pair(in.i, in.j)));
  expect_bits("pair_of_highs(in.i, in.j)", SMALTI_OF(pair(high(in.i), high(in.j))));
  expect_bits("fraction_of(in.i)", SMALTI_OF(pair((in.i & 0xFFFF) / 2, (in.i & 0xFFFF) / 2)));
  expect_bits("low_half(in.p)", SMALTI_OF(low(in.i)));
  expect_bits("high_half(in.p)", SMALTI_OF(high(in.i)));
  expect_bits("in.p >> in.count", SMALTI_OF(pair(low(in.i) >> in.count, high(in.i) >> in.count)));
  expect_bits("in.p << in.count", SMALTI_OF(pair(low(in.i) << in.count, high(in.i) << in.count)));
  expect_bits("none_negative(in.p)", SMALTI_OF(low(in.i) >= 0 && high(in.i) >= 0));
  expect_bits("dot(in.p, in.q)", SMALTI_OF(low(in.i) * low(in.j) + high(in.i) * high(in.j)));
  expect_halves("in.p + in.q", std::plus{});
  expect_halves("in.p - in.q", std::minus{});
  expect_halves("min(in.p, in.q)", [](Wide a, Wide b) { return std::min(a, b); });
  expect_halves("max(in.p, in.q)", [](Wide a, Wide b) { return std::max(a, b); });
  expect_halves("scale(in.p, Int16x2Lanes{in.j & 0x7FFF7FFF})",
                [](Wide a, Wide b) { return (a * (b & 0x7FFF) + 0x4000) >> 15; });
}

TEST_P(Simd, ValuesMoveToTheRightLanes) {
  expect_bits("pack_bytes(in.i, in.j >> 22, in.k >> 23, in.i & 255)", [](const Lane& in) {
    const auto byte = [](Wide value) { return std::clamp<Wide>(value, 0, 255); };
    return byte(in.i) | byte(in.j >> 22) << 8 | byte(in.all.c[in.number] >> 23) << 16 | (in.i & 255) << 24;
  });
  expect_bits("looked_up(in)", SMALTI_OF(in.all.table.at(in.i >> in.count % 3 * 8 & 63)));
  expect_bits("gathered_by_byte(in)", SMALTI_OF(in.all.table.at(in.i & 63) ^ (in.i & 255)));
  expect_bits("gathered_by_offset(in)", SMALTI_OF(in.all.table.at(in.i & 63)));
  expect_bits("pick<6, 0, 3, 5>(in.i, in.j)", [](const Lane& in) {
    const std::size_t first = in.number / 4 * 4;
    return std::array{in.all.b[first + 2], in.all.a[first], in.all.a[first + 3], in.all.b[first + 1]}[in.number % 4];
  });
  expect_bits("Ints(low_half_at(in.i, lane_count - 1))", SMALTI_OF(in.all.a[in.lanes - 1] & 0xFFFF));
  expect_float("Floats(largest_lane(to_floats(in.i)))",
               SMALTI_OF(static_cast<float>(*std::max_element(in.all.a.data(), in.all.a.data() + in.lanes))));
  expect_bits("gathered(in)", SMALTI_OF(in.all.table.at(static_cast<std::size_t>((in.i & 31) + in.count % 4))));
  expect_bits("scattered(in)", SMALTI_OF(std::array<Wide, 4>{in.i, in.j, in.all.c[in.number], in.i}.at(in.count & 3)));
}

TEST_P(Simd, LanesOfASetAreWrittenOneAfterAnother) {
  const auto of_source = [](const Lane& in, const auto& value) -> Wide {
    std::size_t rank = 0;
    for (std::size_t lane = 0; lane < in.lanes; ++lane) {
      if ((in.all.c[0] >> lane & 1) != 0 && rank++ == in.number) {
        return value(lane);
      }
    }
    return 0;
  };
  expect_bits("compressed(in)",
              [&](const Lane& in) { return of_source(in, [&](std::size_t lane) { return in.all.a[lane]; }); });
  expect_bits("listed(in)", [&](const Lane& in) {
    return of_source(in, [&](std::size_t lane) { return in.all.a[0] + static_cast<Wide>(lane); });
  });
}

TEST_P(Simd, FunctionsKeepTheirStatedErrors) {
  const auto inverse_root = [](double x) { return 1 / std::sqrt(x); };
  const auto log2 = [](double x) { return std::log2(x); };
  expect_near("rough_inverse_root(in.x)", 1e-30F, 1e30F, {.relative = 0x1p-11}, inverse_root);
  expect_near("inverse_root(in.x)", 1e-30F, 1e30F, {.relative = 0x1p-21}, inverse_root);
  expect_near("to_floats(fixed_log2(in.x)) * 0x1p-15F", 1e-30F, 1e30F, {.absolute = 1e-3}, log2);
  expect_near("log2(in.x)", 0x1p-64F, 0x1p64F, {.absolute = 1e-5}, log2);
  expect_near("exp2(in.x)", -80, 80, {.relative = 1e-5}, [](double x) { return std::exp2(x); });
  for (const float least : {0.0F, 1e-5F}) {
    expect_near("srgb_code(in.x)", least, 1, {.absolute = 0.15}, [](double x) { return 255 * test::encode_srgb(x); });
    expect_near("linear_of_srgb(in.x)", least, 1, {.relative = 1e-4}, test::decode_srgb);
  }
}

}  // namespace
}  // namespace smalti::kernel
