#pragma once

#include <cstddef>
#include <deque>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/common/file.hpp"
#include "io/common/load_context.hpp"
#include "io/gltf/checked_json.hpp"
#include "io/gltf/json_tree.hpp"

namespace smalti::io::gltf {

/// Checks a document's version, extensions and fields (fields.hpp), and removes all other members. What is
/// left can be read without further tests. Throws Error with the path of a fault.
void check_schema(JsonTree& document, LoadContext& context);

/// A glTF file whose JSON has only the fields of fields.cpp, with their types, lengths and index ranges.
struct Document {
  CheckedJson json;
  std::vector<std::string_view> views;     ///< The bytes of each buffer view, decompressed.
  std::unique_ptr<JsonTree> json_storage;  ///< What `json` points into.
  std::deque<std::string> view_storage;    ///< What `views` point into.
};

/// Reads a .gltf or .glb file and its buffers.
Document read_document(const InputFile& file, LoadContext& context);

/// Where a buffer view begins in a .glb file, or nothing if it is decompressed or from another file.
std::optional<std::uint64_t> offset_in_glb(const Document& document, std::size_t view);

/// The name of the file that `uri` means: unescaped, unless the exporter evidently did not escape it.
std::string file_name_in(const std::string& uri, LoadContext& context);

/// The JSON path of an element, such as "nodes[3]", for a message.
inline std::string place(std::string_view array, std::size_t index) {
  return std::string(array) + '[' + std::to_string(index) + ']';
}

/// Returns `work()`. An Error that it throws is passed on with the element's path before its message.
auto naming_element(std::string_view array, std::size_t index, const auto& work) {
  return naming_place([&] { return place(array, index); }, work);
}

/// The nearest finite float. The file's own numbers are in that range already, but their products may leave it.
float finite_float(double value);

}  // namespace smalti::io::gltf
