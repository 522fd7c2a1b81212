#include "support/model_files.hpp"

#include <array>
#include <utility>

#include <fmt/core.h>

namespace smalti::bench {
namespace {

template <class Value>
std::string_view bytes_of(const Value& value, std::size_t count = 1) {
  return {reinterpret_cast<const char*>(&value), count * sizeof(Value)};
}

/// As a little-endian 32-bit number.
std::string bytes_of_count(std::size_t count) { return std::string(bytes_of(static_cast<std::uint32_t>(count))); }

std::string as_text(Vec3 v) { return fmt::format("{:.6f} {:.6f} {:.6f}\n", v.x, v.y, v.z); }

std::string binary_stl(const Surface& surface) {
  std::string file(80, ' ');
  file += bytes_of_count(surface.indices.size() / 3);
  for (std::size_t first = 0; first < surface.indices.size(); first += 3) {
    const auto corner = [&](std::size_t index) { return surface.positions[surface.indices[first + index]]; };
    const Vec3 normal = normalize(cross(corner(1) - corner(0), corner(2) - corner(0)));
    file.append(bytes_of(std::array{normal, corner(0), corner(1), corner(2)})).append(2, '\0');
  }
  return file;
}

std::string text_stl(const Surface& surface) {
  std::string file = "solid stone\n";
  for (std::size_t first = 0; first < surface.indices.size(); first += 3) {
    file += "facet normal " + as_text(surface.normals[surface.indices[first]]) + "outer loop\n";
    for (const std::uint32_t index : std::span(surface.indices).subspan(first, 3)) {
      file += "vertex " + as_text(surface.positions[index]);
    }
    file += "endloop\nendfacet\n";
  }
  return file + "endsolid stone\n";
}

std::string obj(const Surface& surface) {
  std::string file;
  for (std::size_t vertex = 0; vertex < surface.positions.size(); ++vertex) {
    file += "v " + as_text(surface.positions[vertex]) + "vn " + as_text(surface.normals[vertex]);
  }
  for (std::size_t first = 0; first < surface.indices.size(); first += 3) {
    file += fmt::format("f {0}//{0} {1}//{1} {2}//{2}\n", surface.indices[first] + 1, surface.indices[first + 1] + 1,
                        surface.indices[first + 2] + 1);
  }
  return file;
}

std::string binary_ply(const Surface& surface) {
  std::string file = fmt::format(
      "ply\nformat binary_little_endian 1.0\nelement vertex {}\nproperty float x\nproperty float y\nproperty float z\n"
      "element face {}\nproperty list uchar uint vertex_indices\nend_header\n",
      surface.positions.size(), surface.indices.size() / 3);
  file += bytes_of(surface.positions[0], surface.positions.size());
  for (std::size_t first = 0; first < surface.indices.size(); first += 3) {
    file.append(1, 3).append(bytes_of(surface.indices[first], 3));
  }
  return file;
}

std::string glb(const Surface& surface) {
  std::string buffer(bytes_of(surface.positions[0], surface.positions.size()));
  const std::size_t vertex_bytes = buffer.size();
  buffer += bytes_of(surface.indices[0], surface.indices.size());
  std::string json = fmt::format(
      R"({{"asset": {{"version": "2.0"}}, "scenes": [{{"nodes": [0]}}], "nodes": [{{"mesh": 0}}],
      "meshes": [{{"primitives": [{{"attributes": {{"POSITION": 0}}, "indices": 1}}]}}],
      "accessors": [{{"bufferView": 0, "componentType": 5126, "type": "VEC3", "count": {0}}},
                    {{"bufferView": 1, "componentType": 5125, "type": "SCALAR", "count": {1}}}],
      "bufferViews": [{{"buffer": 0, "byteLength": {2}}}, {{"buffer": 0, "byteOffset": {2}, "byteLength": {3}}}],
      "buffers": [{{"byteLength": {4}}}]}})",
      surface.positions.size(), surface.indices.size(), vertex_bytes, buffer.size() - vertex_bytes, buffer.size());
  return glb_of(std::move(json), buffer);
}

}  // namespace

std::string glb_of(std::string json, std::string_view buffer) {
  json.resize((json.size() + 3) / 4 * 4, ' ');
  const std::size_t padded = (buffer.size() + 3) / 4 * 4;
  std::string file = "glTF";
  file.append(bytes_of_count(2)).append(bytes_of_count(28 + json.size() + padded));
  file.append(bytes_of_count(json.size())).append("JSON").append(json);
  file.append(bytes_of_count(padded)).append("BIN").append(1, '\0').append(buffer);
  return file.append(padded - buffer.size(), '\0');
}

std::span<const ModelFormat> model_formats() {
  static constexpr std::array<ModelFormat, 5> formats{{{"glb", "glb", glb},
                                                       {"obj", "obj", obj},
                                                       {"ply", "ply", binary_ply},
                                                       {"stl", "stl", binary_stl},
                                                       {"stl_text", "stl", text_stl}}};
  return formats;
}

}  // namespace smalti::bench
