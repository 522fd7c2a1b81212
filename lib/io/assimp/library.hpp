#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <assimp/cimport.h>
#include <assimp/material.h>
#include <assimp/scene.h>
#include <assimp/version.h>

namespace smalti::io {

/// Assimp's C interface. The library is opened on first use, because linking it would slow the start of every process.
struct AssimpLibrary {
  decltype(&aiImportFileEx) import_file;
  decltype(&aiGetErrorString) last_error;
  decltype(&aiGetMaterialFloatArray) material_floats;
  decltype(&aiGetMaterialIntegerArray) material_integers;
  decltype(&aiGetMaterialString) material_string;
  decltype(&aiGetVersionMajor) major_version;
  decltype(&aiGetVersionMinor) minor_version;
};

/// Throws Error if Assimp is not installed.
const AssimpLibrary& assimp_library();

/// Has Assimp read a model, from regular files only. The result is never freed, since the process is about to end.
/// Throws Error with Assimp's message. The name of each file that Assimp asks for is added to `opened`, if given.
const aiScene& read_assimp_scene(const std::filesystem::path& path, std::vector<std::string>* opened = nullptr);

}  // namespace smalti::io
