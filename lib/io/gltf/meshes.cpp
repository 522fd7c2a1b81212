#include <algorithm>
#include <array>
#include <iterator>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "io/common/unicode.hpp"
#include "io/gltf/accessor.hpp"
#include "io/gltf/draco.hpp"
#include "io/gltf/nodes.hpp"
#include "io/mesh/surface_steps.hpp"

namespace smalti::io::gltf {
namespace {

CheckedJson draco_extension(CheckedJson primitive) { return primitive.extension("KHR_draco_mesh_compression"); }

// The Draco meshes that the wanted primitives use, by their buffer views.
std::map<std::size_t, DracoMesh> decompress_all(const Document& document, const std::set<std::size_t>& wanted,
                                                LoadContext& context) {
  std::map<std::size_t, DracoMesh> meshes;
  for (const std::size_t mesh : wanted) {
    for (const CheckedJson primitive : document.json["meshes"][mesh]["primitives"].elements()) {
      if (const CheckedJson view = draco_extension(primitive)["bufferView"]) {
        meshes[view.integer()];
      }
    }
  }
  const auto in_view = [&](std::size_t view, const auto& work) {
    return naming_element("bufferViews", view, [&] { return work(document.views[view]); });
  };
  std::vector<std::size_t> views;
  for (const auto& entry : meshes) {
    constexpr std::uint64_t decoder_bytes_each = 32;
    in_view(entry.first,
            [&](std::string_view bytes) { context.count_expanded(count_draco_elements(bytes), decoder_bytes_each); });
    views.push_back(entry.first);
  }
  context.threads.for_each(views.size(), [&](std::size_t index, std::size_t) {
    meshes.at(views[index]) = in_view(views[index], decompress_draco);
  });
  return meshes;
}

Topology convert_mode(CheckedJson primitive) {
  const std::size_t mode = primitive["mode"].integer(4);
  constexpr std::array topologies{Topology::points,      Topology::lines,     Topology::line_loop,
                                  Topology::line_strip,  Topology::triangles, Topology::triangle_strip,
                                  Topology::triangle_fan};
  if (mode >= topologies.size()) {
    throw malformed("the mode " + std::to_string(mode) + " is unknown");
  }
  return topologies[mode];
}

// The elements that any of the accessors stores, or no list if one of them stores all.
Selection elements_stored_by(std::span<const std::optional<Accessor>> accessors) {
  std::vector<std::uint32_t> elements;
  for (const std::optional<Accessor>& accessor : accessors) {
    if (!accessor) {
      continue;
    }
    const std::vector<std::uint32_t>* const stored = accessor->only_stored();
    if (stored == nullptr) {
      return std::nullopt;
    }
    std::vector<std::uint32_t> joined;
    std::set_union(elements.begin(), elements.end(), stored->begin(), stored->end(), std::back_inserter(joined));
    elements = std::move(joined);
  }
  return elements;
}

class PrimitiveReader {
 public:
  PrimitiveReader(const Document& document, CheckedJson primitive, const DracoMesh* draco, LoadContext& context)
      : document_(document),
        primitive_(primitive),
        attributes_(primitive["attributes"]),
        draco_(draco),
        context_(context) {}

  std::optional<Surface> read(Materials& materials) {
    if (!attributes_["POSITION"]) {
      context_.warn("primitives without positions are left out");
      return std::nullopt;
    }
    vertex_count_ = open(attributes_, "POSITION").count();
    Surface surface{.indices = read_indices(), .topology = convert_mode(primitive_)};
    if (draco_ != nullptr) {
      surface.topology = Topology::triangles;
    }
    if (surface.indices.empty() && (draco_ != nullptr || primitive_["indices"])) {
      return std::nullopt;
    }
    // Exporters let many primitives index one large set of vertices.
    if (!surface.indices.empty() && surface.indices.size() < vertex_count_) {
      selection_ = compact(surface.indices);
    }
    read_vertices(materials.use(primitive_["material"].index()), surface);
    read_joint_sets(surface);
    for (const CheckedJson target : primitive_["targets"].elements()) {
      surface.morph_targets.push_back(read_morph_target(target, surface));
    }
    return surface;
  }

