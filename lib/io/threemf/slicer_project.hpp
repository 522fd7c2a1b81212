#pragma once

/// What PrusaSlicer, Bambu Studio and OrcaSlicer keep beside the model: which of its volumes are printed, and in which
/// filament. No specification covers these files.

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/threemf/model_part.hpp"

namespace smalti::io::threemf {

/// A filament's number, from 1. At 0, a volume has that of its object, and an object the first.
using FilamentId = std::uint32_t;

/// A piece of an object: in PrusaSlicer a range of its triangles, and in the others one of its components.
struct SlicerVolume {
  enum class Role { printed, negative, modifier };  ///< Support blockers and enforcers count as modifiers.

  std::string name{};
  FilamentId filament = 0;
  Role role = Role::printed;
  std::optional<ResourceId> component{};
  std::size_t first_triangle = 0;
  std::optional<std::size_t> last_triangle{};  ///< By default, the last of the mesh.
};

struct SlicerObject {
  std::string name;
  FilamentId filament = 0;
  std::vector<SlicerVolume> volumes;
  std::map<ResourceId, std::size_t> volume_of_component;

  /// The volume for the component at `index`, or null. Two components may share their object, and differ as volumes.
  [[nodiscard]] const SlicerVolume* find_volume(std::size_t index, ResourceId component) const;
};

/// It is empty for a file that is not a project.
struct SlicerProject {
  std::map<ResourceId, SlicerObject> objects;  ///< By their ids in the root model.
  std::vector<Color> filaments;
};

/// Broken settings give a warning, and count as far as they could be read. Throws Error past a limit.
SlicerProject read_slicer_project(Package& package, LoadContext& context);

}  // namespace smalti::io::threemf
