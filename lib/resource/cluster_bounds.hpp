#pragma once

#include "kernel/data/mesh.hpp"

namespace smalti::resource {

/// Sets the sphere and box of a cluster from its positions, and gives it no cone.
void enclose(kernel::Cluster& cluster);

/// Gives a cluster of triangles a cone, if their normals lie close enough together for it to cull anything.
void fit_cone(kernel::Cluster& cluster);

}  // namespace smalti::resource
