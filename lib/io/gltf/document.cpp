#include "io/gltf/document.hpp"

#include <algorithm>
#include <filesystem>
#include <limits>
#include <set>
#include <system_error>
#include <utility>

#include "io/common/unicode.hpp"
#include "io/common/uri.hpp"
#include "io/gltf/container.hpp"

namespace smalti::io::gltf {
namespace {

constexpr std::string_view meshopt_name = "EXT_meshopt_compression";

class BufferReader {
 public:
  BufferReader(Document& document, LoadContext& context) : document_(document), context_(context) {}

  void read_views(const std::optional<std::string_view>& binary_chunk) {
    for (const CheckedJson buffer : document_.json["buffers"].elements()) {
      buffers_.push_back(naming_element("buffers", buffers_.size(), [&] { return read_buffer(buffer, binary_chunk); }));
    }
    for (const CheckedJson view : document_.json["bufferViews"].elements()) {
      document_.views.push_back(naming_element("bufferViews", document_.views.size(), [&] { return read_view(view); }));
    }
  }

 private:
  std::string_view keep(std::string bytes) { return document_.view_storage.emplace_back(std::move(bytes)); }

  std::string_view read_buffer(CheckedJson buffer, const std::optional<std::string_view>& binary_chunk) {
    const std::size_t size = buffer["byteLength"].integer();
    const bool is_chunk = binary_chunk && buffers_.empty();
    if (buffer.extension(meshopt_name)["fallback"].is_true() || (!buffer["uri"] && !is_chunk)) {
      return {};
    }
    const std::string uri = buffer["uri"].text("data:");
    const std::string_view bytes = buffer["uri"] ? read_uri(uri, size) : *binary_chunk;
    if (bytes.size() < size) {
      throw malformed("byteLength is " + std::to_string(size) + ", but " +
                      (uri.starts_with("data:") ? "the data" : in_quotes(uri)) + " ends at byte " +
                      std::to_string(bytes.size()));
    }
    return bytes.substr(0, size);
  }

  std::string_view read_uri(const std::string& uri, std::size_t size) {
    if (std::optional<std::string> embedded = decode_data_uri(uri)) {
      return keep(std::move(*embedded));
    }
    const auto path = context_.files.find(context_.path.parent_path(), file_name_in(uri, context_));
    if (!path) {
      throw Error(ErrorCode::io_failure, in_quotes(uri) + " was not found, or is not a regular file on this computer");
    }
    const InputFile file(*path);
    size = std::min<std::uint64_t>(size, file.size());
    if (std::error_code ignored; files_read_.insert(std::filesystem::canonical(*path, ignored)).second) {
      context_.count_stored(size);
    }
    context_.count_expanded(size, 1);
    return keep(file.head(size));
  }

  std::string_view slice_of_buffer(CheckedJson view) const {
    const std::size_t index = view["buffer"].integer();
    const std::size_t offset = view["byteOffset"].integer();
    const std::size_t size = view["byteLength"].integer();
    if (offset + size > buffers_[index].size()) {
      throw malformed("it goes on to byte " + std::to_string(offset + size) + ", but " + place("buffers", index) +
                      " holds " + std::to_string(buffers_[index].size()));
    }
    return buffers_[index].substr(offset, size);
  }

  std::string_view read_view(CheckedJson given) {
    if (const std::size_t stride = given["byteStride"].integer(); stride > 252 || stride % 4 != 0) {
      throw malformed("byteStride is " + std::to_string(stride) + ", but must be a multiple of 4 up to 252");
    }
    const CheckedJson compressed = given.extension(meshopt_name);
    if (!compressed) {
      return slice_of_buffer(given);
    }
    const MeshoptView view{slice_of_buffer(compressed), compressed["count"].integer(),
                           compressed["byteStride"].integer(), compressed["mode"].text(),
                           compressed["filter"].text("NONE")};
    context_.count_expanded(view.count, view.stride);
    return keep(decompress(view));
  }

  Document& document_;
  LoadContext& context_;
  std::vector<std::string_view> buffers_;
  std::set<std::filesystem::path> files_read_;
};

// A file without nodes is a library of meshes, which is best shown whole.
void place_loose_meshes(JsonTree& json) {
  const CheckedJson given(json);
  if (given["nodes"].size() > 0 || given["scenes"].size() > 0) {
    return;
  }
  std::vector<JsonValue> nodes(given["meshes"].size());
  for (std::size_t index = 0; index < nodes.size(); ++index) {
    JsonValue mesh{.type = JsonType::number, .key = json.make_key("mesh"), .number = static_cast<double>(index)};
    nodes[index] = json.make_container(JsonType::object, {&mesh, 1});
  }
  std::vector<JsonValue> members(json.children(json.root).begin(), json.children(json.root).end());
  members.push_back(json.make_container(JsonType::array, nodes));
  members.back().key = json.make_key("nodes");
  json.root = json.make_container(JsonType::object, members);
}

// Their data URIs can be most of the file.
void release_buffer_uris(JsonTree& json) {
  if (const JsonValue* const buffers = json.find(json.root, "buffers")) {
    for (const JsonValue& buffer : json.children(*buffers)) {
      if (const JsonValue* const uri = json.find(buffer, "uri")) {
        json.release_text(*uri);
      }
    }
  }
}

}  // namespace

Document read_document(const InputFile& file, LoadContext& context) {
  Document document;
  std::string& bytes = document.view_storage.emplace_back(file.head(file.size()));
  std::optional<std::string_view> binary_chunk;
  std::string text;
  if (bytes.starts_with("glTF")) {
    const Chunks chunks = split_glb(bytes);
    text = chunks.json;
    binary_chunk = chunks.binary;
    // Where the JSON is much of the file, it pays to copy the rest and let the file go.
    if (binary_chunk && text.size() > bytes.size() / 4) {
      std::string(*binary_chunk).swap(bytes);
      binary_chunk = bytes;
    }
  } else {
    text.swap(bytes);
  }
  document.json_storage = std::make_unique<JsonTree>(decode_text(std::move(text)));
  JsonTree& json = *document.json_storage;
  check_schema(json, context);
  place_loose_meshes(json);
  document.json = CheckedJson(json);

  BufferReader(document, context).read_views(binary_chunk);
  release_buffer_uris(json);
  return document;
}

std::optional<std::uint64_t> offset_in_glb(const Document& document, std::size_t view) {
  const std::string_view file = document.view_storage.front();
  const char* const start = document.views[view].data();
  if (!file.starts_with("glTF") || std::less()(start, file.data()) || !std::less()(start, &file.back())) {
    return std::nullopt;
  }
  return start - file.data();
}

std::string file_name_in(const std::string& uri, LoadContext& context) {
  std::string name = unescape_uri(uri.starts_with("file://") ? uri.substr(7) : uri);
  const std::filesystem::path folder = context.path.parent_path();
  return name != uri && !context.files.find(folder, name) && context.files.find(folder, uri) ? uri : name;
}

float finite_float(double value) {
  constexpr double greatest = std::numeric_limits<float>::max();
  return static_cast<float>(std::clamp(value, -greatest, greatest));
}

}  // namespace smalti::io::gltf
