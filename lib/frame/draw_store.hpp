#pragma once

#include <memory>
#include <unordered_map>
#include <vector>

#include "frame/draw_state.hpp"
#include "kernel/data/pass_data.hpp"
#include "resource/access.hpp"
#include "resource/geometry_reader.hpp"

namespace smalti::detail {

/// What a DrawList holds, in the form that kernels read, so that a frame does no work for each draw before its threads
/// have started.
class DrawStore {
 public:
  struct BorrowedGeometry {
    resource::GeometryReader reader;
    std::size_t instances;
  };

  /// What every draw says besides its geometry.
  struct Request {
    const Mat4& model;
    const Material& material;
    const RasterState& state;
    const DrawOptions& options;

    std::size_t instances() const { return options.instances.empty() ? 1 : options.instances.size(); }
  };

  void add(const Mesh& mesh, const Request& request);
  void add(const Geometry& geometry, const Request& request);
  void clear() noexcept;

  std::vector<kernel::Draw> draws;
  std::vector<std::uint64_t> work_starts{0};
  std::vector<Mat4> models;
  std::vector<frame::DrawState> draw_states;
  std::vector<BorrowedGeometry> borrowed_geometry;
  std::unordered_map<const TextureSource*, std::size_t> borrowed_textures;  ///< Each with its number, from 0.
  std::uint64_t submitted = 0;
  std::uint64_t dropped = 0;  ///< Primitives of meshes that are not finite.

 private:
  void append(kernel::Draw draw, const kernel::VertexLayout& vertices, const Request& request);
  std::uint32_t draw_state_for(const kernel::VertexLayout& vertices, const Request& request);
  std::uint32_t add_draw_state(const kernel::VertexLayout& vertices, const Request& request);

  std::unordered_multimap<std::size_t, std::uint32_t> draw_states_by_hash_;
  std::vector<std::shared_ptr<const PreparedMesh>> meshes_;
};

}  // namespace smalti::detail
