#include "io/mesh/mesh_builder.hpp"

#include <algorithm>
#include <bit>
#include <string>
#include <utility>

#include "io/common/file_limits.hpp"
#include "io/mesh/surface_steps.hpp"

namespace smalti::io {
namespace {

template <class Value>
std::vector<Value> values_at(std::span<const FaceCorner> corners, std::uint32_t FaceCorner::*index,
                             const std::vector<Value>& values, Value fallback) {
  return mapped(corners.first(values.empty() ? 0 : corners.size()), [&](const FaceCorner& corner) {
    return corner.*index == FaceCorner::absent ? fallback : values[corner.*index];
  });
}

// The surface of those vertices that `indices` use.
Surface extract(const Surface& vertices, std::vector<std::uint32_t> indices) {
  Surface surface = gather_vertices(vertices, compact(indices));
  surface.indices = std::move(indices);
  return surface;
}

void append(Surface surface, const Destination& destination, std::span<Shape> shapes) {
  surface.topology = destination.topology;
  surface.material = destination.material;
  if (!std::all_of(surface.normals.begin(), surface.normals.end(), is_usable)) {
    surface.normals = {};
  }
  shapes[destination.shape].surfaces.push_back(std::move(surface));
}

}  // namespace

MeshBuilder::MeshBuilder(Surface attributes) : attributes_(std::move(attributes)) {
  limits::vertices.check(attributes_.positions.size());
  vertices_.resize(attributes_.positions.size());
}

void MeshBuilder::add(const Destination& destination, std::span<const FaceCorner> corners) {
  const std::size_t for_lines_or_points = destination.topology == Topology::lines ? 2 : 1;
  if (corners.size() < (destination.topology == Topology::triangles ? 3 : for_lines_or_points)) {
    ++too_short_;
    return;
  }
  ring_.clear();
  for (const FaceCorner& corner : corners) {
    ring_.push_back(vertex_for(corner));
  }
  std::vector<std::uint32_t>& indices = indices_[destination];
  if (destination.topology == Topology::triangles) {
    triangulate(attributes_.positions, ring_, indices);
  } else if (destination.topology == Topology::lines) {
    for (std::size_t end = 1; end < ring_.size(); ++end) {
      indices.insert(indices.end(), {ring_[end - 1], ring_[end]});
    }
  } else {
    indices.insert(indices.end(), ring_.begin(), ring_.end());
  }
}

std::uint32_t MeshBuilder::vertex_for(const FaceCorner& corner) {
  FaceCorner& first = vertices_[corner.position];
  if (first.position == FaceCorner::absent) {
    first = corner;
  }
  if (first == corner) {
    return corner.position;
  }
  const std::size_t first_count = vertices_.size() - further_corners_.keys().size();
  const std::size_t vertex = first_count + further_corners_.add(std::bit_cast<KeySet<4>::Key>(corner));
  if (vertex == vertices_.size()) {
    limits::vertices.check(vertex);
    vertices_.push_back(corner);
    attributes_.positions.push_back(attributes_.positions[corner.position]);
  }
  return static_cast<std::uint32_t>(vertex);
}

Surface MeshBuilder::take_vertices() {
  const std::vector<FaceCorner> corners = std::move(vertices_);
  Surface given = std::move(attributes_);
  return {.positions = std::move(given.positions),
          .normals = values_at(corners, &FaceCorner::normal, given.normals, {}),
          .uvs = values_at(corners, &FaceCorner::uv, given.uvs, {}),
          .colors = values_at(corners, &FaceCorner::color, given.colors, {1, 1, 1})};
}

void MeshBuilder::finish(std::span<Shape> shapes, LoadContext& context) && {
  if (too_short_ > 0) {
    context.warn("faces or lines with too few corners are left out: " + std::to_string(too_short_));
  }
  Surface whole = take_vertices();
  std::vector<std::pair<Destination, std::size_t>> triangle_runs;
  for (auto& [destination, indices] : indices_) {
    if (destination.topology != Topology::triangles) {
      append(extract(whole, std::move(indices)), destination, shapes);
      continue;
    }
    triangle_runs.emplace_back(destination, indices.size());
    if (whole.indices.empty()) {
      whole.indices = std::move(indices);
    } else {
      whole.indices.insert(whole.indices.end(), indices.begin(), indices.end());
    }
  }
  indices_.clear();
  if (triangle_runs.empty()) {
    return;
  }

  complete_normals(whole, context);
  if (triangle_runs.size() == 1) {
    append(std::move(whole), triangle_runs[0].first, shapes);
    return;
  }
  auto first = whole.indices.begin();
  for (const auto& [destination, count] : triangle_runs) {
    const auto last = first + static_cast<std::ptrdiff_t>(count);
    append(extract(whole, {first, last}), destination, shapes);
    first = last;
  }
}

Surface as_point_cloud(Surface attributes) {
  attributes.topology = Topology::points;
  if (attributes.uvs.size() != attributes.positions.size()) {
    attributes.uvs.clear();
  }
  const std::vector<Vec3>& normals = attributes.normals;
  if (normals.size() != attributes.positions.size() || std::none_of(normals.begin(), normals.end(), is_usable)) {
    attributes.normals.clear();
  }
  return attributes;
}

}  // namespace smalti::io
