// Follows the items of a 3MF build through their components, and makes a part of each mesh that they reach. Transforms
// are multiplied in doubles, and the scene has no tree of nodes.

#include "io/threemf/threemf.hpp"

#include <algorithm>
#include <bit>
#include <iterator>
#include <map>
#include <set>
#include <utility>

#include <glm/common.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "io/common/file_limits.hpp"
#include "io/common/unicode.hpp"
#include "io/mesh/origin.hpp"
#include "io/threemf/object_shapes.hpp"

namespace smalti::io {
namespace threemf {
namespace {

// An object in one of its places, with what it has from the objects around it.
struct PlacedObject {
  const ModelPart* part = nullptr;
  const ObjectResource* object = nullptr;
  const SlicerObject* settings = nullptr;
  glm::dmat4 transform{1};
  std::string_view name{};
  FilamentId filament = 0;
  std::size_t next_component = 0;
};

// The shapes in the scene that one mesh has become.
struct BuiltMesh {
  std::size_t first_shape = 0;
  std::size_t end_shape = 0;
  glm::dvec3 origin{};
  double radius = 0;  // No vertex is further from the origin along any axis.
};

class BuildReader {
 public:
  BuildReader(const InputFile& file, LoadContext& context)
      : context_(context),
        package_(file, context),
        root_(model_part(package_.find_root_model())),
        project_(read_slicer_project(package_, context)),
        materials_(package_, project_.filaments, context) {}

  Scene read() && {
    if (root_.build.empty() && package_.find("/Metadata/slice_info.config")) {
      throw Error(ErrorCode::unsupported, "it is a sliced plate, which holds G-code and no model: save the project");
    }
    if (root_.build.empty()) {
      context_.warn("its build has no items, so there is nothing to draw");
    }
    for (const ObjectReference& item : root_.build) {
      enter(follow({.part = &root_}, item));
      while (!path_.empty()) {
        step();
      }
    }
    place_parts();
    scene_.materials = std::move(materials_).finish();
    return std::move(scene_);
  }

 private:
  const ModelPart& model_part(EntryId entry) {
    const auto known = model_parts_.find(entry);
    return known != model_parts_.end()
               ? known->second
               : model_parts_.emplace(entry, read_model_part(package_, entry, context_)).first->second;
  }

  PlacedObject follow(const PlacedObject& parent, const ObjectReference& reference) {
    context_.count_expanded(sizeof(Part) + sizeof(Node) + reference.path.size(), 1);
    const std::optional<EntryId> entry =
        reference.path.empty() ? parent.part->entry : package_.find(reference.path, parent.part->entry);
    if (!entry) {
      throw malformed("the archive lacks the model " + in_quotes(reference.path));
    }
    const ModelPart& part = model_part(*entry);
    const auto object = part.objects.find(reference.object);
    if (object == part.objects.end()) {
      throw malformed("there is no object " + std::to_string(reference.object) +
                      (reference.path.empty() ? "" : " in " + in_quotes(reference.path)));
    }
    const double parent_unit = parent.part->unit.value_or(root_.unit.value_or(1));
    const glm::dvec3 scale(part.unit.value_or(parent_unit) / parent_unit);
    PlacedObject placed{.part = &part,
                        .object = &object->second,
                        .transform = glm::scale(parent.transform * reference.transform, scale),
                        .name = parent.name,
                        .filament = parent.filament};
    apply_settings(object->second.name, 0, placed);
    if (const auto settings = project_.objects.find(reference.object);
        &part == &root_ && settings != project_.objects.end()) {
      placed.settings = &settings->second;
      apply_settings(settings->second.name, settings->second.filament, placed);
    }
    return placed;
  }

  static void apply_settings(std::string_view name, FilamentId filament, PlacedObject& placed) {
    placed.name = name.empty() ? placed.name : name;
    placed.filament = filament == 0 ? placed.filament : filament;
  }

  // Goes on to the next component of the innermost object, or leaves that object.
  void step() {
    PlacedObject& parent = path_.back();
    const std::size_t index = parent.next_component++;
    if (index == parent.object->components.size()) {
      on_path_.erase(parent.object);
      path_.pop_back();
      return;
    }
    const ObjectReference& component = parent.object->components[index];
    PlacedObject child = follow(parent, component);
    const SlicerVolume* const volume =
        parent.settings == nullptr ? nullptr : parent.settings->find_volume(index, component.object);
    if (volume != nullptr) {
      apply_settings(volume->name, volume->filament, child);
    }
    if (volume == nullptr || is_drawn(*volume, context_)) {
      enter(child);
    }
  }

