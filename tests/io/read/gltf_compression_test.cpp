#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>
#include <meshoptimizer.h>

#include "gltf_file.hpp"

namespace smalti::test {
namespace {

using GltfCompression = ModelFiles;

constexpr std::array<Vec3, 3> compressed_corners{{{0, 0, 0}, {2, 0, 0}, {0, 3, 0}}};

// The attribute with the id 0 is a colour, and that with the id 1 the position.
std::string draco_triangle(int method) {
  constexpr std::array<std::uint8_t, 3> color{255, 0, 51};
  draco::TriangleSoupMeshBuilder builder;
  builder.Start(1);
  builder.AddAttribute(draco::GeometryAttribute::COLOR, 3, draco::DT_UINT8);
  builder.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32);
  builder.SetPerFaceAttributeValueForFace(0, draco::FaceIndex(0), color.data());
  builder.SetAttributeValuesForFace(1, draco::FaceIndex(0), compressed_corners.data(), &compressed_corners[1],
                                    &compressed_corners[2]);
  draco::Encoder encoder;
  encoder.SetEncodingMethod(method);
  draco::EncoderBuffer buffer;
  EXPECT_TRUE(encoder.EncodeMeshToBuffer(*builder.Finalize(), &buffer).ok());
  return {buffer.data(), buffer.size()};
}

std::string draco_glb(const std::string& compressed) {
  GltfFile file;
  file.view(compressed).accessor("'componentType': 5126, 'count': 3, 'type': 'VEC3'");
  file.accessor("'componentType': 5121, 'normalized': true, 'count': 3, 'type': 'VEC3'");
  file.accessor("'componentType': 5123, 'count': 3, 'type': 'SCALAR'");
  return file.glb(
      "'extensionsRequired': ['KHR_draco_mesh_compression'], " +
      mesh_of("'attributes': {'POSITION': 0, 'COLOR_0': 1}, 'indices': 2, 'extensions': "
              "{'KHR_draco_mesh_compression': {'bufferView': 0, 'attributes': {'POSITION': 1, 'COLOR_0': 0}}}"));
}

TEST_F(GltfCompression, DracoIsDecoded) {
  for (const int method : {draco::MESH_SEQUENTIAL_ENCODING, draco::MESH_EDGEBREAKER_ENCODING}) {
    const Scene scene = scene_of("a.glb", draco_glb(draco_triangle(method)));
    EXPECT_THAT(corners_of(scene), testing::UnorderedElementsAreArray(compressed_corners));
    EXPECT_THAT(areas_of(only_surface(scene)), ElementsAre(3));
    EXPECT_EQ(only_surface(scene).colors.at(0), (Color{1, 0, 0.2F}));
    EXPECT_THAT(refusal("a.glb", draco_glb(draco_triangle(method).substr(0, 30))),
                HasSubstr("bufferViews[0]: the Draco data is broken"));
  }
}

TEST_F(GltfCompression, DracoThatClaimsBillionsOfFacesIsRefusedUnread) {
  const std::string header = draco_triangle(draco::MESH_EDGEBREAKER_ENCODING).substr(0, 12);
  EXPECT_THAT(refusal("a.glb", draco_glb(header + repeated("\xFF\xFF\xFF\xFF\x03", 2))),
              HasSubstr("decompressed size"));
}

class MeshoptFile {
 public:
  template <class Encode>
  void add(const std::string& members, int size, const Encode& encode) {
    std::vector<unsigned char> bytes(1024);
    bytes.resize(encode(bytes.data(), bytes.size()));
    views_ += std::string(views_.empty() ? "" : ",") + "{'buffer': 1, 'byteLength': " + std::to_string(size) +
              ", 'extensions': {'EXT_meshopt_compression': {'buffer': 0, 'count': 3, 'byteOffset': " +
              std::to_string(buffer.size()) + ", 'byteLength': " + std::to_string(bytes.size()) + ", " + members +
              "}}}";
    buffer.append(bytes.begin(), bytes.end());
  }

  [[nodiscard]] std::string text() const {
    return replaced(
        "{'asset': {'version': '2.0'}, 'extensionsRequired': ['EXT_meshopt_compression'], 'buffers': ["
        "{'uri': 'a.bin', 'byteLength': " +
            std::to_string(buffer.size()) +
            "}, {'byteLength': 36, "
            "'extensions': {'EXT_meshopt_compression': {'fallback': true}}}], 'bufferViews': [" +
            views_ +
            "], "
            "'accessors': [{'bufferView': 0, 'componentType': 5126, 'count': 3, 'type': 'VEC3'}, "
            "{'bufferView': 1, 'componentType': 5123, 'count': 3, 'type': 'SCALAR'}], " +
            mesh_of("'attributes': {'POSITION': 0}, 'indices': 1") + '}',
        "'", "\"");
  }

  std::string buffer;

 private:
  std::string views_;
};

TEST_F(GltfCompression, MeshoptIsDecodedWithItsFilter) {
  // A 24-bit mantissa under an 8-bit exponent: 2 = 1 × 2¹ and 3 = 6 × 2⁻¹.
  constexpr std::array<std::uint32_t, 9> filtered{0, 0, 0, 0x01000001, 0, 0, 0, 0xFF000006, 0};
  constexpr std::array<unsigned, 3> indices{0, 1, 2};
  MeshoptFile file;
  file.add("'mode': 'ATTRIBUTES', 'filter': 'EXPONENTIAL', 'byteStride': 12", 36,
           [&](unsigned char* out, std::size_t room) {
             return meshopt_encodeVertexBuffer(out, room, filtered.data(), 3, 12);
           });
  file.add("'mode': 'TRIANGLES', 'byteStride': 2", 6, [&](unsigned char* out, std::size_t room) {
    return meshopt_encodeIndexBuffer(out, room, indices.data(), 3);
  });
  folder.write("a.bin", file.buffer);
  EXPECT_THAT(corners_of(scene_of("a.gltf", file.text())), testing::ElementsAreArray(compressed_corners));
  EXPECT_THAT(refusal("a.gltf", replaced(file.text(), ": 12", ": 13")), HasSubstr("does not suit the stride"));
  folder.write("a.bin", std::string(file.buffer.size(), 'x'));
  EXPECT_THAT(refusal("a.gltf", file.text()), HasSubstr("bufferViews[0]: the meshopt data is broken"));
}

}  // namespace
}  // namespace smalti::test
