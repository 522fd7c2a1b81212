#pragma once

#include <vector>

#include "frame/draw_store.hpp"
#include "resource/prepared_mesh.hpp"

namespace smalti::frame {

/// This frame's copies of a list's borrowed geometry and pixels, in memory that is kept from frame to frame.
class BorrowedData {
 public:
  /// Throws Error for an index that is out of range.
  void read(const detail::DrawStore& store, parallel::Threads& threads);

  /// In the order of DrawStore::borrowed_geometry.
  const kernel::MeshData* meshes() const { return mesh_data_.data(); }

  /// The texels of any texture in the list that was read, or null for no texture.
  const kernel::TextureData* texels_of(const Texture& texture) const;

  /// The primitives that are not finite, in all instances.
  std::uint64_t dropped() const { return dropped_; }

  std::size_t bytes() const;

 private:
  struct MeshSlot {
    detail::PreparedMesh mesh;
    std::vector<resource::ClusterPlan> plans;
  };

  const detail::DrawStore* store_ = nullptr;
  std::vector<MeshSlot> meshes_;
  std::vector<kernel::MeshData> mesh_data_;
  std::vector<resource::MipChain> textures_;
  std::uint64_t dropped_ = 0;
};

}  // namespace smalti::frame
