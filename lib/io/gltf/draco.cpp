#include "io/gltf/draco.hpp"

#include <memory>
#include <stdexcept>

#include <draco/compression/decode.h>
#include <draco/compression/point_cloud/point_cloud_decoder.h>
#include <draco/core/varint_decoding.h>
#include <draco/metadata/metadata_decoder.h>

#include "io/common/file.hpp"

namespace smalti::io::gltf {
namespace {

Error broken_draco(const std::string& cause) { return malformed("the Draco data is broken: " + cause); }

// glTF takes its numbers from OpenGL, whose order of the types up to 32 bits is Draco's too.
ComponentType gltf_component_type(draco::DataType type) {
  if (type == draco::DT_FLOAT32) {
    return ComponentType::float32;
  }
  const bool is_known = type >= draco::DT_INT8 && type <= draco::DT_UINT32;
  return static_cast<ComponentType>(is_known ? static_cast<int>(ComponentType::int8) + (type - draco::DT_INT8) : 0);
}

DracoAttribute unpack(const draco::PointAttribute& attribute, std::uint32_t vertex_count) {
  const auto size = static_cast<std::size_t>(attribute.byte_stride());
  DracoAttribute unpacked{std::string(size * vertex_count, '\0'), attribute.num_components(),
                          gltf_component_type(attribute.data_type())};
  const bool is_mapped = attribute.is_mapping_identity() || attribute.indices_map_size() >= vertex_count;
  for (std::uint32_t vertex = 0; vertex < vertex_count; ++vertex) {
    if (!is_mapped || attribute.mapped_index(draco::PointIndex(vertex)).value() >= attribute.size()) {
      throw broken_draco("a vertex has no value");
    }
    attribute.GetMappedValue(draco::PointIndex(vertex), &unpacked.bytes[vertex * size]);
  }
  return unpacked;
}

std::unique_ptr<draco::Mesh> decode_mesh(std::string_view bytes) {
  draco::DecoderBuffer buffer;
  buffer.Init(bytes.data(), bytes.size());
  try {
    auto decoded = draco::Decoder().DecodeMeshFromBuffer(&buffer);
    if (!decoded.ok()) {
      throw broken_draco(decoded.status().error_msg_string());
    }
    return std::move(decoded).value();
  } catch (const std::length_error&) {
    throw broken_draco("a count is too large");
  }
}

}  // namespace

std::uint64_t count_draco_elements(std::string_view bytes) {
  draco::DecoderBuffer buffer;
  buffer.Init(bytes.data(), bytes.size(), draco::kDracoMeshBitstreamVersion);
  draco::DracoHeader header{};
  if (!draco::PointCloudDecoder::DecodeHeader(&buffer, &header).ok()) {
    throw broken_draco("it has no header");
  }
  if (header.encoder_type != draco::TRIANGULAR_MESH || header.version_major != 2 || header.version_minor != 2) {
    throw Error(ErrorCode::unsupported, "the Draco data is not a triangle mesh of version 2.2, as glTF requires");
  }
  draco::GeometryMetadata metadata;
  std::uint8_t traversal = 0;
  std::uint32_t first_count = 0;
  std::uint32_t second_count = 0;
  const bool has_metadata = (header.flags & METADATA_FLAG_MASK) != 0;
  if ((has_metadata && !draco::MetadataDecoder().DecodeGeometryMetadata(&buffer, &metadata)) ||
      (header.encoder_method == draco::MESH_EDGEBREAKER_ENCODING && !buffer.Decode(&traversal)) ||
      !draco::DecodeVarint(&first_count, &buffer) || !draco::DecodeVarint(&second_count, &buffer)) {
    throw broken_draco("it ends within its header");
  }
  return std::uint64_t{first_count} + second_count;
}

DracoMesh decompress_draco(std::string_view bytes) {
  const std::unique_ptr<draco::Mesh> decoded = decode_mesh(bytes);
  DracoMesh mesh;
  mesh.vertex_count = decoded->num_points();
  mesh.indices.reserve(std::size_t{3} * decoded->num_faces());
  for (draco::FaceIndex face(0); face < decoded->num_faces(); ++face) {
    for (const draco::PointIndex& corner : decoded->face(face)) {
      mesh.indices.push_back(corner.value());
    }
  }
  for (int index = 0; index < decoded->num_attributes(); ++index) {
    const draco::PointAttribute& attribute = *decoded->attribute(index);
    mesh.attributes[attribute.unique_id()] = unpack(attribute, decoded->num_points());
  }
  return mesh;
}

}  // namespace smalti::io::gltf
