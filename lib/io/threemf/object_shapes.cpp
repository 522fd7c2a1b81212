#include "io/threemf/object_shapes.hpp"

#include <algorithm>
#include <utility>

#include "io/mesh/key_set.hpp"
#include "io/mesh/mesh_builder.hpp"
#include "io/mesh/origin.hpp"
#include "io/threemf/paint.hpp"

namespace smalti::io::threemf {
namespace {

// The triangles from `first` to before `end`.
struct VolumeRange {
  std::size_t first;
  std::size_t end;
  FilamentId filament;
  std::string_view name{};
};

// The ranges that are drawn. Triangles in no volume are among them.
std::vector<VolumeRange> drawn_ranges(std::span<const SlicerVolume> volumes, std::size_t count, FilamentId filament,
                                      LoadContext& context) {
  std::vector<const SlicerVolume*> sorted;
  sorted.reserve(volumes.size());
  for (const SlicerVolume& volume : volumes) {
    sorted.push_back(&volume);
  }
  std::ranges::stable_sort(sorted, {}, &SlicerVolume::first_triangle);
  std::vector<VolumeRange> ranges;
  std::size_t next = 0;
  for (const SlicerVolume* const volume : sorted) {
    const std::size_t last = volume->last_triangle.value_or(count - 1);
    if (volume->first_triangle < next || volume->first_triangle > last || last >= count) {
      context.warn("volumes of the project that do not fit their object's triangles are ignored");
      continue;
    }
    ranges.push_back({next, volume->first_triangle, filament});
    next = last + 1;
    if (is_drawn(*volume, context)) {
      ranges.push_back(
          {volume->first_triangle, next, volume->filament > 0 ? volume->filament : filament, volume->name});
    }
  }
  ranges.push_back({next, count, filament});
  std::erase_if(ranges, [](const VolumeRange& range) { return range.first == range.end; });
  return ranges;
}

MeshBuilder build_painted(const ObjectResource& object, std::vector<Vec3> positions,
                          std::span<const VolumeRange> ranges, PropertyMaterials& materials, LoadContext& context) {
  const PaintedMesh mesh = apply_paint(object, positions, context);
  MeshBuilder builder({.positions = std::move(positions)});
  for (std::size_t shape = 0; shape < ranges.size(); ++shape) {
    for (std::size_t piece = mesh.starts[ranges[shape].first]; piece < mesh.starts[ranges[shape].end]; ++piece) {
      const FilamentId filament = mesh.filaments[piece] > 0 ? mesh.filaments[piece] : ranges[shape].filament;
      const std::uint32_t* const vertices = &mesh.indices[3 * piece];
      builder.add({shape, materials.of_filament(filament)},
                  std::array{FaceCorner{vertices[0]}, FaceCorner{vertices[1]}, FaceCorner{vertices[2]}});
    }
  }
  return builder;
}

MeshBuilder build_unpainted(const ObjectResource& object, std::vector<Vec3> positions,
                            std::span<const VolumeRange> ranges, MeshAppearance appearance,
                            PropertyMaterials& materials) {
  const std::vector<std::uint32_t> uvs = remove_repeats(appearance.uvs);
  const std::vector<std::uint32_t> colors = remove_repeats(appearance.colors);
  const auto corner_at = [&](std::size_t corner) {
    return FaceCorner{.position = object.indices[corner],
                      .uv = uvs.empty() ? FaceCorner::absent : uvs[corner],
                      .color = colors.empty() ? FaceCorner::absent : colors[corner]};
  };
  MeshBuilder builder(
      {.positions = std::move(positions), .uvs = std::move(appearance.uvs), .colors = std::move(appearance.colors)});
  for (std::size_t shape = 0; shape < ranges.size(); ++shape) {
    for (std::size_t triangle = ranges[shape].first; triangle < ranges[shape].end; ++triangle) {
      const bool has_own = !appearance.materials.empty() && appearance.materials[triangle];
      builder.add({shape, has_own ? appearance.materials[triangle] : materials.of_filament(ranges[shape].filament)},
                  std::array{corner_at(3 * triangle), corner_at(3 * triangle + 1), corner_at(3 * triangle + 2)});
    }
  }
  return builder;
}

}  // namespace

bool is_drawn(const SlicerVolume& volume, LoadContext& context) {
  if (volume.role == SlicerVolume::Role::negative) {
    context.warn("negative volumes are not cut out of their objects");
  }
  return volume.role == SlicerVolume::Role::printed;
}

ObjectShapes build_object_shapes(const ModelPart& part, const ObjectResource& object,
                                 std::span<const SlicerVolume> volumes, FilamentId filament,
                                 PropertyMaterials& materials, LoadContext& context) {
  const std::vector<VolumeRange> ranges = drawn_ranges(volumes, object.indices.size() / 3, filament, context);
  ObjectShapes result{{}, origin_for(object.positions)};
  for (const VolumeRange& range : ranges) {
    result.shapes.push_back({.name = std::string(range.name)});
  }
  std::vector<Vec3> positions(object.positions.size());
  std::ranges::transform(object.positions, positions.begin(),
                         [&](Position at) { return relative_to(result.origin, at); });

  if (!object.paint.empty() && !materials.has_filaments()) {
    context.warn("the paint of its triangles is left out: the file does not say what colours the filaments have");
  }
  MeshBuilder builder =
      !object.paint.empty() && materials.has_filaments()
          ? build_painted(object, std::move(positions), ranges, materials, context)
          : build_unpainted(object, std::move(positions), ranges, materials.appearance_of(part, object), materials);
  std::move(builder).finish(result.shapes, context);
  for (Shape& shape : result.shapes) {
    for (Surface& surface : shape.surfaces) {
      materials.drop_unused_attributes(surface);
    }
  }
  return result;
}

}  // namespace smalti::io::threemf
