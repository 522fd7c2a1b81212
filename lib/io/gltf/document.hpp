#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <tiny_gltf.h>

#include "io/common/file.hpp"
#include "io/common/load_context.hpp"

namespace smalti::io::gltf {

/// Where an image is: in a view, or at a URI.
struct ImageLocation {
  std::optional<std::size_t> view;
  std::string uri;
};

/// A glTF file whose fields have the types, lengths and index ranges of fields.cpp. Its buffers and images are kept
/// from tinygltf, which would open any kind of file, copy each buffer, and refuse those that compression leaves empty.
struct Document {
  tinygltf::Model model;
  std::vector<std::string_view> views;  ///< The bytes of each buffer view, decompressed.
  std::vector<ImageLocation> images;
  std::deque<std::string> storage;  ///< What the views point into.
};

/// Reads a .gltf or .glb file and its buffers.
Document read_document(const InputFile& file, LoadContext& context);

/// The name of the file that `uri` means: unescaped, unless the exporter evidently did not escape it.
std::string file_name_in(const std::string& uri, LoadContext& context);

/// The element of `items` that a checked field refers to.
template <class Item>
const Item& at(const std::vector<Item>& items, int index) {
  return items.at(static_cast<std::size_t>(index));
}

/// "`array`[`index`]", to name a place.
template <class Index>
std::string place(std::string_view array, Index index) {
  return std::string(array) + '[' + std::to_string(index) + ']';
}

/// An extension of something, or a null value.
const tinygltf::Value& extension_of(const tinygltf::ExtensionMap& extensions, const std::string& name);

/// A member of a value, or a null value.
const tinygltf::Value& member(const tinygltf::Value& value, const std::string& key);

/// The nearest finite float. The file's own numbers are in that range already, but their products may leave it.
float finite_float(double value);

/// A number, or an element of an array of numbers; `fallback` if the value is null.
float number_or(const tinygltf::Value& value, float fallback, int element = 0);

}  // namespace smalti::io::gltf
