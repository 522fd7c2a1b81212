#include "io/gltf/document.hpp"

#include <algorithm>
#include <filesystem>
#include <limits>
#include <set>
#include <system_error>
#include <utility>

#include <nlohmann/json.hpp>

#include "io/common/ascii.hpp"
#include "io/common/file_limits.hpp"
#include "io/common/json.hpp"
#include "io/common/unicode.hpp"
#include "io/gltf/container.hpp"
#include "io/gltf/meshopt.hpp"
#include "io/gltf/schema.hpp"

namespace smalti::io::gltf {
namespace {

using Json = nlohmann::json;

const Json* meshopt_extension(const Json& object) {
  const auto extensions = object.find("extensions");
  const bool is_there = extensions != object.end() && extensions->contains("EXT_meshopt_compression");
  return is_there ? &extensions->at("EXT_meshopt_compression") : nullptr;
}

class BufferReader {
 public:
  BufferReader(Document& document, LoadContext& context) : document_(document), context_(context) {}

  void read_buffers(const Json& buffers, std::optional<std::string_view> binary_chunk) {
    for (const Json& buffer : buffers) {
      naming_place([&] { return place("buffers", buffers_.size()); },
                   [&] { buffers_.push_back(read_buffer(buffer, buffers_.empty() ? binary_chunk : std::nullopt)); });
    }
  }

  void cut_views(const Json& views) {
    for (const Json& view : views) {
      naming_place([&] { return place("bufferViews", document_.views.size()); },
                   [&] {
                     const Json* const compressed = meshopt_extension(view);
                     document_.views.push_back(compressed != nullptr ? decompress_view(*compressed) : cut(view));
                   });
    }
  }

 private:
  std::string_view keep(std::string bytes) { return document_.storage.emplace_back(std::move(bytes)); }

  std::string_view read_buffer(const Json& buffer, std::optional<std::string_view> binary_chunk) {
    const auto size = buffer.at("byteLength").get<std::size_t>();
    const Json* const meshopt = meshopt_extension(buffer);
    if ((meshopt != nullptr && meshopt->value("fallback", false)) || (!buffer.contains("uri") && !binary_chunk)) {
      return {};
    }
    const std::string_view bytes =
        buffer.contains("uri") ? read_uri(buffer.at("uri").get_ref<const std::string&>(), size) : *binary_chunk;
    if (bytes.size() < size) {
      const std::string uri = buffer.value("uri", "data:");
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

  std::string_view cut(const Json& view) const {
    const auto index = view.at("buffer").get<std::size_t>();
    const auto offset = view.value<std::size_t>("byteOffset", 0);
    const auto size = view.at("byteLength").get<std::size_t>();
    if (offset + size > buffers_[index].size()) {
      throw malformed("it goes on to byte " + std::to_string(offset + size) + ", but " + place("buffers", index) +
                      " holds " + std::to_string(buffers_[index].size()));
    }
    return buffers_[index].substr(offset, size);
  }

  std::string_view decompress_view(const Json& compressed) {
    const MeshoptView view{cut(compressed), compressed.at("count"), compressed.at("byteStride"), compressed.at("mode"),
                           compressed.value("filter", "NONE")};
    context_.count_expanded(view.count, view.stride);
    return keep(decompress(view));
  }

  Document& document_;
  LoadContext& context_;
  std::vector<std::string_view> buffers_;
  std::set<std::filesystem::path> files_read_;
};

// tinygltf refuses indices without a buffer view, as Draco has them, so they get an extra one for the while. It drops
// animation channels without a node, and says nothing.
void make_acceptable(Json& json, LoadContext& context) {
  const std::size_t stand_in = json["bufferViews"].size();
  json["bufferViews"].push_back({{"buffer", 0}, {"byteLength", 0}});
  for (Json& accessor : json["accessors"]) {
    accessor.emplace("bufferView", stand_in);
  }
  for (Json& animation : json["animations"]) {
    for (const Json& channel : animation["channels"]) {
      if (!channel.at("target").contains("node")) {
        context.warn("animations of anything but nodes are left out");
      }
    }
  }
  json.erase("buffers");
  json.erase("images");
}

tinygltf::Model parse_model(Json json, LoadContext& context) {
  make_acceptable(json, context);
  const std::string text = std::exchange(json, {}).dump();
  limits::gltf_json_size.check(text.size());
  tinygltf::Model model;
  std::string failure;
  std::string remarks;
  if (!tinygltf::TinyGLTF().LoadASCIIFromString(&model, &failure, &remarks, text.data(),
                                                static_cast<unsigned>(text.size()), "", tinygltf::NO_REQUIRE)) {
    const std::string_view lines = trim(failure);
    throw malformed(std::string(lines.substr(lines.find_last_of('\n') + 1, 300)));
  }
  model.bufferViews.pop_back();
  for (tinygltf::Accessor& accessor : model.accessors) {
    if (std::cmp_equal(accessor.bufferView, model.bufferViews.size())) {
      accessor.bufferView = -1;
    }
  }
  return model;
}

}  // namespace

Document read_document(const InputFile& file, LoadContext& context) {
  Document document;
  std::string& bytes = document.storage.emplace_back(file.head(file.size()));
  const std::optional<Chunks> chunks = bytes.starts_with("glTF") ? std::optional(split_glb(bytes)) : std::nullopt;
  Json json = parse_json(decode_text(chunks ? std::string(chunks->json) : std::move(bytes)));
  check_schema(json, context);

  BufferReader reader(document, context);
  reader.read_buffers(json["buffers"], chunks ? chunks->binary : std::nullopt);
  reader.cut_views(json["bufferViews"]);
  for (const Json& image : json["images"]) {
    const auto view = image.find("bufferView");
    document.images.push_back(
        {view != image.end() ? std::optional(view->get<std::size_t>()) : std::nullopt, image.value("uri", "")});
  }
  document.model = parse_model(std::move(json), context);
  return document;
}

std::string file_name_in(const std::string& uri, LoadContext& context) {
  std::string name = unescape_uri(uri.starts_with("file://") ? uri.substr(7) : uri);
  const std::filesystem::path folder = context.path.parent_path();
  return name != uri && !context.files.find(folder, name) && context.files.find(folder, uri) ? uri : name;
}

const tinygltf::Value& extension_of(const tinygltf::ExtensionMap& extensions, const std::string& name) {
  static const tinygltf::Value null;
  const auto found = extensions.find(name);
  return found == extensions.end() ? null : found->second;
}

const tinygltf::Value& member(const tinygltf::Value& value, const std::string& key) {
  return extension_of(value.Get<tinygltf::Value::Object>(), key);
}

float finite_float(double value) {
  constexpr double greatest = std::numeric_limits<float>::max();
  return static_cast<float>(std::clamp(value, -greatest, greatest));
}

float number_or(const tinygltf::Value& value, float fallback, int element) {
  const tinygltf::Value& number = value.IsArray() ? value.Get(element) : value;
  return number.IsNumber() ? static_cast<float>(number.GetNumberAsDouble()) : fallback;
}

}  // namespace smalti::io::gltf
