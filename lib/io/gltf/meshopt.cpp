#include <meshoptimizer.h>

#include "io/common/file.hpp"
#include "io/common/unicode.hpp"
#include "io/gltf/container.hpp"

namespace smalti::io::gltf {
namespace {

// The conditions on stride and count are those that meshoptimizer asserts.
auto* decoder_for(const MeshoptView& view) {
  using Decoder = int(void*, std::size_t, std::size_t, const unsigned char*, std::size_t);
  const bool has_index_stride = view.stride == 2 || view.stride == 4;
  if (view.mode == "ATTRIBUTES" && view.stride > 0 && view.stride <= 256 && view.stride % 4 == 0) {
    return static_cast<Decoder*>(meshopt_decodeVertexBuffer);
  }
  if (view.mode == "TRIANGLES" && has_index_stride && view.count % 3 == 0) {
    return static_cast<Decoder*>(meshopt_decodeIndexBuffer);
  }
  if (view.mode == "INDICES" && has_index_stride) {
    return static_cast<Decoder*>(meshopt_decodeIndexSequence);
  }
  throw malformed("the compression mode " + in_quotes(view.mode) + " is unknown or does not suit the stride and count");
}

void undo_filter(const MeshoptView& view, std::string& bytes) {
  if (view.filter == "OCTAHEDRAL" && (view.stride == 4 || view.stride == 8)) {
    meshopt_decodeFilterOct(bytes.data(), view.count, view.stride);
  } else if (view.filter == "QUATERNION" && view.stride == 8) {
    meshopt_decodeFilterQuat(bytes.data(), view.count, view.stride);
  } else if (view.filter == "EXPONENTIAL" && view.stride % 4 == 0) {
    meshopt_decodeFilterExp(bytes.data(), view.count, view.stride);
  } else if (view.filter != "NONE") {
    throw malformed("the filter " + in_quotes(view.filter) + " is unknown or does not suit the stride");
  }
}

}  // namespace

std::string decompress(const MeshoptView& view) {
  auto* const decode = decoder_for(view);
  std::string bytes(view.count * view.stride, '\0');
  const auto* const compressed = reinterpret_cast<const unsigned char*>(view.bytes.data());
  if (decode(bytes.data(), view.count, view.stride, compressed, view.bytes.size()) != 0) {
    throw malformed("the meshopt data is broken, or of a later version");
  }
  undo_filter(view, bytes);
  return bytes;
}

}  // namespace smalti::io::gltf
