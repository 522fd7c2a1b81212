#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "io/threemf/properties.hpp"

namespace smalti::io::threemf {

/// The mesh of an object, ready to be placed.
struct ObjectShapes {
  std::vector<Shape> shapes;  ///< One for each printed volume, with that volume's name if it has one.
  Position origin;            ///< The object's coordinates of their (0, 0, 0).
};

/// Says whether a volume is drawn, and warns of one whose absence changes the picture.
bool is_drawn(const SlicerVolume& volume, LoadContext& context);

/// Builds the triangles of `object`. Those that have no property, paint or volume to say otherwise are of `filament`.
ObjectShapes build_object_shapes(const ModelPart& part, const ObjectResource& object,
                                 std::span<const SlicerVolume> volumes, FilamentId filament,
                                 PropertyMaterials& materials, LoadContext& context);

}  // namespace smalti::io::threemf
