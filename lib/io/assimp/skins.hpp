#pragma once

#include <assimp/scene.h>

#include "io/assimp/conventions.hpp"
#include "io/assimp/imported.hpp"

namespace smalti::io {

/// Bends each skinned mesh of `imported` to where the joints of `scene` stand. No animation is read, so this is the
/// only pose, and the result is a plain mesh.
void pose_skins(const aiScene& scene, Skinning skinning, Imported& imported);

}  // namespace smalti::io