 private:
  Accessor open(CheckedJson attributes, const std::string& name) const {
    const std::size_t index = attributes[name].integer();
    const CheckedJson id = draco_extension(primitive_)["attributes"][name];
    if (attributes != attributes_ || !id) {  // Draco does not compress morph targets.
      return {document_, index, context_};
    }
    const auto found = draco_->attributes.find(id.integer());
    if (found == draco_->attributes.end() || draco_->vertex_count == 0) {
      throw malformed("the Draco data has no attribute for " + name);
    }
    const DracoAttribute& values = found->second;
    return {
        Elements{values.bytes.data(), draco_->vertex_count, values.bytes.size() / draco_->vertex_count,
                 values.components, values.component_type, document_.json["accessors"][index]["normalized"].is_true()},
        index, context_};
  }

  Accessor open_per_vertex(CheckedJson attributes, const std::string& name) const {
    Accessor accessor = open(attributes, name);
    if (accessor.count() != vertex_count_) {
      throw malformed(name + " has " + std::to_string(accessor.count()) + " values for " +
                      std::to_string(vertex_count_) + " vertices");
    }
    return accessor;
  }

  template <class Value>
  std::vector<Value> values(CheckedJson attributes, const std::string& name,
                            std::size_t least = sizeof(Value) / sizeof(float)) const {
    return attributes[name] ? open_per_vertex(attributes, name).floats<Value>(selection_, least) : std::vector<Value>();
  }

  std::vector<std::uint32_t> read_indices() const {
    std::vector<std::uint32_t> indices;
    if (draco_ != nullptr) {
      context_.count_expanded(draco_->indices.size(), sizeof(std::uint32_t));
      indices = draco_->indices;
    } else if (primitive_["indices"]) {
      indices = Accessor(document_, primitive_["indices"].integer(), context_).integers(1);
    }
    const auto greatest = std::max_element(indices.begin(), indices.end());
    if (greatest != indices.end() && *greatest >= vertex_count_) {
      throw malformed("the index " + std::to_string(*greatest) + " is out of range: there are " +
                      std::to_string(vertex_count_) + " vertices");
    }
    const std::size_t corners = primitive_["indices"] ? indices.size() : vertex_count_;
    if (convert_mode(primitive_) == Topology::triangles && draco_ == nullptr && corners % 3 != 0) {
      context_.warn("corners that do not make a whole triangle are left out");
    }
    return indices;
  }

  void read_vertices(const Materials::Binding& material, Surface& surface) const {
    const auto uvs = [&](std::size_t slot) {
      if (slot >= material.uv_sets.size()) {
        // Texture coordinates that no map uses are kept for custom shaders.
        const bool is_free =
            std::find(material.uv_sets.begin(), material.uv_sets.end(), slot) == material.uv_sets.end();
        return is_free ? values<Vec2>(attributes_, "TEXCOORD_" + std::to_string(slot)) : std::vector<Vec2>();
      }
      const std::string name = "TEXCOORD_" + std::to_string(material.uv_sets[slot]);
      if (!attributes_[name]) {
        context_.warn("a textured primitive has no " + name);
      }
      return values<Vec2>(attributes_, name);
    };
    surface.material = material.index;
    surface.positions = values<Vec3>(attributes_, "POSITION");
    surface.normals = values<Vec3>(attributes_, "NORMAL");
    surface.uvs = uvs(0);
    surface.second_uvs = uvs(1);
    surface.colors = values<Color>(attributes_, "COLOR_0", 3);
    if (!surface.normals.empty()) {
      surface.tangents = values<Vec4>(attributes_, "TANGENT");
    }
  }

