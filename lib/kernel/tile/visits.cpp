#include "kernel/tile/visits.hpp"

#include "kernel/geometry/bin.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

constexpr int digit_bits = 6;
constexpr std::size_t digit_count = 1U << digit_bits;
constexpr int place_bits = 16;

/// One pass of a radix sort, which keeps the order of equal digits.
void sort_by_digit(const std::uint32_t* keys, std::size_t count, int shift, std::uint32_t* sorted) {
  std::array<std::uint16_t, digit_count> starts{};
  for (std::size_t place = 0; place < count; ++place) {
    ++starts[(keys[place] >> shift) % digit_count];
  }
  std::uint16_t total = 0;
  for (std::uint16_t& start : starts) {
    const std::uint16_t size = start;
    start = total;
    total += size;
  }
  for (std::size_t place = 0; place < count; ++place) {
    sorted[starts[(keys[place] >> shift) % digit_count]++] = keys[place];
  }
}

}  // namespace

bool VisitList::begin_visit(std::uint32_t placement_offset) {
  const auto& placement = item_at<ClusterInstance>(memory_, placement_offset);
  const Program& program = pass_.programs[placement.program];
  const int kind = program.path == Path::ordered ? ordered_kind : static_cast<int>(program.state->depth_compare);
  if (size_ == capacity || (size_ > 0 && kind != kind_)) {
    return false;
  }
  SMALTI_PREFETCH(&placement.cluster->vertex_count);
  SMALTI_PREFETCH(&placement.cluster->cone);
  SMALTI_PREFETCH(pass_.draws.data() + placement.draw);
  SMALTI_PREFETCH(pass_.models + placement.model);
  kind_ = kind;
  depths_[size_] = placement.nearest;
  visits_[size_++] = {placement_offset, static_cast<std::uint16_t>(triangle_count_), 0};
  return true;
}

bool VisitList::add(BinEntry entry) {
  if ((entry & whole_cluster) != 0) {
    return begin_visit(entry - whole_cluster);
  }
  const std::uint32_t placement = item_at<ScreenTriangle>(memory_, entry).placement;
  const bool continues = size_ > 0 && visits_[size_ - 1].placement == placement;
  if (triangle_count_ + 1 == triangles_.size() || !(continues || begin_visit(placement))) {
    return false;
  }
  triangles_[triangle_count_++] = entry;
  ++visits_[size_ - 1].triangle_count;
  return true;
}

/// The order only has to be good, not right, so depths are rounded to two digits.
std::span<const std::uint16_t> VisitList::sort() {
  float nearest = 1;
  float farthest = -1;
  for (std::size_t place = 0; place < size_; ++place) {
    order_[place] = static_cast<std::uint16_t>(place);
    const float depth = depths_[place];
    nearest = depth < nearest && depth >= -1 ? depth : nearest;
    farthest = depth > farthest && depth <= 1 ? depth : farthest;
  }
  if (keeps_order() || farthest <= nearest) {
    return {order_.data(), size_};
  }
  std::array<std::uint32_t, capacity> keys;
  std::array<std::uint32_t, capacity> half_sorted;
  for (std::size_t place = 0; place < size_; ++place) {
    const float share = (depths_[place] - nearest) / (farthest - nearest);
    const float above_zero = share > 0 ? share : 0;
    const float level = (above_zero < 1 ? above_zero : 1) * (digit_count * digit_count - 1);
    keys[place] = static_cast<std::uint32_t>(level) << place_bits | static_cast<std::uint32_t>(place);
  }
  sort_by_digit(keys.data(), size_, place_bits, half_sorted.data());
  sort_by_digit(half_sorted.data(), size_, place_bits + digit_bits, keys.data());
  for (std::size_t place = 0; place < size_; ++place) {
    order_[place] = static_cast<std::uint16_t>(keys[place]);
  }
  return {order_.data(), size_};
}

}  // namespace smalti::kernel::SMALTI_ISA
