#pragma once

#include <string>
#include <string_view>

#include "model_files.hpp"

namespace smalti::test {

/// Puts a glTF file together. Its JSON is written with ' in the place of ".
class GltfFile {
 public:
  /// Adds a buffer view, with further `members`. Views are numbered from 0.
  GltfFile& view(std::string_view bytes, std::string_view members = "");

  /// Adds an accessor. Accessors are numbered from 0.
  GltfFile& accessor(std::string_view members);

  /// Adds a view and an accessor of floats.
  GltfFile& floats(int components, std::initializer_list<float> values);

  /// A binary file with the further top-level `members`.
  [[nodiscard]] std::string glb(std::string_view members) const;

  /// The same as text, with its buffer at `uri`.
  [[nodiscard]] std::string text(std::string_view members, std::string_view uri) const;

  [[nodiscard]] const std::string& buffer() const { return buffer_; }

 private:
  std::string buffer_;
  std::string views_;
  std::string accessors_;
  int view_count_ = 0;
};

/// A file whose accessor 0 holds (0, 0, 0), (2, 0, 0) and (0, 3, 0).
GltfFile gltf_triangle();

/// The member "meshes", for one mesh of one primitive with the given members.
std::string mesh_of(std::string_view primitive = "'attributes': {'POSITION': 0}");

}  // namespace smalti::test
