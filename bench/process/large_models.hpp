#pragma once

/// Binary glTF files that each ask for memory in one way.

#include <string>

namespace smalti::bench {

/// 100,000 boxes of different sizes, each with its own node, mesh, accessors and buffer views.
std::string many_parts();

/// A stone of 100,000 vertices with 200 sparse morph targets, each of which moves and turns 500 of them.
std::string sparse_morph_targets();

/// Four boxes, each with maps of base colour, normals and roughness: twelve different JPEG images of 4096×4096.
std::string large_maps();

}  // namespace smalti::bench
