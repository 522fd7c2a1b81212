#pragma once

#include <cmath>
#include <cstdint>
#include <initializer_list>
#include <random>

#include <smalti/color.hpp>
#include <smalti/math.hpp>

namespace smalti::test {

/// Random values that depend on the seed alone, unlike those of the standard distributions. Draw several inside braces,
/// which fix their order, and never as the arguments of one call.
class Random {
 public:
  explicit Random(int seed) : engine_(static_cast<std::uint32_t>(seed)) {}

  /// From `low` to `high`, both included.
  int integer(int low, int high) { return low + static_cast<int>(engine_() % static_cast<unsigned>(high - low + 1)); }
  std::uint8_t byte() { return static_cast<std::uint8_t>(engine_()); }
  float uniform(float low, float high) { return low + (high - low) * static_cast<float>(engine_() >> 8U) * 0x1p-24F; }

  /// Every order of magnitude from `low` to `high` is as likely.
  float magnitude(float low, float high) { return std::exp(uniform(std::log(low), std::log(high))); }
  bool chance(float probability) { return uniform(0, 1) < probability; }

  template <class Value>
  Value pick(std::initializer_list<Value> values) {
    return values.begin()[integer(0, static_cast<int>(values.size()) - 1)];
  }

  /// Any enumerator up to and including `last`.
  template <class Enum>
  Enum up_to(Enum last) {
    return static_cast<Enum>(integer(0, static_cast<int>(last)));
  }

  /// In the cube from −reach to reach.
  Vec3 point(float reach = 1) { return {uniform(-reach, reach), uniform(-reach, reach), uniform(-reach, reach)}; }
  Vec3 direction() { return normalize(point()); }
  Color color() { return {uniform(0, 1), uniform(0, 1), uniform(0, 1), uniform(0, 1)}; }

  Mat4 turn() {
    const Vec3 axis = direction();
    return rotation(axis, uniform(-3, 3));
  }

 private:
  std::mt19937 engine_;
};

}  // namespace smalti::test
