#include "io/assimp/assimp.hpp"

namespace smalti::io {

Scene read_with_assimp(const InputFile& /*file*/, LoadContext& /*context*/) {
  throw Error(ErrorCode::unsupported, "it is not a glTF, OBJ, PLY or STL file, and this build of Smalti lacks Assimp");
}

void list_files_with_assimp(const InputFile& /*file*/, LoadContext& /*context*/) {}

}  // namespace smalti::io
