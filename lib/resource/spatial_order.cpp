// Hamilton, "Compact Hilbert indices" (2006). Unlike meshoptimizer's Morton curve, the Hilbert curve never jumps, so
// any stretch of it makes a compact cluster.

#include <algorithm>
#include <bit>
#include <cfloat>
#include <numeric>

#include "base/floats.hpp"
#include "resource/clusters.hpp"

namespace smalti::resource {

namespace {

constexpr unsigned curve_levels = 10;

/// Within a cube, the curve's orientation is one of 8 corners to enter at and one of 3 axes to leave along. This table
/// maps `orientation * 8 + octant` to `the octant's orientation * 8 + its place along the curve`.
constexpr auto hilbert_steps = [] {
  const auto rotated_left = [](unsigned bits, unsigned by) { return (bits << by % 3 | bits >> (3 - by % 3)) & 7U; };
  const auto gray_code = [](unsigned place) { return place ^ place >> 1U; };
  std::array<std::uint8_t, std::size_t{3} * 8 * 8> steps{};
  for (unsigned index = 0; index < steps.size(); ++index) {
    const unsigned axis = index / 64;
    const unsigned corner = index / 8 % 8;
    const unsigned place = index % 8;
    const unsigned entry = place == 0 ? 0 : gray_code((place - 1) & ~1U);
    const auto turn = place == 0 ? 0 : static_cast<unsigned>(std::countr_one((place - 1) | 1U));
    steps[index - place + (rotated_left(gray_code(place), axis + 1) ^ corner)] =
        static_cast<std::uint8_t>((axis + turn + 1) % 3 * 64 + (corner ^ rotated_left(entry, axis + 1)) * 8 + place);
  }
  return steps;
}();

/// The place along the curve of a point in the unit cube.
std::uint32_t hilbert_index(const Vec3& point) {
  const auto cell = [](float share) { return static_cast<unsigned>(share * ((1U << curve_levels) - 1)); };
  const std::array cells{cell(point.x), cell(point.y), cell(point.z)};
  std::uint32_t index = 0;
  unsigned step = 0;
  for (unsigned level = curve_levels; level-- > 0;) {
    const unsigned octant = (cells[0] >> level & 1U) | (cells[1] >> level & 1U) << 1U | (cells[2] >> level & 1U) << 2U;
    step = hilbert_steps[(step & ~7U) | octant];
    index = index << 3U | (step & 7U);
  }
  return index;
}

/// Only the order matters, and an eighth of each corner keeps sums and differences finite.
Vec3 scaled_centre_of(const GeometryReader& reader, std::size_t primitive) {
  Vec3 centre;
  for (const std::uint32_t vertex : reader.corners(primitive)) {
    const Vec4 position = reader.position(vertex);
    centre = centre + (is_finite(position) ? xyz(position) / 8 : Vec3{});
  }
  return centre;
}

/// The places of the keys in ascending order, by a radix sort.
std::vector<std::uint32_t> order_of(const std::vector<std::uint32_t>& keys) {
  constexpr unsigned digits = 1U << curve_levels;
  std::vector<std::uint32_t> order(keys.size());
  std::vector<std::uint32_t> sorted(keys.size());
  std::iota(order.begin(), order.end(), 0);
  for (unsigned shift = 0; shift < 3 * curve_levels; shift += curve_levels) {
    std::array<std::uint32_t, digits> starts{};
    for (const std::uint32_t key : keys) {
      ++starts[(key >> shift) % digits];
    }
    std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), 0U);
    for (const std::uint32_t place : order) {
      sorted[starts[(keys[place] >> shift) % digits]++] = place;
    }
    order.swap(sorted);
  }
  return order;
}

}  // namespace

std::vector<std::uint32_t> in_spatial_order(const GeometryReader& reader, parallel::Threads& threads) {
  const std::size_t count = reader.primitive_count();
  const auto for_each_primitive = [&](const auto& body) {
    constexpr std::size_t per_task = 65536;
    threads.for_each((count + per_task - 1) / per_task, [&](std::size_t task, std::size_t) {
      for (std::size_t number = task * per_task; number < std::min(count, (task + 1) * per_task); ++number) {
        body(number);
      }
    });
  };
  std::vector<Vec3> centres(count);
  for_each_primitive([&](std::size_t number) { centres[number] = scaled_centre_of(reader, number); });
  Vec3 low{FLT_MAX, FLT_MAX, FLT_MAX};
  Vec3 high = -low;
  for (const Vec3& centre : centres) {
    low = {std::min(low.x, centre.x), std::min(low.y, centre.y), std::min(low.z, centre.z)};
    high = {std::max(high.x, centre.x), std::max(high.y, centre.y), std::max(high.z, centre.z)};
  }
  const float side = std::max({high.x - low.x, high.y - low.y, high.z - low.z, FLT_MIN});
  std::vector<std::uint32_t> keys(count);
  for_each_primitive([&](std::size_t number) { keys[number] = hilbert_index((centres[number] - low) / side); });
  centres = std::vector<Vec3>();
  return order_of(keys);
}

}  // namespace smalti::resource
