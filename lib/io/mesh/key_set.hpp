#pragma once

#include <array>
#include <bit>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <smalti/math.hpp>

namespace smalti::io {

/// Numbers distinct keys in the order in which they first come. Unlike meshoptimizer's remapping, it needs no array of
/// all the keys, which for an STL file would be six times the size of the result.
template <std::size_t Words>
class KeySet {
 public:
  using Key = std::array<std::uint32_t, Words>;

  /// Makes room for `expected` distinct keys. More may come.
  explicit KeySet(std::size_t expected = 0) : slots_(std::bit_ceil(2 * expected + 2), vacant) {
    keys_.reserve(expected);
  }

  /// The number of `key`, from 0.
  std::uint32_t add(const Key& key) {
    std::uint32_t& slot = find(key);
    if (slot != vacant) {
      return slot;
    }
    const auto number = static_cast<std::uint32_t>(keys_.size());
    slot = number;
    keys_.push_back(key);
    if (2 * keys_.size() > slots_.size()) {
      grow();
    }
    return number;
  }

  /// Starts to fetch the memory that adding `key` will need.
  void prefetch(const Key& key) const { __builtin_prefetch(&slots_[home_of(key)]); }

  /// The distinct keys, by number.
  [[nodiscard]] const std::vector<Key>& keys() const { return keys_; }

 private:
  static constexpr std::uint32_t vacant = ~0U;

  std::size_t home_of(const Key& key) const {
    std::uint64_t hash = seed_;
    for (const std::uint32_t word : key) {
      hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
      hash ^= hash >> 32;
    }
    return hash & (slots_.size() - 1);
  }

  std::uint32_t& find(const Key& key) {
    std::size_t index = home_of(key);
    while (slots_[index] != vacant && !same(keys_[slots_[index]], key)) {
      index = (index + 1) & (slots_.size() - 1);
    }
    return slots_[index];
  }

  // The == of arrays calls memcmp.
  static bool same(const Key& a, const Key& b) {
    std::uint32_t difference = 0;
    for (std::size_t word = 0; word < Words; ++word) {
      difference |= a[word] ^ b[word];
    }
    return difference == 0;
  }

  void grow() {
    slots_.assign(2 * slots_.size(), vacant);
    for (std::uint32_t number = 0; number < keys_.size(); ++number) {
      find(keys_[number]) = number;
    }
  }

  std::vector<Key> keys_;
  std::vector<std::uint32_t> slots_;
  // No file can be made to collide under a seed that it cannot know. The numbering does not depend on it.
  std::uint64_t seed_ = static_cast<std::uint64_t>(std::chrono::steady_clock::now().time_since_epoch().count());
};

/// Numbers distinct points.
using PointSet = KeySet<3>;

/// A point as a key. Adding 0 turns −0 into +0.
inline PointSet::Key key_of(Vec3 point) { return std::bit_cast<PointSet::Key>(point + Vec3{}); }

}  // namespace smalti::io
