#include "io/model_formats.hpp"

namespace smalti::io {

Scene read_with_assimp(const InputFile& /*file*/, LoadContext& /*context*/) {
  throw Error(ErrorCode::unsupported, "it is in no format that Smalti reads itself, and this build lacks Assimp");
}

void list_files_with_assimp(const InputFile& /*file*/, LoadContext& /*context*/) {}

}  // namespace smalti::io
