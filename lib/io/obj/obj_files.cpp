// Finds the material libraries of an OBJ file without going through its geometry.

#include "io/common/ascii.hpp"
#include "io/common/unicode.hpp"
#include "io/model_formats.hpp"
#include "io/obj/mtl.hpp"
#include "io/obj/statements.hpp"

namespace smalti::io {

void list_obj_files(const InputFile& file, LoadContext& context) {
  constexpr std::string_view keyword = "mtllib";
  const std::string text = decode_text(file.head(file.size()));
  std::vector<std::string> libraries;
  // Lines of geometry have no "m", so searching for that letter passes over them at the speed of memory.
  for (const char letter : {'m', 'M'}) {
    for (std::size_t at = text.find(letter); at != std::string::npos; at = text.find(letter, at + 1)) {
      if (const std::string_view rest = std::string_view(text).substr(at);
          same_letters(rest.substr(0, keyword.size()), keyword)) {
        Statements statements(rest);
        const std::optional<Statement> statement = statements.next();
        libraries.emplace_back(statement->arguments);
        at += statement->arguments.size();
      }
    }
  }
  list_mtl_files(libraries, context);
}

}  // namespace smalti::io
