#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include <smalti/scene.hpp>

namespace smalti::io {

/// `values[i]` for each i of `selection`; nothing if there are no values.
template <class Value>
std::vector<Value> gather(const std::vector<Value>& values, std::span<const std::uint32_t> selection) {
  std::vector<Value> gathered(values.empty() ? 0 : selection.size());
  for (std::size_t index = 0; index < gathered.size(); ++index) {
    gathered[index] = values[selection[index]];
  }
  return gathered;
}

/// A surface of the selected vertices, with their positions, normals, first texture coordinates and colours.
Surface gather_vertices(const Surface& surface, std::span<const std::uint32_t> selection);

/// Renumbers `indices` from 0 without gaps, and returns the old number of each new one. Its cost does not depend on how
/// large the old numbers are.
std::vector<std::uint32_t> compact(std::span<std::uint32_t> indices);

}  // namespace smalti::io
