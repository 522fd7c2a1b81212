#include "frame/draw_store.hpp"

#include <algorithm>
#include <bit>

#include "base/checks.hpp"
#include "base/material_maps.hpp"
#include "resource/prepared_mesh.hpp"

namespace smalti::detail {

namespace {

/// The most instances in one list.
constexpr std::size_t max_instances = INT32_MAX;

/// The numbers of a mesh's primitives that lie wholly within a range of its indices.
IndexRange primitives_within(const PreparedMesh& mesh, const IndexRange& range) {
  resource::check_range(range, mesh.element_count());
  const Topology topology = mesh.topology();
  std::size_t step = 1;
  if (topology == Topology::triangles || topology == Topology::lines) {
    step = topology == Topology::triangles ? 3 : 2;
  }
  require(range.first % step == 0 && (topology != Topology::triangle_fan || range.first == 0), "DrawOptions::range",
          "does not begin at a primitive");
  const bool is_open = topology == Topology::line_loop && range.count < mesh.element_count();
  return {range.first / step, resource::count_primitives(is_open ? Topology::line_strip : topology, range.count)};
}

/// Makes a draw of a whole mesh take only some primitives, and where they are in order only their clusters.
void narrow(kernel::Draw& draw, const PreparedMesh& mesh, const IndexRange& primitives) {
  draw.partial = true;
  draw.first_primitive = static_cast<std::uint32_t>(primitives.first);
  draw.primitive_count = static_cast<std::uint32_t>(primitives.count);
  if (mesh.keeps_order()) {
    const std::span clusters(mesh.data().clusters, mesh.data().cluster_count);
    const auto first = std::partition_point(clusters.begin(), clusters.end(), [&](const kernel::Cluster& cluster) {
      return cluster.numbers[cluster.primitive_count - 1] < primitives.first;
    });
    const auto end = std::partition_point(first, clusters.end(), [&](const kernel::Cluster& cluster) {
      return cluster.numbers[0] < primitives.first + primitives.count;
    });
    draw.first_cluster = static_cast<std::uint32_t>(first - clusters.begin());
    draw.cluster_count = static_cast<std::uint32_t>(end - first);
  }
}

/// Draws that match one DrawState have the same hash.
std::size_t hash_of_draw_state(const Material& material, const RasterState& state) {
  std::size_t hash = 0;
  const auto add_word = [&hash](std::size_t word) { hash = std::rotl(hash ^ word, 23) * 0x9E3779B97F4A7C15; };
  const auto add_floats = [&](std::initializer_list<float> values) {
    for (const float value : values) {
      add_word(std::bit_cast<std::uint32_t>(value));
    }
  };
  for (const MapSlot& slot : map_slots) {
    add_word(std::bit_cast<std::size_t>(Access::of((material.*slot.field).texture)));
  }
  add_word(std::bit_cast<std::size_t>(Access::of(material.shader)));
  const auto& t = material.base_map.transform;
  add_floats({t[0], t[2], t[4], t[5], material.alpha_cutoff, material.shininess, material.specular.r, material.metallic,
              material.roughness, material.emissive.r, material.emissive.g, material.emissive.b, state.point_size,
              state.line_width, state.polygon_offset.units, state.clip_planes[0].x, state.clip_planes[0].w});
  const Rect scissor = state.scissor.value_or(Rect{});
  for (const int value : {static_cast<int>(material.shading), int{state.stencil.reference}, scissor.x, scissor.y,
                          scissor.width, scissor.height}) {
    add_word(static_cast<std::size_t>(value));
  }
  return hash;
}

/// Afterwards, adding that many items cannot throw.
template <class Item>
void make_room(std::vector<Item>& items, std::size_t more) {
  if (items.capacity() - items.size() < more) {
    items.reserve(std::max(items.size() + more, 2 * items.size()));
  }
}

}  // namespace

void DrawStore::add(const Mesh& mesh, const Request& request) {
  static const PreparedMesh no_mesh;
  const std::shared_ptr<const PreparedMesh>& shared = Access::of(mesh);
  const PreparedMesh& prepared = shared ? *shared : no_mesh;
  kernel::Draw draw{.mesh = &prepared.data(), .cluster_count = prepared.data().cluster_count};
  IndexRange primitives{0, mesh.primitive_count()};
  if (request.options.range) {
    primitives = primitives_within(prepared, *request.options.range);
    narrow(draw, prepared, primitives);
  }
  make_room(meshes_, 1);
  append(draw, prepared.layout(), request);
  if (meshes_.empty() || meshes_.back() != shared) {
    meshes_.push_back(shared);
  }
  const auto dropped_before = [&](std::size_t number) {
    return std::lower_bound(prepared.dropped().begin(), prepared.dropped().end(), number);
  };
  submitted += primitives.count * request.instances();
  dropped +=
      static_cast<std::size_t>(dropped_before(primitives.first + primitives.count) - dropped_before(primitives.first)) *
      request.instances();
}

void DrawStore::add(const Geometry& geometry, const Request& request) {
  const resource::GeometryReader reader(geometry, request.options.range);
  make_room(borrowed_geometry, 1);
  append({.borrowed = static_cast<std::uint32_t>(borrowed_geometry.size()),
          .cluster_count = static_cast<std::uint32_t>(PreparedMesh::most_quick_clusters(reader.primitive_count()))},
         reader.layout(), request);
  borrowed_geometry.push_back({reader, request.instances()});
  submitted += reader.primitive_count() * request.instances();
}

void DrawStore::append(kernel::Draw draw, const kernel::VertexLayout& vertices, const Request& request) {
  require_finite(request.material.base_color, "Material::base_color");
  if (request.instances() > max_instances - models.size()) {
    reject("DrawOptions::instances", "takes the list past its limit of " + std::to_string(max_instances) + " instances",
           ErrorCode::limit_exceeded);
  }
  make_room(draws, 1);
  make_room(work_starts, 1);
  make_room(models, request.instances());
  draw.program = draw_state_for(vertices, request);
  draw.first_model = static_cast<std::uint32_t>(models.size());
  draw.id = request.options.id;
  draw.base_color = request.material.base_color;

  frame::DrawState& draw_state = draw_states[draw.program];
  draw_state.base_color_varies |= draw.base_color != draw_state.material.base_color;
  if (request.options.instances.empty()) {
    models.push_back(request.model);
  }
  const bool is_placed = request.model != Mat4{};
  for (const Mat4& instance : request.options.instances) {
    models.push_back(is_placed ? request.model * instance : instance);
  }
  work_starts.push_back(work_starts.back() + std::uint64_t{draw.cluster_count} * request.instances());
  draws.push_back(draw);
}

std::uint32_t DrawStore::draw_state_for(const kernel::VertexLayout& vertices, const Request& request) {
  const auto matches = [&](std::uint32_t draw_state) {
    return draw_states[draw_state].matches(request.material, request.state, vertices);
  };
  if (!draws.empty() && matches(draws.back().program)) {
    return draws.back().program;
  }
  // The hash leaves out rarer fields. Giving up after a few collisions keeps adding quick, and at worst stores a
  // draw state twice.
  constexpr int most_tries = 8;
  const std::size_t hash = hash_of_draw_state(request.material, request.state);
  int tries = 0;
  for (auto entry = draw_states_by_hash_.find(hash);
       entry != draw_states_by_hash_.end() && entry->first == hash && tries < most_tries; ++entry, ++tries) {
    if (matches(entry->second)) {
      return entry->second;
    }
  }
  const std::uint32_t draw_state = add_draw_state(vertices, request);
  if (tries < most_tries) {
    draw_states_by_hash_.emplace(hash, draw_state);
  }
  return draw_state;
}

std::uint32_t DrawStore::add_draw_state(const kernel::VertexLayout& vertices, const Request& request) {
  check_material(request.material);
  frame::check_raster_state(request.state);
  draw_states.push_back({request.material, request.state, vertices});
  const auto note = [this](const TextureMap& map) {
    const TextureSource* const source = Access::of(map.texture);
    if (source != nullptr && source->borrowed.data != nullptr) {
      borrowed_textures.try_emplace(source, borrowed_textures.size());
    }
  };
  for (const MapSlot& slot : map_slots) {
    note(request.material.*slot.field);
  }
  if (const ShaderSource* const shader = Access::of(request.material.shader)) {
    std::for_each(shader->options.maps.begin(), shader->options.maps.end(), note);
  }
  return static_cast<std::uint32_t>(draw_states.size() - 1);
}

void DrawStore::clear() noexcept {
  draws.clear();
  work_starts.resize(1);
  models.clear();
  draw_states.clear();
  borrowed_geometry.clear();
  borrowed_textures.clear();
  submitted = 0;
  dropped = 0;
  draw_states_by_hash_.clear();
  meshes_.clear();
}

}  // namespace smalti::detail
