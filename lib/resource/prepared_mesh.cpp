#include "resource/prepared_mesh.hpp"

#include <algorithm>
#include <numeric>

#include "base/checks.hpp"

namespace smalti::detail {

namespace {

using resource::ClusterPlan;

/// Counts of what some pieces hold, which are also the places where the next piece begins.
struct MeshCounts {
  std::size_t clusters = 0;
  std::size_t vertices = 0;
  std::size_t primitives = 0;
};

/// The arrays of a mesh. `numbers` follows `primitives` in memory, and so serves as its padding.
struct MeshArrays {
  kernel::Cluster* clusters;
  Vec4* positions;
  Vec4* attributes;
  kernel::Primitive* primitives;
  std::uint32_t* numbers;
};

MeshArrays allocate_arrays(platform::Memory& memory, const MeshCounts& total, std::size_t stride) {
  if (total.vertices * std::max<std::size_t>(stride, 1) > kernel::max_mesh_values) {
    reject("Geometry", "needs more than the limit of 32 GiB for its attributes", ErrorCode::limit_exceeded);
  }
  // The attributes follow the positions, and so serve as their padding if there are enough.
  const std::size_t padding = kernel::cluster_padding - std::min(total.vertices * stride, kernel::cluster_padding);
  const std::size_t positions = total.vertices + padding;
  memory.reserve(total.clusters * sizeof(kernel::Cluster) + (positions + total.vertices * stride) * sizeof(Vec4) +
                 (2 * total.primitives + kernel::cluster_padding) * sizeof(std::uint32_t));
  MeshArrays arrays{};
  arrays.clusters = memory.as<kernel::Cluster>();
  arrays.positions = reinterpret_cast<Vec4*>(arrays.clusters + total.clusters);
  arrays.attributes = arrays.positions + positions;
  arrays.primitives = reinterpret_cast<kernel::Primitive*>(arrays.attributes + total.vertices * stride);
  arrays.numbers = reinterpret_cast<std::uint32_t*>(arrays.primitives + total.primitives);
  // Arbitrary bits could be subnormal numbers, which are slow to transform.
  std::fill_n(arrays.positions + total.vertices, padding, Vec4{0, 0, 0, 1});
  return arrays;
}

void copy_piece(const resource::GeometryReader& reader, const ClusterPlan& plan, const MeshArrays& arrays,
                MeshCounts at, bool with_cones) {
  const auto stride = static_cast<std::size_t>(reader.layout().stride);
  std::copy(plan.primitives.begin(), plan.primitives.end(), arrays.primitives + at.primitives);
  std::copy(plan.numbers.begin(), plan.numbers.end(), arrays.numbers + at.primitives);
  const std::uint32_t* sources = plan.vertices.data();
  for (const resource::ClusterSize& size : plan.clusters) {
    Vec4* const positions = arrays.positions + at.vertices;
    Vec4* const attributes = arrays.attributes + at.vertices * stride;
    reader.copy({sources, size.vertices}, positions, attributes);
    kernel::Cluster& cluster = arrays.clusters[at.clusters];
    cluster = {{},
               {},
               {},
               positions,
               attributes,
               arrays.primitives + at.primitives,
               arrays.numbers + at.primitives,
               static_cast<std::uint32_t>(at.vertices),
               size.vertices,
               size.primitives};
    resource::enclose(cluster);
    if (with_cones) {
      resource::fit_cone(cluster);
    }
    sources += size.vertices;
    at = {at.clusters + 1, at.vertices + size.vertices, at.primitives + size.primitives};
  }
}

/// The primitives in the order in which they are dealt to the pieces.
std::vector<std::uint32_t> thorough_order(const resource::GeometryReader& reader, parallel::Threads& threads) {
  if (reader.layout().kind != kernel::PrimitiveKind::triangle || reader.primitive_count() > PreparedMesh::piece_size) {
    return resource::in_spatial_order(reader, threads);
  }
  std::vector<std::uint32_t> order(reader.primitive_count());
  std::iota(order.begin(), order.end(), 0);
  return order;
}

}  // namespace

void PreparedMesh::prepare(const resource::GeometryReader& reader, Preparation preparation, parallel::Threads& threads,
                           std::vector<ClusterPlan>& plans) {
  const std::size_t count = reader.primitive_count();
  layout_ = reader.layout();
  topology_ = reader.topology();
  element_count_ = reader.element_count();
  // Connected lines keep their order for the sake of dashes, and clip space has no distances to find neighbours by.
  keeps_order_ = preparation == Preparation::quick || layout_.connected || layout_.clip_space ||
                 resource::most_clusters(count) <= 1;
  data_ = {.has_cones = !keeps_order_ && layout_.kind == kernel::PrimitiveKind::triangle};

  const std::vector<std::uint32_t> order =
      keeps_order_ ? std::vector<std::uint32_t>() : thorough_order(reader, threads);
  const std::size_t pieces = (count + piece_size - 1) / piece_size;
  plans.resize(std::max(plans.size(), pieces));
  threads.for_each(pieces, [&](std::size_t piece, std::size_t) {
    const std::size_t begin = count * piece / pieces;
    const std::size_t end = count * (piece + 1) / pieces;
    resource::ClusterCutter cutter(reader, plans[piece]);
    if (data_.has_cones) {
      resource::add_as_meshlets(reader, std::span(order).subspan(begin, end - begin), cutter);
    } else {
      for (std::size_t place = begin; place < end; ++place) {
        cutter.add(keeps_order_ ? static_cast<std::uint32_t>(place) : order[place]);
      }
    }
    cutter.close();
  });
  lay_out(reader, std::span(plans).first(pieces), threads);
}

void PreparedMesh::lay_out(const resource::GeometryReader& reader, std::span<const ClusterPlan> plans,
                           parallel::Threads& threads) {
  std::vector<MeshCounts> starts;
  MeshCounts total;
  dropped_.clear();
  for (const ClusterPlan& plan : plans) {
    starts.push_back(total);
    total = {total.clusters + plan.clusters.size(), total.vertices + plan.vertices.size(),
             total.primitives + plan.primitives.size()};
    dropped_.insert(dropped_.end(), plan.dropped.begin(), plan.dropped.end());
  }
  std::sort(dropped_.begin(), dropped_.end());
  const MeshArrays arrays = allocate_arrays(memory_, total, static_cast<std::size_t>(layout_.stride));
  threads.for_each(plans.size(), [&](std::size_t piece, std::size_t) {
    copy_piece(reader, plans[piece], arrays, starts[piece], data_.has_cones);
  });
  data_.clusters = arrays.clusters;
  data_.cluster_count = static_cast<std::uint32_t>(total.clusters);
}

}  // namespace smalti::detail
