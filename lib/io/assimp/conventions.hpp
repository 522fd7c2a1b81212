#pragma once

/// Assimp hands on each format with that format's own habits, and adds some of its own. One table says which they are.

#include <array>
#include <optional>
#include <string_view>

#include <assimp/scene.h>

#include "io/assimp/imported.hpp"

namespace smalti::io {

/// What Assimp does to a file's coordinates.
enum class AxisChange {
  none,
  in_root,      ///< The root's matrix is Assimp's, and may turn the model to y up and scale it.
  before_root,  ///< It turns the model to y up and scales it, but the root has a rigid placement of its own.
  mirrored,     ///< It negates every z, to make a left-handed format right-handed.
};

/// How a texture's offset T, turn R and scale S apply to its coordinates, where C is the middle of the image.
enum class UvOrder {
  about_middle,  ///< C + S·R·(uv + T − C), as in 3ds Max.
  offset_last,   ///< R·S·uv + T, with the turn in degrees.
  turn_last,     ///< C + R·(S·uv + T − C), with the turn in degrees, as in Maya.
  offset_first,  ///< S·R·(uv + T).
};

/// How a skinned mesh is drawn.
enum class Skinning {
  as_stored,  ///< The format's joints stand as they did when the skin was bound.
  posed,
  posed_fbx,  ///< Posed too, but what a bone's offset includes depends on the version of Assimp.
};

struct FormatConventions {
  std::string_view importer{};  ///< How the name of Assimp's importer begins.
  AxisChange axes = AxisChange::none;
  UpAxis up = UpAxis::y;  ///< Unless the file names its own.
  UvOrder uv_order = UvOrder::about_middle;
  Skinning skinning = Skinning::as_stored;
  bool confuses_opacity = false;        ///< Its exporters disagree on whether 0 or 1 is opaque.
  bool has_repeat_flags = false;        ///< A texture's wrapping arrives as a flag for repeating, and not as a mode.
  std::optional<Color> filler_color{};  ///< The vertex colour that Assimp makes up for faces without one.
};

/// The entry `key` of a scene's or node's metadata, or `fallback` if there is none of that type.
template <class Value>
Value metadata_or(const aiMetadata* metadata, const char* key, Value fallback) {
  if (metadata != nullptr) {
    metadata->Get(key, fallback);
  }
  return fallback;
}

/// The conventions of the format that `scene` was read from.
FormatConventions conventions_of(const aiScene& scene);

/// Puts the model back into the file's own axes and units, in which cameras are given, and sets its up axis.
void restore_axes(const aiScene& scene, AxisChange change, Imported& imported);

/// A texture's transform as TextureMap wants it, for coordinates whose v runs down the image.
std::array<float, 6> uv_matrix(const aiUVTransform& given, UvOrder order);

}  // namespace smalti::io
