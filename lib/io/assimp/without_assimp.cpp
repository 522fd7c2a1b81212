#include "io/readers.hpp"

namespace smalti::io {

Scene read_with_assimp(const InputFile& /*file*/, Loading& /*loading*/) {
  throw Error(ErrorCode::unsupported, "it is not a glTF, OBJ, PLY or STL file, and this build of Smalti lacks Assimp");
}

}  // namespace smalti::io
