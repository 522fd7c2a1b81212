#pragma once

#include <span>

#include "kernel/data/bins.hpp"
#include "kernel/data/pass_data.hpp"
#include "kernel/simd/batches.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// What a tile has to draw of one cluster: all of it, or some of its screen triangles.
struct ClusterDraw {
  std::uint32_t cluster_offset;
  std::uint16_t first_triangle;
  std::uint16_t triangle_count;  ///< 0 for the whole cluster.
};

/// Consecutive entries of a tile's bin, of one kind: either all must keep their order, or all have one depth comparison
/// and need not. The second kind is drawn from front to back, so that more of it is found hidden.
class ClusterDrawQueue {
 public:
  static constexpr std::size_t capacity = 1000;

  ClusterDrawQueue(const PassData& pass, std::byte* bin_memory) : pass_(pass), memory_(bin_memory) {}

  /// Returns false, and adds nothing, if the queue must be drawn and cleared before it takes the entry.
  bool add(BinEntry entry);

  void clear() { size_ = triangle_count_ = 0; }
  std::size_t size() const { return size_; }
  bool keeps_order() const { return kind_ == ordered_kind; }

  /// Returns the places of the cluster draws in the order in which to draw them. Places follow submission order.
  std::span<const std::uint16_t> sort();

  const ClusterDraw& operator[](std::size_t place) const { return draws_[place]; }

  /// The offsets of a cluster draw's screen triangles.
  std::span<const std::uint32_t> triangles_of(const ClusterDraw& cluster_draw) const {
    return {&triangles_[cluster_draw.first_triangle], cluster_draw.triangle_count};
  }

 private:
  static constexpr int ordered_kind = -1;

  bool begin_draw(std::uint32_t cluster_offset);

  const PassData& pass_;
  std::byte* memory_;
  int kind_ = ordered_kind;  ///< `ordered_kind`, or the depth comparison as a number.
  std::size_t size_ = 0;
  std::size_t triangle_count_ = 0;
  std::array<ClusterDraw, capacity> draws_;
  std::array<float, capacity> depths_;
  std::array<bool, capacity> is_masked_;
  std::array<std::uint16_t, capacity> order_;
  std::array<std::uint32_t, 4 * capacity + 1> triangles_;
  static_assert(4 * capacity <= UINT16_MAX, "Places of draws and triangles take 16 bits");
};

}  // namespace smalti::kernel::SMALTI_ISA