  void read_joint_sets(Surface& surface) const {
    for (int number = 0; attributes_["JOINTS_" + std::to_string(number)]; ++number) {
      const std::string joints_name = "JOINTS_" + std::to_string(number);
      const std::string weights_name = "WEIGHTS_" + std::to_string(number);
      if (!attributes_[weights_name]) {
        throw malformed(weights_name + " is missing");
      }
      JointSet& set = surface.joint_sets.emplace_back(JointSet{.weights = values<Vec4>(attributes_, weights_name)});
      const std::vector<std::uint32_t> joints = open_per_vertex(attributes_, joints_name).integers(4, selection_);
      for (const Vec4& weights : set.weights) {
        // A joint without weight means nothing, and is often out of range.
        const auto joint = [&](std::size_t slot, float weight) {
          return static_cast<std::uint16_t>(weight == 0 ? 0 : std::min(joints[4 * set.joints.size() + slot], 0xFFFFU));
        };
        set.joints.push_back({joint(0, weights.x), joint(1, weights.y), joint(2, weights.z), joint(3, weights.w)});
      }
    }
  }

  // The surface's vertices for those of the file's `elements` that it has. The others are taken out of `elements`.
  std::vector<std::uint32_t> vertices_of(std::vector<std::uint32_t>& elements) {
    if (!selection_) {
      return elements;
    }
    for (auto vertex = static_cast<std::uint32_t>(selected_vertices_.size()); vertex < selection_->size(); ++vertex) {
      selected_vertices_.emplace((*selection_)[vertex], vertex);
    }
    std::erase_if(elements, [&](std::uint32_t element) { return !selected_vertices_.contains(element); });
    return mapped(elements, [&](std::uint32_t element) { return selected_vertices_.at(element); });
  }

  MorphTarget read_morph_target(CheckedJson target, const Surface& surface) {
    for (const std::string& name : target.keys()) {
      if (name.starts_with("TEXCOORD") || name.starts_with("COLOR")) {
        context_.warn("morph targets of " + in_quotes(name) + " are left out");
      }
    }
    const auto open_if = [&](bool wanted, const std::string& name) {
      return wanted && target[name] ? std::optional(open_per_vertex(target, name)) : std::nullopt;
    };
    const std::array accessors{open_if(true, "POSITION"), open_if(!surface.normals.empty(), "NORMAL"),
                               open_if(!surface.tangents.empty(), "TANGENT")};
    Selection moved = context_.options.sparse_morph_targets ? elements_stored_by(accessors) : std::nullopt;
    std::vector<std::uint32_t> vertices = moved ? vertices_of(*moved) : std::vector<std::uint32_t>();
    const auto offsets = [&](const std::optional<Accessor>& accessor) {
      return accessor ? accessor->floats<Vec3>(moved ? moved : selection_) : std::vector<Vec3>();
    };
    return {offsets(accessors[0]), offsets(accessors[1]), offsets(accessors[2]), std::move(vertices)};
  }

  const Document& document_;
  CheckedJson primitive_;
  CheckedJson attributes_;
  const DracoMesh* draco_;
  LoadContext& context_;
  std::size_t vertex_count_ = 0;
  Selection selection_;
  std::map<std::uint32_t, std::uint32_t> selected_vertices_;  // The inverse of `selection_`, once a target needs it.
};

}  // namespace

std::vector<Shape> read_meshes(const Document& document, std::span<const std::size_t> shown, Materials& materials,
                               LoadContext& context) {
  std::set<std::size_t> wanted;
  for (const std::size_t node : shown) {
    if (const CheckedJson mesh = document.json["nodes"][node]["mesh"]) {
      wanted.insert(mesh.integer());
    }
  }
  const std::map<std::size_t, DracoMesh> draco_meshes = decompress_all(document, wanted, context);
  std::vector<Shape> shapes(document.json["meshes"].size());
  for (const std::size_t index : wanted) {
    const CheckedJson mesh = document.json["meshes"][index];
    Shape& shape = shapes[index];
    shape.name = mesh["name"].text();
    for (std::size_t number = 0; number < mesh["primitives"].size(); ++number) {
      const CheckedJson primitive = mesh["primitives"][number];
      const CheckedJson view = draco_extension(primitive)["bufferView"];
      PrimitiveReader reader(document, primitive, view ? &draco_meshes.at(view.integer()) : nullptr, context);
      std::optional<Surface> surface =
          naming_place([&] { return place("meshes", index) + place(".primitives", number); },
                       [&] { return reader.read(materials); });
      if (surface && !surface->positions.empty()) {
        shape.surfaces.push_back(std::move(*surface));
      }
    }
  }
  return shapes;
}

}  // namespace smalti::io::gltf
