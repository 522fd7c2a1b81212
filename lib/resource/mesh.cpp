#include <smalti/mesh.hpp>

#include "base/checks.hpp"
#include "platform/float_mode.hpp"
#include "resource/prepared_mesh.hpp"

namespace smalti {

Mesh::Mesh(const Geometry& geometry, const MeshOptions& options) {
  const platform::StandardFloatMode mode;
  require_known(options.preparation, Preparation::quick, "MeshOptions::preparation");
  parallel::Threads threads(options.threads);
  std::vector<resource::ClusterPlan> plans;
  auto prepared = std::make_shared<detail::PreparedMesh>();
  prepared->prepare(resource::GeometryReader(geometry), options.preparation, threads, plans);
  prepared_ = std::move(prepared);
}

std::size_t Mesh::primitive_count() const {
  return prepared_ ? resource::count_primitives(prepared_->topology(), prepared_->element_count()) : 0;
}

}  // namespace smalti
