#include "kernel/tile/cluster_draw_queue.hpp"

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

bool ClusterDrawQueue::begin_draw(std::uint32_t cluster_offset) {
  const auto& cluster_instance = item_at<ClusterInstance>(memory_, cluster_offset);
  const Program& program = pass_.programs[cluster_instance.program];
  const int kind = program.path == Path::ordered ? ordered_kind : static_cast<int>(program.state->depth_compare);
  if (size_ == capacity || (size_ > 0 && kind != kind_)) {
    return false;
  }
  SMALTI_PREFETCH(&cluster_instance.cluster->vertex_count);
  SMALTI_PREFETCH(&cluster_instance.cluster->cone);
  SMALTI_PREFETCH(pass_.draws.data() + cluster_instance.draw);
  SMALTI_PREFETCH(pass_.models + cluster_instance.model);
  kind_ = kind;
  SMALTI_ASSERT(size_ < capacity);
  depths_[size_] = cluster_instance.nearest;
  is_masked_[size_] = program.path == Path::masked;
  draws_[size_++] = {cluster_offset, static_cast<std::uint16_t>(triangle_count_), 0};
  return true;
}

bool ClusterDrawQueue::add(BinEntry entry) {
  if ((entry & whole_cluster) != 0) {
    return begin_draw(entry - whole_cluster);
  }
  const std::uint32_t cluster_offset = item_at<ScreenTriangle>(memory_, entry).cluster_offset;
  const bool continues = size_ > 0 && draws_[size_ - 1].cluster_offset == cluster_offset;
  if (triangle_count_ + 1 == triangles_.size() || !(continues || begin_draw(cluster_offset))) {
    return false;
  }
  SMALTI_ASSERT(size_ > 0 && triangle_count_ < triangles_.size());
  triangles_[triangle_count_++] = entry;
  ++draws_[size_ - 1].triangle_count;
  return true;
}

/// Any order gives the same picture, so depths are rounded to two digits of the radix sort. Masked clusters take
/// the last eighth of its keys, since they sample a texture for each fragment that is not yet hidden.
std::span<const std::uint16_t> ClusterDrawQueue::sort() {
  float nearest = 1;
  float farthest = -1;
  std::size_t masked = 0;
  for (std::size_t place = 0; place < size_; ++place) {
    order_[place] = static_cast<std::uint16_t>(place);
    masked += is_masked_[place] ? 1 : 0;
    const float depth = depths_[place];
    nearest = depth < nearest && depth >= -1 ? depth : nearest;
    farthest = depth > farthest && depth <= 1 ? depth : farthest;
  }
  if (keeps_order() || (farthest <= nearest && (masked == 0 || masked == size_))) {
    return {order_.data(), size_};
  }
  constexpr float last = digit_count * digit_count - 1;
  constexpr float first_masked = (last + 1) * 7 / 8;
  std::array<std::uint32_t, capacity> keys;
  std::array<std::uint32_t, capacity> half_sorted;
  for (std::size_t place = 0; place < size_; ++place) {
    const float share = (depths_[place] - nearest) / (farthest - nearest);
    const float above_zero = share > 0 ? share : 0;
    const float within = above_zero < 1 ? above_zero : 1;
    const float level = is_masked_[place] ? first_masked + within * (last - first_masked) : within * (first_masked - 1);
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
