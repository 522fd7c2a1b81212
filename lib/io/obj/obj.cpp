#include <string>
#include <utility>

#include "io/common/unicode.hpp"
#include "io/mesh/mesh_builder.hpp"
#include "io/mesh/origin.hpp"
#include "io/model_formats.hpp"
#include "io/obj/mtl.hpp"
#include "io/obj/obj_content.hpp"

namespace smalti::io {
namespace {

MeshBuilder build_obj_elements(ObjContent content, std::span<const std::optional<std::size_t>> materials) {
  MeshBuilder builder(std::move(content.attributes));
  content.for_each_element([&](const ObjContent::ElementRun& run, ObjContent::Element element,
                               std::span<const FaceCorner> corners) {
    Destination destination = run.destination;
    destination.material = destination.material ? materials[*destination.material] : std::nullopt;
    naming_place([&] { return "line " + std::to_string(element.line); }, [&] { builder.add(destination, corners); });
  });
  return builder;
}

}  // namespace

Scene read_obj(const InputFile& file, LoadContext& context) {
  ObjContent content = parse_obj(decode_text(file.head(file.size())), context);
  Scene scene;
  content.attributes.positions = localize(std::exchange(content.positions, {}), scene);
  if (content.elements.empty() && !content.attributes.positions.empty()) {
    scene.shapes.emplace_back().surfaces.push_back(as_point_cloud(std::move(content.attributes)));
  } else {
    for (const std::string& name : content.part_names) {
      scene.shapes.push_back({.name = name});
    }
    const auto materials = read_obj_materials(content.libraries, content.material_names, context, scene);
    apply_smoothing_groups(content);
    MeshBuilder builder = build_obj_elements(std::move(content), materials);
    std::move(builder).finish(scene.shapes, context);
  }
  for (std::size_t shape = 0; shape < scene.shapes.size(); ++shape) {
    if (!scene.shapes[shape].surfaces.empty()) {
      scene.parts.push_back({.name = scene.shapes[shape].name, .shape = shape});
    }
  }
  return scene;
}

}  // namespace smalti::io
