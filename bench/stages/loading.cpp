#include <filesystem>
#include <span>

#include <fmt/core.h>
#include <unistd.h>

#include <smalti/load.hpp>
#include <smalti/save.hpp>

#include "stages/cases.hpp"
#include "support/shapes.hpp"

namespace smalti::bench {
namespace {

/// A file that lasts as long as this does.
struct ScratchFile {
  ScratchFile(std::string_view extension, std::span<const std::uint8_t> bytes)
      : path(std::filesystem::temp_directory_path() / fmt::format("smalti-bench-{}.{}", getpid(), extension)) {
    save_file(path, bytes);
  }
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile() { unlink(path.c_str()); }

  std::filesystem::path path;
};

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
    file += bytes_of(Vec3{});
    for (const std::uint32_t index : std::span(surface.indices).subspan(first, 3)) {
      file += bytes_of(surface.positions[index]);
    }
    file.append(2, '\0');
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
  json.resize((json.size() + 3) / 4 * 4, ' ');
  std::string file = "glTF";
  file.append(bytes_of_count(2)).append(bytes_of_count(28 + json.size() + buffer.size()));
  file.append(bytes_of_count(json.size())).append("JSON").append(json);
  return file.append(bytes_of_count(buffer.size())).append("BIN").append(1, '\0').append(buffer);
}

struct ModelFormat {
  const char* name;
  const char* extension;
  std::string (*write)(const Surface&);
};

/// Includes making normals, for the STL and PLY files.
void load_model_file(benchmark::State& state, const ModelFormat& format) {
  const Surface surface = stone(200);
  const std::string bytes = format.write(surface);
  const ScratchFile file(format.extension, {reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()});
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(load_model(file.path, {.threads = 1}));
  }
  report_rate(state, "triangles", surface.indices.size() / 3);
  report_rate(state, "bytes", bytes.size());
}

void load_image_file(benchmark::State& state, ImageFormat format) {
  const test::Bitmap texels = brick_texels(1024, {0.7F, 0.35F, 0.25F});
  const ScratchFile file("image", encode_color(test::source_pixels(texels), {.format = format}));
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(load_image(file.path));
  }
  report_rate(state, "pixels", texels.values.size());
}

}  // namespace

void add_loading_cases() {
  for (const ModelFormat& format : {ModelFormat{"glb", "glb", glb},
                                    {"obj", "obj", obj},
                                    {"ply", "ply", binary_ply},
                                    {"stl", "stl", binary_stl},
                                    {"stl_text", "stl", text_stl}}) {
    add_case(std::string("load/") + format.name, [format](benchmark::State& state) { load_model_file(state, format); });
  }
  add_case("load/png", [](benchmark::State& state) { load_image_file(state, ImageFormat::png); });
  add_case("load/jpeg", [](benchmark::State& state) { load_image_file(state, ImageFormat::jpeg); });
}

}  // namespace smalti::bench
