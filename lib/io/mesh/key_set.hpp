#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <smalti/math.hpp>

#include "platform/compiler.hpp"

namespace smalti::io {

/// Numbers distinct keys in the order in which they first come. Unlike meshoptimizer's remapping, it needs no array of
/// all the keys, which for an STL file would be six times the size of the result.
template <std::size_t WordCount>
class KeySet {
 public:
  using Key = std::array<std::uint32_t, WordCount>;

  /// Makes room for `expected` distinct keys. More may come.
  explicit KeySet(std::size_t expected = 0) : slots_(std::bit_ceil(2 * expected + 2), vacant) {
    keys_.reserve(expected);
  }

  /// The number of `key`, from 0.
  SMALTI_ALWAYS_INLINE std::uint32_t add(const Key& key) {
    const std::uint32_t hash = hash_of(key);
    std::uint32_t& slot = find(key, hash);
    if (slot != vacant) {
      return slot & mask();
    }
    const auto number = static_cast<std::uint32_t>(keys_.size());
    slot = (hash & ~mask()) | number;
    keys_.push_back(key);
    if (2 * keys_.size() > slots_.size()) {
      grow();
    }
    return number;
  }

  /// Starts to fetch the memory that adding `key` will need. GCC drops the call unless it is inlined.
  SMALTI_ALWAYS_INLINE void prefetch(const Key& key) const { SMALTI_PREFETCH(&slots_[hash_of(key) & mask()]); }

  /// The distinct keys, by number.
  [[nodiscard]] const std::vector<Key>& keys() const { return keys_; }

 private:
  static constexpr std::uint32_t vacant = ~0U;
  static constexpr std::uint64_t golden_factor = 0x9E3779B97F4A7C15U;  // 2⁶⁴ over the golden ratio

  std::uint32_t mask() const { return static_cast<std::uint32_t>(slots_.size() - 1); }

  std::uint32_t hash_of(const Key& key) const {
    std::uint64_t hash = 0;
    SMALTI_UNROLL(4)
    for (std::size_t word = 0; word < WordCount; ++word) {
      hash += key[word] * factors_[word];
    }
    return static_cast<std::uint32_t>((hash ^ hash >> 32) * golden_factor >> 32);
  }

  SMALTI_ALWAYS_INLINE std::uint32_t& find(const Key& key, std::uint32_t hash) {
    const auto holds_key = [&](std::uint32_t slot) {
      return (slot ^ hash) <= mask() && same(keys_[slot & mask()], key);
    };
    std::uint32_t index = hash & mask();
    while (slots_[index] != vacant && !holds_key(slots_[index])) {
      index = (index + 1) & mask();
    }
    return slots_[index];
  }

  // This is faster than the == of std::array, which calls memcmp.
  static bool same(const Key& a, const Key& b) {
    std::uint32_t difference = 0;
    SMALTI_UNROLL(4)
    for (std::size_t word = 0; word < WordCount; ++word) {
      difference |= a[word] ^ b[word];
    }
    return difference == 0;
  }

  // With random hash factors, no file can be crafted to make its keys collide. The numbering does not depend on them.
  static std::array<std::uint64_t, WordCount> random_factors() {
    auto state = static_cast<std::uint64_t>(std::chrono::steady_clock::now().time_since_epoch().count());
    std::array<std::uint64_t, WordCount> factors{};
    for (std::uint64_t& factor : factors) {
      state = (state ^ state >> 29) * golden_factor;
      factor = state | 1;
    }
    return factors;
  }

  SMALTI_NOINLINE void grow() {
    slots_.assign(2 * slots_.size(), vacant);
    for (std::uint32_t number = 0; number < keys_.size(); ++number) {
      const std::uint32_t hash = hash_of(keys_[number]);
      find(keys_[number], hash) = (hash & ~mask()) | number;
    }
  }

  std::vector<Key> keys_;
  // A slot holds a key's number in the bits of mask(), and the key's hash in the other bits. Comparing those bits
  // rules out most other keys without reading them.
  std::vector<std::uint32_t> slots_;
  std::array<std::uint64_t, WordCount> factors_ = random_factors();
};

/// Removes repeats from `values`, so that corners can share vertices. Returns the new index of each.
template <class Value>
std::vector<std::uint32_t> remove_repeats(std::vector<Value>& values) {
  using Set = KeySet<sizeof(Value) / sizeof(std::uint32_t)>;
  Set distinct;
  std::vector<std::uint32_t> indices(values.size());
  std::transform(values.begin(), values.end(), indices.begin(),
                 [&](const Value& value) { return distinct.add(std::bit_cast<typename Set::Key>(value)); });
  values.resize(distinct.keys().size());
  std::transform(distinct.keys().begin(), distinct.keys().end(), values.begin(),
                 [](const typename Set::Key& key) { return std::bit_cast<Value>(key); });
  return indices;
}

/// Numbers distinct points.
using PointSet = KeySet<3>;

/// A point as a key. Adding 0 turns −0 into +0.
inline PointSet::Key key_of(Vec3 point) {
  const auto bits = [](float value) { return std::bit_cast<std::uint32_t>(value + 0.0F); };
  return {bits(point.x), bits(point.y), bits(point.z)};
}

}  // namespace smalti::io
