#include <algorithm>
#include <array>
#include <numbers>
#include <string_view>

#include <smalti/load.hpp>

#include "io/file.hpp"
#include "io/image/decode.hpp"
#include "io/limits.hpp"
#include "io/loading.hpp"
#include "io/readers.hpp"
#include "io/reading.hpp"
#include "io/text.hpp"

namespace smalti {
namespace io {
namespace {

using Reader = Scene (*)(const InputFile&, Loading&);

struct Signature {
  std::string_view text;
  Reader reader;
};

constexpr std::array<Signature, 6> by_extension{{{".gltf", read_gltf},
                                                 {".glb", read_gltf},
                                                 {".vrm", read_gltf},
                                                 {".obj", read_obj},
                                                 {".ply", read_ply},
                                                 {".stl", read_stl}}};

constexpr std::array<Signature, 8> by_first_word{{{"gltf", read_gltf},
                                                  {"{", read_gltf},
                                                  {"ply", read_ply},
                                                  {"solid", read_stl},
                                                  {"v ", read_obj},
                                                  {"o ", read_obj},
                                                  {"g ", read_obj},
                                                  {"mtllib ", read_obj}}};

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

Reader choose_reader(const InputFile& file) {
  const std::string extension = lower_case(file.path().extension().string());
  for (const Signature& format : by_extension) {
    if (extension == format.text) {
      return format.reader;
    }
  }
  const std::string statement = first_statement(file);
  for (const Signature& format : by_first_word) {
    if (statement.starts_with(format.text)) {
      return format.reader;
    }
  }
  return has_binary_stl_size(file) ? read_stl : read_with_assimp;
}

// A small file can place one shape so often that drawing it would never end.
void check_expansion(const Scene& scene) {
  std::vector<std::uint64_t> shape_corners;
  for (const Shape& shape : scene.shapes) {
    std::uint64_t& corners = shape_corners.emplace_back(0);
    for (const Surface& surface : shape.surfaces) {
      corners += std::max(surface.indices.size(), surface.positions.size());
    }
  }
  std::uint64_t instances = 0;
  std::uint64_t corners = 0;
  for (const Part& part : scene.parts) {
    const std::uint64_t copies = std::max<std::size_t>(part.instances.size(), 1);
    limits::instances.check(instances += copies * scene.shapes[part.shape].surfaces.size());
    limits::placed_vertices.check(corners += copies * shape_corners[part.shape]);
  }
}

Model read_model(Loading& loading) {
  const InputFile file(loading.path);
  if (file.size() == 0) {
    throw malformed("the file is empty");
  }
  limits::file_size.check(file.size());
  loading.count_stored(file.size());
  const Reader reader = choose_reader(file);
  if (reader != read_gltf && loading.options.scene.value_or(0) != 0) {
    throw Error(ErrorCode::invalid_argument,
                "there is no scene " + std::to_string(*loading.options.scene) + ": the file has 1");
  }
  Model model{.scene = reader(file, loading)};
  check_expansion(model.scene);
  for (Part& part : model.scene.parts) {
    if (part.name.empty() && model.scene.parts.size() == 1) {
      part.name = as_utf8(loading.path.stem().string());
    }
  }
  model.warnings = loading.warnings();
  return model;
}

}  // namespace
}  // namespace io

Model load_model(const std::filesystem::path& path, const LoadOptions& options) {
  if (!(options.crease_angle >= 0 && options.crease_angle <= std::numbers::pi_v<float>)) {
    throw Error(ErrorCode::invalid_argument, "the crease angle must be from 0 to 180 degrees");
  }
  io::Loading loading(path, options);
  return io::reading(path, [&] { return io::read_model(loading); });
}

Image load_image(const std::filesystem::path& path) {
  return io::reading(path, [&] { return io::decode_image(io::read_image_file(path)); });
}

}  // namespace smalti
