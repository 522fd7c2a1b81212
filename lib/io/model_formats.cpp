#include "io/model_formats.hpp"

#include <algorithm>
#include <array>
#include <string_view>

#include "io/common/ascii.hpp"
#include "io/common/lines.hpp"
#include "io/foreign_formats.hpp"
#include "io/off/off.hpp"
#include "io/points/points.hpp"
#include "io/stl/stl_layout.hpp"
#include "io/threemf/threemf.hpp"

namespace smalti::io {
namespace {

struct ModelFormat {
  Reader reader;
  std::array<std::string_view, 4> extensions;      // In lower case.
  std::array<std::string_view, 4> beginnings{};    // What the first statement may begin with, in lower case.
  bool (*recognizes)(const InputFile&) = nullptr;  // A further test of the content.
};

constexpr std::array model_formats{
    ModelFormat{read_gltf, {".gltf", ".glb", ".vrm"}, {"gltf", "{"}},
    ModelFormat{read_obj, {".obj"}, {"v ", "o ", "g ", "mtllib "}},
    ModelFormat{read_ply, {".ply"}, {"ply"}},
    ModelFormat{read_stl, {".stl"}, {"solid"}, has_binary_stl_size},
    ModelFormat{read_3mf, {".3mf"}, {}, is_3mf_archive},
    ModelFormat{read_off, {".off", ".coff", ".noff"}, {"off", "coff", "noff", "cnoff"}},
    ModelFormat{read_pcd, {".pcd"}, {"version .", "version 0.", "fields x"}},
    ModelFormat{read_point_table, {".xyz", ".xyzn", ".xyzrgb", ".pts"}},
};

// The first line that is no comment, reduced to its ASCII so that the encoding does not matter.
std::string first_statement(const InputFile& file) {
  std::string head = lower_case(file.head(4096));
  std::erase_if(head, [](char byte) { return byte == 0 || (byte & 0x80) != 0; });
  Lines lines(head);
  while (const auto line = lines.next()) {
    if (!line->empty() && !line->starts_with('#')) {
      return std::string(*line);
    }
  }
  return {};
}

}  // namespace

Reader choose_reader(const InputFile& file) {
  // The header of a binary STL file may say anything.
  if (!has_binary_stl_size(file)) {
    refuse_foreign_content(file);
  }
  const std::string extension = lower_case(file.path().extension().string());
  for (const ModelFormat& format : model_formats) {
    if (!extension.empty() && std::ranges::count(format.extensions, extension) > 0) {
      return format.reader;
    }
  }
  const std::string statement = first_statement(file);
  const auto begins_with = [&](std::string_view text) { return !text.empty() && statement.starts_with(text); };
  for (const ModelFormat& format : model_formats) {
    if (std::ranges::any_of(format.beginnings, begins_with) ||
        (format.recognizes != nullptr && format.recognizes(file))) {
      return format.reader;
    }
  }
  refuse_foreign_extension(file);
  return read_with_assimp;
}

}  // namespace smalti::io
