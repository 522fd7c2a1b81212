#include "frame/borrowed.hpp"

#include <algorithm>

namespace smalti::frame {

void BorrowedData::read(const detail::DrawStore& store, parallel::Threads& threads) {
  store_ = &store;
  textures_.resize(std::max(textures_.size(), store.borrowed_textures.size()));
  for (const auto& [source, number] : store.borrowed_textures) {
    textures_[number].build(source->borrowed, {kernel::ChannelType::unorm15, rgba_channels}, false, threads);
  }

  // Small geometries go to one thread each, and large ones to all in turn.
  const auto& geometries = store.borrowed_geometry;
  const auto is_large = [&](std::size_t number) {
    return geometries[number].reader.primitive_count() > detail::PreparedMesh::piece_size;
  };
  const auto prepare = [&](std::size_t number, parallel::Threads& on) {
    meshes_[number].mesh.prepare(geometries[number].reader, Preparation::quick, on, meshes_[number].plans);
  };
  meshes_.resize(std::max(meshes_.size(), geometries.size()));
  threads.for_each(geometries.size(), [&](std::size_t number, std::size_t) {
    if (!is_large(number)) {
      parallel::Threads this_thread(1);
      prepare(number, this_thread);
    }
  });
  mesh_data_.clear();
  dropped_ = 0;
  for (std::size_t number = 0; number < geometries.size(); ++number) {
    if (is_large(number)) {
      prepare(number, threads);
    }
    mesh_data_.push_back(meshes_[number].mesh.data());
    dropped_ += meshes_[number].mesh.dropped().size() * geometries[number].instances;
  }
}

const kernel::TextureData* BorrowedData::texels_of(const Texture& texture) const {
  const detail::TextureSource* const source = detail::Access::of(texture);
  if (source == nullptr) {
    return nullptr;
  }
  return source->borrowed.data == nullptr ? &source->data() : &textures_[store_->borrowed_textures.at(source)].data();
}

std::size_t BorrowedData::bytes() const {
  std::size_t total = 0;
  for (const MeshSlot& slot : meshes_) {
    total += slot.mesh.bytes();
    for (const resource::ClusterPlan& plan : slot.plans) {
      total +=
          (plan.vertices.capacity() + plan.primitives.capacity() + plan.numbers.capacity()) * sizeof(std::uint32_t);
    }
  }
  for (const resource::MipChain& texture : textures_) {
    total += texture.bytes();
  }
  return total;
}

}  // namespace smalti::frame
