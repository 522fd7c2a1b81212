#include "gltf_file.hpp"

namespace smalti::test {
namespace {

void append_object(std::string& array, std::string_view members) {
  array += (array.empty() ? "{" : ",\n{") + std::string(members) + '}';
}

std::string and_then(std::string_view members) { return members.empty() ? "" : ",\n" + std::string(members); }

void pad(std::string& bytes, char filler) { bytes.resize((bytes.size() + 3) / 4 * 4, filler); }

std::string chunk(const std::string& type, const std::string& bytes) {
  return bytes_of({static_cast<std::uint32_t>(bytes.size())}) + type + bytes;
}

}  // namespace

GltfFile& GltfFile::view(std::string_view bytes, std::string_view members) {
  append_object(views_, "'buffer': 0, 'byteOffset': " + std::to_string(buffer_.size()) +
                            ", 'byteLength': " + std::to_string(bytes.size()) + and_then(members));
  pad(buffer_.append(bytes), '\0');
  ++view_count_;
  return *this;
}

GltfFile& GltfFile::accessor(std::string_view members) {
  append_object(accessors_, members);
  return *this;
}

GltfFile& GltfFile::floats(int components, std::initializer_list<float> values) {
  const std::string vector_or_matrix = components == 16 ? "MAT4" : "VEC" + std::to_string(components);
  accessor("'bufferView': " + std::to_string(view_count_) +
           ", 'componentType': 5126, 'count': " + std::to_string(std::ssize(values) / components) + ", 'type': '" +
           (components == 1 ? "SCALAR" : vector_or_matrix) + "'");
  return view(bytes_of(values));
}

std::string GltfFile::text(std::string_view members, std::string_view uri) const {
  const std::string location = uri.empty() ? "" : ", 'uri': '" + std::string(uri) + "'";
  return replaced("{'asset': {'version': '2.0'},\n'buffers': [{'byteLength': " + std::to_string(buffer_.size()) +
                      location + "}],\n'bufferViews': [" + views_ + "],\n'accessors': [" + accessors_ + ']' +
                      and_then(members) + "}\n",
                  "'", "\"");
}

std::string GltfFile::glb(std::string_view members) const {
  std::string json = text(members, "");
  pad(json, ' ');
  const std::string chunks = chunk("JSON", json) + chunk(std::string("BIN\0", 4), buffer_);
  return "glTF" + bytes_of({2U, static_cast<std::uint32_t>(12 + chunks.size())}) + chunks;
}

GltfFile gltf_triangle() { return GltfFile().floats(3, {0, 0, 0, 2, 0, 0, 0, 3, 0}); }

std::string mesh_of(std::string_view primitive) {
  return "'meshes': [{'primitives': [{" + std::string(primitive) + "}]}]";
}

}  // namespace smalti::test