  void enter(const PlacedObject& placed) {
    const ObjectResource& object = *placed.object;
    if (!on_path_.insert(&object).second) {
      throw malformed("an object is a component of itself");
    }
    path_.push_back(placed);
    limits::node_depth.check(path_.size());
    if (!object.indices.empty()) {
      add_parts(placed);
    }
    const bool has_mesh = !object.indices.empty() || !object.components.empty();
    if (object.beam_mesh) {
      PlacedObject stand_in = follow(placed, {.object = *object.beam_mesh});
      stand_in.name = placed.name;
      if (!stand_in.object->indices.empty()) {
        add_parts(stand_in);
        return;
      }
    }
    if (!has_mesh && (object.has_beams || object.has_slices)) {
      throw Error(ErrorCode::unsupported, std::string("an object is ") +
                                              (object.has_beams ? "a beam lattice" : "a stack of slices") +
                                              ", and has no mesh to draw in its place");
    }
    if (object.has_beams) {
      context_.warn("the beams of a beam lattice are left out, and only its triangles are drawn");
    } else if (!has_mesh) {
      context_.warn("objects that have neither triangles nor components are left out");
    }
  }

  const BuiltMesh& build_mesh(const PlacedObject& placed) {
    const ObjectResource& object = *placed.object;
    const auto [known, is_new] = meshes_.try_emplace({&object, materials_.has_filaments() ? placed.filament : 0});
    if (!is_new) {
      return known->second;
    }
    // Only a mesh's copies in further filaments take more memory than the text that it was read from.
    if (!built_objects_.insert(&object).second) {
      context_.count_expanded(object.positions.size() + object.indices.size(), sizeof(Position));
    }
    const bool has_ranges = placed.settings != nullptr && object.components.empty();
    ObjectShapes built = build_object_shapes(*placed.part, object,
                                             has_ranges ? placed.settings->volumes : std::span<const SlicerVolume>(),
                                             placed.filament, materials_, context_);
    BuiltMesh& mesh = known->second;
    mesh = {scene_.shapes.size(), scene_.shapes.size() + built.shapes.size(), std::bit_cast<glm::dvec3>(built.origin)};
    for (const Position& position : object.positions) {
      const glm::dvec3 offset = glm::abs(std::bit_cast<glm::dvec3>(position) - mesh.origin);
      mesh.radius = std::max({mesh.radius, offset.x, offset.y, offset.z});
    }
    std::ranges::move(built.shapes, std::back_inserter(scene_.shapes));
    return mesh;
  }

  void add_parts(const PlacedObject& placed) {
    const BuiltMesh& mesh = build_mesh(placed);
    const glm::dmat4& transform = transforms_.emplace_back(glm::translate(placed.transform, mesh.origin));
    const glm::dvec4 reach = mesh.radius * (glm::abs(transform[0]) + glm::abs(transform[1]) + glm::abs(transform[2]));
    for (const glm::dvec4& corner : {transform[3] - reach, transform[3] + reach}) {
      corners_.push_back({corner.x, corner.y, corner.z});
    }
    for (std::size_t shape = mesh.first_shape; shape < mesh.end_shape; ++shape) {
      const std::string& own = scene_.shapes[shape].name;
      const bool is_one_of_several = mesh.end_shape - mesh.first_shape > 1;
      const std::string_view name = placed.name.empty() || (is_one_of_several && !own.empty()) ? own : placed.name;
      context_.count_expanded(sizeof(Part) + name.size(), 1);
      scene_.parts.push_back({.name = std::string(name), .shape = shape, .node = transforms_.size() - 1});
    }
  }

  void place_parts() {
    scene_.origin = origin_for(corners_);
    for (glm::dmat4 transform : transforms_) {
      transform[3] -= glm::dvec4(std::bit_cast<glm::dvec3>(scene_.origin), 0);
      scene_.nodes.push_back({.matrix = std::bit_cast<Mat4>(glm::mat4(transform))});
    }
  }

  LoadContext& context_;
  Package package_;
  std::map<EntryId, ModelPart> model_parts_;
  const ModelPart& root_;
  SlicerProject project_;
  PropertyMaterials materials_;

  std::vector<PlacedObject> path_;  // From an item to the object that is being visited.
  std::set<const ObjectResource*> on_path_;
  std::map<std::pair<const ObjectResource*, FilamentId>, BuiltMesh> meshes_;
  std::set<const ObjectResource*> built_objects_;
  std::vector<glm::dmat4> transforms_;  // Of each node to be.
  std::vector<Position> corners_;       // Of a box around each of those.
  Scene scene_{.up = UpAxis::z};
};

}  // namespace
}  // namespace threemf

Scene read_3mf(const InputFile& file, LoadContext& context) { return threemf::BuildReader(file, context).read(); }

bool is_3mf_archive(const InputFile& file) {
  if (file.head(4) != "PK\3\4") {
    return false;
  }
  std::string directory(std::min<std::uint64_t>(file.size(), 65536), '\0');
  file.read(file.size() - directory.size(), directory);
  return directory.find(".model") != std::string::npos && directory.find("_rels/.rels") != std::string::npos;
}

}  // namespace smalti::io
