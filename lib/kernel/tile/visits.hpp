#pragma once

#include <span>

#include "kernel/data/bins.hpp"
#include "kernel/data/pass_data.hpp"
#include "kernel/simd/batches.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// What a tile has to draw of one cluster: all of it, or some of its screen triangles.
struct Visit {
  std::uint32_t placement;
  std::uint16_t first_triangle;
  std::uint16_t triangle_count;  ///< 0 for the whole cluster.
};

/// A stretch of a bin: either draws that must keep their order, or draws with one depth comparison that need not.
/// The second kind is drawn from front to back, so that more of it is found hidden.
class VisitList {
 public:
  static constexpr std::size_t capacity = 1000;

  VisitList(const PassData& pass, std::byte* bin_memory) : pass_(pass), memory_(bin_memory) {}

  /// Returns false, and adds nothing, if the entry has to begin another list.
  bool add(BinEntry entry);

  void clear() { size_ = triangle_count_ = 0; }
  std::size_t size() const { return size_; }
  bool keeps_order() const { return kind_ == ordered_kind; }

  /// The visits' places in submission order, in the order in which to draw them.
  std::span<const std::uint16_t> sort();

  const Visit& operator[](std::size_t place) const { return visits_[place]; }

  /// The offsets of a visit's screen triangles.
  std::span<const std::uint32_t> triangles_of(const Visit& visit) const {
    return {&triangles_[visit.first_triangle], visit.triangle_count};
  }

 private:
  static constexpr int ordered_kind = -1;

  bool begin_visit(std::uint32_t placement);

  const PassData& pass_;
  std::byte* memory_;
  int kind_ = ordered_kind;  ///< Or else the depth comparison.
  std::size_t size_ = 0;
  std::size_t triangle_count_ = 0;
  std::array<Visit, capacity> visits_;
  std::array<float, capacity> depths_;
  std::array<std::uint16_t, capacity> order_;
  std::array<std::uint32_t, 4 * capacity + 1> triangles_;
};

}  // namespace smalti::kernel::SMALTI_ISA
