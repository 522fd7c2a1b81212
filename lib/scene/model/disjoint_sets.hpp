#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

namespace smalti::scene {

/// The connected components of a graph, as disjoint sets of its vertices.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t vertex_count) : parents_(vertex_count) {
    std::iota(parents_.begin(), parents_.end(), 0U);
  }

  void join(std::uint32_t a, std::uint32_t b) { parents_[root(a)] = root(b); }

  /// The vertex that stands for all those connected to `vertex`.
  std::uint32_t root(std::uint32_t vertex) {
    while (parents_[vertex] != vertex) {
      parents_[vertex] = parents_[parents_[vertex]];
      vertex = parents_[vertex];
    }
    return vertex;
  }

 private:
  std::vector<std::uint32_t> parents_;
};

}  // namespace smalti::scene
