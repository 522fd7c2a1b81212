#pragma once

/// What Assimp found in a file, as plain data that can pass from one process to another. Each struct lists its members
/// in `fields`.

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <vector>

#include <smalti/scene.hpp>

namespace smalti::io {

/// Stands for no index.
inline constexpr std::uint32_t nothing_imported = ~0U;

struct ImportedMesh {
  std::string name{};
  std::uint32_t material = nothing_imported;
  std::vector<Vec3> positions{};
  std::vector<Vec3> normals{};
  std::vector<Vec2> uvs{};
  std::vector<Color> colors{};
  std::vector<std::uint32_t> face_sizes{};
  std::vector<std::uint32_t> corners{};
  auto fields() { return std::tie(name, material, positions, normals, uvs, colors, face_sizes, corners); }
};

struct ImportedMap {
  std::string image{};  ///< Empty if there is no such map.
  Sampler sampler{};
  std::array<float, 6> transform{};
  auto fields() { return std::tie(image, sampler, transform); }
};

struct ImportedMaterial {
  struct Factors {
    Color base_color;
    Color emissive;
    Color specular;
    float shininess;
    float metallic;
    float roughness;
  };
  std::string name{};
  Factors factors{};
  ImportedMap base{};
  ImportedMap opacity{};
  ImportedMap bump{};
  ImportedMap emission{};
  bool has_other_maps = false;
  bool was_invisible = false;  ///< It is opaque only because its transparency can be read either way.
  auto fields() { return std::tie(name, factors, base, opacity, bump, emission, has_other_maps, was_invisible); }
};

/// An image within the model's file.
struct ImportedImage {
  std::string name{};
  int width = 0;  ///< 0 if the bytes are an encoded image, and not RGBA.
  std::string bytes{};
  auto fields() { return std::tie(name, width, bytes); }
};

struct ImportedNode {
  std::string name{};
  std::uint32_t parent = nothing_imported;
  Mat4 matrix{};
  std::vector<std::uint32_t> meshes{};
  auto fields() { return std::tie(name, parent, matrix, meshes); }
};

struct Imported {
  std::vector<ImportedMesh> meshes{};
  std::vector<ImportedMaterial> materials{};
  std::vector<ImportedImage> images{};
  std::vector<ImportedNode> nodes{};  ///< In depth-first order, so the root is first.
  UpAxis up = UpAxis::y;
  std::vector<std::string> warnings{};
  auto fields() { return std::tie(meshes, materials, images, nodes, up, warnings); }
};

/// Passes each run of plain bytes in `value` to `copy`, each container's size before its contents. Packing and
/// unpacking are the same walk: if `copy` changes a size, the container follows.
template <class Value, class Copy>
void walk_bytes(Value& value, const Copy& copy) {
  if constexpr (std::is_trivially_copyable_v<Value>) {
    copy(&value, sizeof(value));
  } else if constexpr (requires { value.fields(); }) {
    std::apply([&](auto&... field) { (walk_bytes(field, copy), ...); }, value.fields());
  } else {
    std::size_t size = value.size();
    copy(&size, sizeof(size));
    value.resize(size);
    if constexpr (std::is_trivially_copyable_v<typename Value::value_type>) {
      copy(value.data(), size * sizeof(value[0]));
    } else {
      for (auto& element : value) {
        walk_bytes(element, copy);
      }
    }
  }
}

inline std::string pack(Imported imported) {
  std::string bytes;
  walk_bytes(imported, [&](const void* data, std::size_t size) { bytes.append(static_cast<const char*>(data), size); });
  return bytes;
}

inline Imported unpack(std::string_view bytes) {
  Imported imported;
  walk_bytes(imported,
             [&](void* data, std::size_t size) { bytes.remove_prefix(bytes.copy(static_cast<char*>(data), size)); });
  return imported;
}

}  // namespace smalti::io
