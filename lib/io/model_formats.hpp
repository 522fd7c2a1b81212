#pragma once

#include "io/common/load_context.hpp"

namespace smalti::io {

/// Reads one format. It throws Error with the place of a fault, and load_model adds the file's name.
using Reader = Scene (*)(const InputFile&, LoadContext&);

/// The reader for a file, by its extension and else by its content. Assimp gets what no row of the table claims.
/// Throws Error for a format that is known not to be read.
Reader choose_reader(const InputFile& file);

Scene read_gltf(const InputFile& file, LoadContext& context);

/// Looks up every URI of the file in `context.files`, and reads no geometry.
void list_gltf_files(const InputFile& file, LoadContext& context);

Scene read_obj(const InputFile& file, LoadContext& context);

/// Looks up the material libraries and every map in them in `context.files`, and reads no geometry.
void list_obj_files(const InputFile& file, LoadContext& context);

Scene read_ply(const InputFile& file, LoadContext& context);

/// Looks up the textures of the header in `context.files`, and reads no geometry.
void list_ply_files(const InputFile& file, LoadContext& context);

Scene read_stl(const InputFile& file, LoadContext& context);

/// Reads any format that has no reader of our own. Throws Error if Assimp is not built in or not installed.
Scene read_with_assimp(const InputFile& file, LoadContext& context);

/// Looks up in `context.files` what Assimp opens for a model, and every texture that its materials name.
void list_files_with_assimp(const InputFile& file, LoadContext& context);

}  // namespace smalti::io
