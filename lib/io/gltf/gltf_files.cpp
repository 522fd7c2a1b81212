// Finds a glTF file's URIs in the text of its JSON, since parsing that can take half the time of loading the model.

#include <nlohmann/json.hpp>

#include "io/common/bytes.hpp"
#include "io/common/json.hpp"
#include "io/common/unicode.hpp"
#include "io/gltf/document.hpp"
#include "io/model_formats.hpp"

namespace smalti::io {
namespace {

std::string json_text_of(const InputFile& file) {
  constexpr std::size_t length_offset = 12;  // In a binary file, the first chunk's length and type precede the JSON.
  constexpr std::size_t json_offset = 20;
  const std::string head = file.head(json_offset);
  if (!head.starts_with("glTF") || head.size() < json_offset) {
    return decode_text(file.head(file.size()));
  }
  return decode_text(file.head(json_offset + read_number<std::uint32_t>(&head[length_offset])).substr(json_offset));
}

/// The string, with its quotation marks, that `text` gives after a colon. It is empty if there is none.
std::string_view string_after_colon(std::string_view text) {
  const std::size_t start = text.find_first_not_of(": \t\r\n");
  if (start == std::string_view::npos || text[start] != '"' || text.substr(start).starts_with("\"data:")) {
    return {};
  }
  for (std::size_t end = start + 1; end < text.size(); end += text[end] == '\\' ? 2U : 1U) {
    if (text[end] == '"') {
      return text.substr(start, end + 1 - start);
    }
  }
  return {};
}

}  // namespace

void list_gltf_files(const InputFile& file, LoadContext& context) {
  constexpr std::string_view key = "\"uri\"";
  std::string text = json_text_of(file);
  // An escape could spell a letter of the key. Writing the JSON anew removes such escapes.
  if (text.find("\\u006") != std::string::npos || text.find("\\u007") != std::string::npos) {
    text = parse_json(text).dump();
  }
  for (std::size_t at = text.find(key); at != std::string::npos; at = text.find(key, at + 1)) {
    if (const std::string_view uri = string_after_colon(std::string_view(text).substr(at + key.size())); !uri.empty()) {
      context.files.find(context.path.parent_path(), gltf::file_name_in(parse_json(uri).get<std::string>(), context));
    }
  }
}

}  // namespace smalti::io
