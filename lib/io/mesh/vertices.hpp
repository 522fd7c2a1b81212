#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include <smalti/scene.hpp>

namespace smalti::io {

/// `convert(value)` for each of `values`, in order.
template <class Values, class Convert>
auto mapped(const Values& values, const Convert& convert) {
  std::vector<decltype(convert(values[0]))> results(values.size());
  std::transform(values.begin(), values.end(), results.begin(), convert);
  return results;
}

/// `values[i]` for each i of `selection`; nothing if there are no values.
template <class Value>
std::vector<Value> gather(const std::vector<Value>& values, std::span<const std::uint32_t> selection) {
  return mapped(selection.first(values.empty() ? 0 : selection.size()), [&](std::uint32_t at) { return values[at]; });
}

/// A surface of the selected vertices, with their positions, normals, first texture coordinates and colours.
Surface gather_vertices(const Surface& surface, std::span<const std::uint32_t> selection);

/// Renumbers `indices` from 0 without gaps, and returns the old number of each new one. Its cost does not depend on how
/// large the old numbers are.
std::vector<std::uint32_t> compact(std::span<std::uint32_t> indices);

}  // namespace smalti::io
