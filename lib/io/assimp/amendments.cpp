#include "io/assimp/amendments.hpp"

#include <algorithm>
#include <string_view>
#include <utility>
#include <vector>

#include "io/common/ascii.hpp"
#include "io/common/numbers.hpp"

namespace smalti::io {
namespace {

// `to` is as long as `from`.
void overwrite_each(std::string& bytes, std::size_t first, std::size_t last, std::string_view from,
                    std::string_view to) {
  const std::string_view range(bytes.data(), last);
  for (std::size_t at = range.find(from, first); at != std::string_view::npos; at = range.find(from, at + to.size())) {
    to.copy(&bytes[at], to.size());
  }
}

// A string of fewer than 256 bytes, as binary FBX stores it.
std::string fbx_string(std::string_view text) {
  return std::string{'S', static_cast<char>(text.size()), 0, 0, 0}.append(text);
}

// A property is its name, type, label, flags and value, and `name` is also the type that it has. A binary file holds
// offsets, so the label takes up the bytes that the type loses.
void retype_fbx_property(std::string& bytes, const std::string& name, const std::string& type) {
  const std::string padding(name.size() - type.size(), ' ');
  overwrite_each(bytes, 0, bytes.size(), fbx_string(name) + fbx_string(name) + fbx_string(""),
                 fbx_string(name) + fbx_string(type) + fbx_string(padding));
  const std::string old_type = '"' + name + '"';
  const std::string new_type = '"' + type + '"' + padding;
  for (std::size_t at = bytes.find(old_type); at != std::string::npos; at = bytes.find(old_type, at)) {
    at = std::min(bytes.find_first_not_of(", \t", at + old_type.size()), bytes.size());
    if (bytes.compare(at, old_type.size(), old_type) == 0) {
      new_type.copy(&bytes[at], new_type.size());
    }
  }
}

bool is_tag(std::string_view rest, std::string_view opening) {
  return rest.starts_with(opening) && rest.size() > opening.size() &&
         (rest[opening.size()] == '>' || is_space(rest[opening.size()]));
}

// The exporters of Autodesk and OpenCOLLADA put <visibility> into a node's <extra>. The node itself stays, since it may
// be a joint, and what it instantiates gets a name that Assimp ignores.
void empty_hidden_nodes(std::string& text) {
  struct OpenNode {
    std::size_t start;
    bool is_hidden = false;
  };
  std::vector<OpenNode> open;
  for (std::size_t at = text.find('<'); at != std::string::npos; at = text.find('<', at)) {
    const std::string_view rest = std::string_view(text).substr(at);
    const std::size_t size = rest.find(rest.starts_with("<!--") ? "-->" : ">");
    if (size == std::string_view::npos) {
      return;
    }
    if (is_tag(rest, "<node") && rest[size - 1] != '/') {
      open.push_back({at});
    } else if (is_tag(rest, "<visibility") && !open.empty()) {
      const std::string_view value = trim(rest.substr(size + 1, rest.find('<', size) - size - 1));
      open.back().is_hidden = value == "false" || parse_number(value) == 0.0;
    } else if (is_tag(rest, "</node") && !open.empty()) {
      if (open.back().is_hidden) {
        overwrite_each(text, open.back().start, at, "instance_", "unplaced_");
      }
      open.pop_back();
    }
    at += size;
  }
}

// Faces without a material get the one whose id sorts first.
void add_default_material(std::string& text) {
  if (const std::size_t end = text.rfind("</COLLADA"); end != std::string::npos) {
    text.insert(
        end, R"(<library_effects><effect id="!"/></library_effects><library_materials>)"
             R"(<material id="!" name="DefaultMaterial"><instance_effect url="#!"/></material></library_materials>)");
  }
}

// With the types of a plain number and a flag, these properties reach each node's metadata.
void amend_fbx(std::string& bytes) {
  retype_fbx_property(bytes, "Visibility", "Number");
  retype_fbx_property(bytes, "Visibility Inheritance", "bool");
}

void amend_collada(std::string& text) {
  empty_hidden_nodes(text);
  add_default_material(text);
}

// Assimp splits a list of quoted names at its spaces, and finds a closing quote only in a later word than the opening
// one.
void amend_x3d(std::string& text) {
  constexpr std::string_view attribute = "url='";
  std::string amended;
  bool is_in_list = false;
  bool is_in_name = false;
  for (const char letter : text) {
    if (is_in_list && letter == '"') {
      amended.append(is_in_name ? 1 : 0, ' ');
      is_in_name = !is_in_name;
    }
    amended += letter;
    if (letter == '\'') {
      is_in_list = amended.ends_with(attribute);
      is_in_name = false;
    }
  }
  text = std::move(amended);
}

}  // namespace

Amendment amendment_for(const InputFile& file) {
  const std::string extension = lower_case(file.path().extension().string());
  if (extension == ".fbx" || file.head(11) == "Kaydara FBX") {
    return amend_fbx;
  }
  if (extension == ".dae") {
    return amend_collada;
  }
  return extension == ".x3d" ? amend_x3d : nullptr;
}

}  // namespace smalti::io
