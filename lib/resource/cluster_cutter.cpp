#include "base/assert.hpp"
#include "base/floats.hpp"
#include "resource/clusters.hpp"

namespace smalti::resource {

ClusterCutter::ClusterCutter(const GeometryReader& reader, ClusterPlan& plan) : reader_(reader), plan_(plan) {
  plan.clusters.clear();
  plan.vertices.clear();
  plan.primitives.clear();
  plan.numbers.clear();
  plan.dropped.clear();
  places_.fill(vacant);
}

inline std::uint8_t& ClusterCutter::entry_of(std::uint32_t vertex) {
  constexpr std::uint32_t golden_ratio = 0x9E3779B1;
  static_assert(std::tuple_size_v<decltype(places_)> == 1U << (32 - 23), "The hash's top bits index the table");
  std::size_t entry = (vertex * golden_ratio) >> 23U;
  while (places_[entry] != vacant && vertices_[places_[entry]] != vertex) {
    entry = (entry + 1) % places_.size();
  }
  return places_[entry];
}

void ClusterCutter::add(std::uint32_t number) {
  const CornerIndices corners = reader_.corners(number);
  std::size_t new_vertices = 0;
  for (const std::uint32_t vertex : corners) {
    if (entry_of(vertex) == vacant) {
      ++new_vertices;
      if (!is_finite(reader_.position(vertex))) {
        plan_.dropped.push_back(number);
        return;
      }
    }
  }
  if (size_.vertices + new_vertices > kernel::max_cluster_vertices ||
      size_.primitives == kernel::max_cluster_primitives) {
    close();
  }
  kernel::Primitive primitive = 0;
  for (std::size_t corner = 0; corner < corners.size(); ++corner) {
    std::uint8_t& place = entry_of(corners[corner]);
    if (place == vacant) {
      SMALTI_ASSERT(size_.vertices < vertices_.size());
      vertices_[size_.vertices] = corners[corner];
      place = static_cast<std::uint8_t>(size_.vertices++);
    }
    primitive |= place << (8 * corner);
  }
  plan_.primitives.push_back(primitive);
  plan_.numbers.push_back(number);
  ++size_.primitives;
}

void ClusterCutter::close() {
  if (size_.primitives > 0) {
    plan_.clusters.push_back(size_);
    plan_.vertices.insert(plan_.vertices.end(), vertices_.begin(), vertices_.begin() + size_.vertices);
    size_ = {};
    places_.fill(vacant);
  }
}

}  // namespace smalti::resource
