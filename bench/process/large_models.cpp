#include "large_models.hpp"

#include <cstdint>
#include <map>
#include <numeric>
#include <string_view>
#include <vector>

#include <fmt/core.h>

#include <smalti/box.hpp>
#include <smalti/save.hpp>

#include "support/model_files.hpp"
#include "support/random.hpp"
#include "support/shapes.hpp"

namespace smalti::bench {
namespace {

/// Collects the arrays and the buffer of a file. Each function returns the index of what it adds.
class GltfBuilder {
 public:
  std::size_t add(const std::string& array, std::string_view element) {
    JsonArray& elements = arrays_[array];
    elements.text.append(elements.size > 0 ? "," : "").append(element);
    return elements.size++;
  }

  template <class Value>
  std::size_t view(const std::vector<Value>& values) {
    const std::size_t offset = (buffer_.size() + 3) / 4 * 4;
    const std::size_t bytes = values.size() * sizeof(Value);
    buffer_.resize(offset);
    buffer_.append(reinterpret_cast<const char*>(values.data()), bytes);
    return add("bufferViews", fmt::format(R"({{"buffer":0,"byteOffset":{},"byteLength":{}}})", offset, bytes));
  }

  template <class Value>
  std::size_t accessor(const std::vector<Value>& values, std::string_view type, std::string_view members = "") {
    return add("accessors", fmt::format(R"({{"bufferView":{},"componentType":{},"count":{},"type":"{}"{}}})",
                                        view(values), type == "SCALAR" ? 5125 : 5126, values.size(), type, members));
  }

  /// Adds a mesh of one primitive, which has further `members`, and a node for it.
  void part(const Surface& surface, Vec3 place, std::string_view members = "") {
    const Box bounds = std::accumulate(surface.positions.begin(), surface.positions.end(), Box{}, extend);
    const std::string range = fmt::format(R"(,"min":{},"max":{})", json_of(bounds.min), json_of(bounds.max));
    std::string attributes = fmt::format(R"("POSITION":{})", accessor(surface.positions, "VEC3", range));
    attributes += fmt::format(R"(,"NORMAL":{})", accessor(surface.normals, "VEC3"));
    if (!surface.uvs.empty()) {
      attributes += fmt::format(R"(,"TEXCOORD_0":{})", accessor(surface.uvs, "VEC2"));
    }
    const std::size_t mesh = add("meshes", fmt::format(R"({{"primitives":[{{"attributes":{{{}}},"indices":{}{}}}]}})",
                                                       attributes, accessor(surface.indices, "SCALAR"), members));
    const std::size_t node =
        add("nodes", fmt::format(R"({{"name":"part {0}","mesh":{0},"translation":{1}}})", mesh, json_of(place)));
    roots_ += fmt::format("{}{}", roots_.empty() ? "" : ",", node);
  }

  [[nodiscard]] std::string file() const {
    std::string json =
        fmt::format(R"({{"asset":{{"version":"2.0"}},"scenes":[{{"nodes":[{}]}}],"buffers":[{{"byteLength":{}}}])",
                    roots_, buffer_.size());
    for (const auto& [name, elements] : arrays_) {
      json += fmt::format(R"(,"{}":[{}])", name, elements.text);
    }
    return glb_of(json + '}', buffer_);
  }

 private:
  struct JsonArray {
    std::string text;
    std::size_t size = 0;
  };

  static std::string json_of(Vec3 v) { return fmt::format("[{},{},{}]", v.x, v.y, v.z); }

  std::map<std::string, JsonArray> arrays_;
  std::string roots_;
  std::string buffer_;
};

}  // namespace

std::string many_parts() {
  GltfBuilder gltf;
  test::Random random(1);
  for (int part = 0; part < 100'000; ++part) {
    Surface surface = box(1);
    const Vec3 size{random.uniform(0.2F, 1), random.uniform(0.2F, 1), random.uniform(0.2F, 1)};
    for (Vec3& point : surface.positions) {
      point = transform_point(scaling(size), point);
    }
    gltf.part(surface, {random.uniform(-90, 90), random.uniform(-90, 90), random.uniform(-90, 90)});
  }
  return gltf.file();
}

std::string sparse_morph_targets() {
  constexpr std::uint32_t moved = 500;
  GltfBuilder gltf;
  const Surface surface = stone(224);
  std::string targets;
  for (std::uint32_t target = 0; target < 200; ++target) {
    std::vector<std::uint32_t> vertices(moved);
    std::iota(vertices.begin(), vertices.end(), target * moved);
    const std::size_t indices = gltf.view(vertices);
    const auto offsets = [&](std::string_view members) {
      return gltf.add(
          "accessors",
          fmt::format(R"({{"componentType":5126,"count":{},"type":"VEC3"{},"sparse":{{"count":{},)"
                      R"("indices":{{"bufferView":{},"componentType":5125}},"values":{{"bufferView":{}}}}}}})",
                      surface.positions.size(), members, moved, indices,
                      gltf.view(std::vector(moved, Vec3{0, 0.125F, 0}))));
    };
    const std::size_t positions = offsets(R"(,"min":[0,0,0],"max":[0,0.125,0])");
    targets += fmt::format(R"({}{{"POSITION":{},"NORMAL":{}}})", target > 0 ? "," : "", positions, offsets(""));
  }
  gltf.part(surface, {}, fmt::format(R"(,"targets":[{}])", targets));
  return gltf.file();
}

std::string large_maps() {
  GltfBuilder gltf;
  for (int part = 0; part < 4; ++part) {
    const float step = static_cast<float>(part);
    const auto map = [&](Color tint) {
      const std::size_t view =
          gltf.view(encode_color(test::source_pixels(brick_texels(4096, tint)), {.format = ImageFormat::jpeg}));
      const std::size_t image = gltf.add("images", fmt::format(R"({{"bufferView":{},"mimeType":"image/jpeg"}})", view));
      return fmt::format(R"({{"index":{}}})", gltf.add("textures", fmt::format(R"({{"source":{}}})", image)));
    };
    const std::string base = map({0.6F, 0.2F + step / 10, 0.1F});
    const std::string roughness = map({0, 0.2F + step / 10, 0});
    const std::string normals = map({0.2F + step / 100, 0.2F, 0.9F});
    const std::size_t material = gltf.add(
        "materials",
        fmt::format(
            R"({{"pbrMetallicRoughness":{{"baseColorTexture":{},"metallicRoughnessTexture":{}}},"normalTexture":{}}})",
            base, roughness, normals));
    gltf.part(box(1), {part % 2 == 0 ? 0.0F : 2.5F, part < 2 ? 0.0F : 2.5F, 0},
              fmt::format(R"(,"material":{})", material));
  }
  return gltf.file();
}

}  // namespace smalti::bench
