#include <algorithm>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include <tiny_obj_loader.h>

#include "io/materials.hpp"
#include "io/mesh/mesh_builder.hpp"
#include "io/mesh/origin.hpp"
#include "io/obj/mtl.hpp"
#include "io/obj/obj_text.hpp"
#include "io/obj/statements.hpp"
#include "io/readers.hpp"

namespace smalti::io {
namespace {

struct ObjPiece {
  tinyobj::attrib_t attributes;
  std::vector<tinyobj::index_t> corners;
};

ObjPiece parse_piece(std::string text, bool with_colors) {
  ObjPiece piece;
  std::vector<tinyobj::shape_t> shapes;
  std::vector<tinyobj::material_t> no_materials;
  std::string failure;
  TextStream stream(text);
  if (!tinyobj::LoadObj(&piece.attributes, &shapes, &no_materials, nullptr, &failure, &stream, nullptr, false,
                        with_colors)) {
    throw malformed(failure);
  }
  if (!shapes.empty()) {
    piece.corners = std::move(shapes[0].points.indices);
  }
  return piece;
}

// Makes a value of each `width` numbers in one array of all the pieces.
template <class Make>
auto collect(std::span<ObjPiece> pieces, std::vector<double> tinyobj::attrib_t::*array, std::size_t width,
             const Make& make) {
  std::vector<decltype(make(nullptr))> values;
  values.reserve(std::accumulate(pieces.begin(), pieces.end(), std::size_t{0}, [&](std::size_t sum, ObjPiece& piece) {
    return sum + (piece.attributes.*array).size() / width;
  }));
  for (ObjPiece& piece : pieces) {
    const std::vector<double> numbers = std::move(piece.attributes.*array);
    for (std::size_t first = 0; first + width <= numbers.size(); first += width) {
      values.push_back(make(&numbers[first]));
    }
  }
  return values;
}

Surface collect_attributes(std::span<ObjPiece> pieces, const std::vector<bool>& has_color, Scene& scene) {
  using Arrays = tinyobj::attrib_t;
  const auto single = [](double value) { return static_cast<float>(value); };
  const auto position = [](const double* v) { return Position{v[0], v[1], v[2]}; };
  const auto normal = [&](const double* v) { return normalize({single(v[0]), single(v[1]), single(v[2])}); };
  const auto uv = [&](const double* v) { return Vec2{single(v[0]), single(1 - v[1])}; };
  const auto color = [&](const double* v) { return Color{single(v[0]), single(v[1]), single(v[2])}; };
  Surface attributes{.positions = localize(collect(pieces, &Arrays::vertices, 3, position), scene),
                     .normals = collect(pieces, &Arrays::normals, 3, normal),
                     .uvs = collect(pieces, &Arrays::texcoords, 2, uv),
                     .colors = collect(pieces, &Arrays::colors, 3, color)};
  from_display(attributes.colors, false);
  for (std::size_t vertex = 0; vertex < attributes.colors.size(); ++vertex) {
    if (!has_color[vertex]) {
      attributes.colors[vertex] = {1, 1, 1};
    }
  }
  return attributes;
}

// Hands out the corners of the pieces in order, checked against the attributes.
class ObjCorners {
 public:
  ObjCorners(std::span<const ObjPiece> pieces, const Surface& attributes)
      : pieces_(pieces),
        positions_(attributes.positions.size()),
        normals_(attributes.normals.size()),
        uvs_(attributes.uvs.size()) {}

  std::span<const Corner> take(std::size_t count) {
    corners_.clear();
    while (corners_.size() < count) {
      for (; rest_.empty(); pieces_ = pieces_.subspan(1)) {
        rest_ = pieces_.front().corners;
      }
      const tinyobj::index_t given = rest_.front();
      rest_ = rest_.subspan(1);
      const std::uint32_t position = checked(given.vertex_index, positions_, "vertex");
      corners_.push_back({position, optional(given.normal_index, normals_, "normal"),
                          optional(given.texcoord_index, uvs_, "texture coordinate"), position});
    }
    return corners_;
  }

  // Whether a corner named an attribute of which the file has none at all. That does no harm to the shape.
  [[nodiscard]] bool named_absent_attribute() const { return named_absent_attribute_; }

 private:
  static std::uint32_t checked(int index, std::size_t count, const char* what) {
    if (std::cmp_greater_equal(index, count)) {
      throw malformed(std::string("there is no ") + what + " " + std::to_string(index + 1) + ": the file has " +
                      std::to_string(count));
    }
    return static_cast<std::uint32_t>(index);
  }

  std::uint32_t optional(int index, std::size_t count, const char* what) {
    named_absent_attribute_ |= index >= 0 && count == 0;
    return index < 0 || count == 0 ? Corner::absent : checked(index, count, what);
  }

  std::span<const ObjPiece> pieces_;
  std::span<const tinyobj::index_t> rest_;
  std::size_t positions_;
  std::size_t normals_;
  std::size_t uvs_;
  std::vector<Corner> corners_;
  bool named_absent_attribute_ = false;
};

MeshBuilder build_elements(const ObjText& text, std::vector<ObjPiece> pieces, Surface attributes,
                           std::span<const std::optional<std::size_t>> materials, Loading& loading) {
  ObjCorners corners(pieces, attributes);
  MeshBuilder builder(std::move(attributes));
  auto element = text.elements.begin();
  for (const ObjText::Run& run : text.runs) {
    Destination destination = run.destination;
    destination.material = destination.material ? materials[*destination.material] : std::nullopt;
    for (std::size_t left = run.element_count; left > 0; --left, ++element) {
      naming_place([&] { return "line " + std::to_string(element->line); },
                   [&] { builder.add(destination, corners.take(element->corner_count)); });
    }
  }
  if (corners.named_absent_attribute()) {
    loading.warn("faces name normals or texture coordinates, but the file has none");
  }
  return builder;
}

}  // namespace

Scene read_obj(const InputFile& file, Loading& loading) {
  ObjText text = sort_obj_text(decode_text(file.head(file.size())), loading);
  const bool with_colors = std::find(text.has_color.begin(), text.has_color.end(), true) != text.has_color.end();
  std::vector<ObjPiece> pieces(text.bulk.size());
  loading.threads.for_each(pieces.size(), [&](std::size_t index, std::size_t) {
    pieces[index] = parse_piece(std::move(text.bulk[index]), with_colors);
  });

  Scene scene;
  Surface attributes = collect_attributes(pieces, text.has_color, scene);
  if (text.elements.empty() && !attributes.positions.empty()) {
    scene.shapes.emplace_back().surfaces.push_back(as_point_cloud(std::move(attributes)));
  } else {
    for (const std::string& name : text.part_names) {
      scene.shapes.push_back({.name = name});
    }
    const auto materials = read_obj_materials(text.libraries, text.material_names, loading, scene);
    MeshBuilder builder = build_elements(text, std::move(pieces), std::move(attributes), materials, loading);
    std::move(builder).finish(scene.shapes, loading);
  }
  for (std::size_t shape = 0; shape < scene.shapes.size(); ++shape) {
    if (!scene.shapes[shape].surfaces.empty()) {
      scene.parts.push_back({.name = scene.shapes[shape].name, .shape = shape});
    }
  }
  return scene;
}

}  // namespace smalti::io
