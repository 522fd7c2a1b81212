// Finds the textures of a PLY file from its header alone.

#include "io/common/unicode.hpp"
#include "io/model_formats.hpp"
#include "io/ply/ply_header.hpp"

namespace smalti::io {

void list_ply_files(const InputFile& file, LoadContext& context) {
  // The header of a file in UTF-16 is not found by its last word, so all of such a file is read.
  const std::string start = file.head(std::uint64_t{1} << 16U);
  const bool holds_header = start.find("\nend_header") != std::string::npos;
  for (const std::string& name :
       parse_ply_header(decode_text(holds_header ? start : file.head(file.size()))).textures) {
    context.files.find(context.path.parent_path(), name);
  }
}

}  // namespace smalti::io
