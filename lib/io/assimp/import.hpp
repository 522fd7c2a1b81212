#pragma once

#include <filesystem>

#include <assimp/material.h>

#include "io/assimp/conventions.hpp"
#include "io/assimp/imported.hpp"

namespace smalti::io {

/// Has Assimp read a file. On a broken file it may crash, hang or take all memory, so this is for a child process.
Imported import_with_assimp(const std::filesystem::path& path);

ImportedMaterial import_material(const aiMaterial& given, const FormatConventions& format);

Mat4 import_matrix(const aiMatrix4x4& given);

/// Whether Assimp made the material up, for meshes that have none.
bool is_default_material(const aiMaterial& given);

/// Whether it is the material of the stick figure that Assimp makes up for a file without meshes.
bool is_skeleton_material(const aiMaterial& given);

/// The channel of texture coordinates that the colour map wants.
unsigned uv_channel_of(const aiMaterial& given);

}  // namespace smalti::io
