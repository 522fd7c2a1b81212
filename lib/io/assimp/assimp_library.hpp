#pragma once

#include <memory>

#include <assimp/cimport.h>
#include <assimp/material.h>
#include <assimp/scene.h>

#include "io/loading.hpp"

namespace smalti::io {

/// Assimp's C interface. The library is opened on first use, because linking it would slow the start of every process.
struct AssimpLibrary {
  decltype(&aiImportFileEx) import_file;
  decltype(&aiReleaseImport) release;
  decltype(&aiGetErrorString) last_error;
  decltype(&aiGetMaterialFloatArray) material_floats;
  decltype(&aiGetMaterialIntegerArray) material_integers;
  decltype(&aiGetMaterialString) material_string;
};

/// Throws Error if Assimp is not installed.
const AssimpLibrary& assimp_library();

using AssimpScene = std::unique_ptr<const aiScene, decltype(&aiReleaseImport)>;

/// Imports the model, with Assimp reading regular files only. Throws Error with Assimp's message.
AssimpScene import_with_assimp(Loading& loading);

}  // namespace smalti::io
