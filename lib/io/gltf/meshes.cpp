#include "io/gltf/meshes.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <utility>

#include "io/common/unicode.hpp"
#include "io/gltf/accessor.hpp"
#include "io/gltf/draco.hpp"
#include "io/mesh/vertices.hpp"

namespace smalti::io::gltf {
namespace {

using Attributes = std::map<std::string, int>;

const tinygltf::Value& draco_extension(const tinygltf::Primitive& primitive) {
  return extension_of(primitive.extensions, "KHR_draco_mesh_compression");
}

// The Draco meshes that the wanted primitives use, by their buffer views.
std::map<int, DracoMesh> decompress_all(const Document& document, const std::set<int>& wanted, LoadContext& context) {
  std::map<int, DracoMesh> meshes;
  for (const int mesh : wanted) {
    for (const tinygltf::Primitive& primitive : at(document.model.meshes, mesh).primitives) {
      if (draco_extension(primitive).IsObject()) {
        meshes[member(draco_extension(primitive), "bufferView").GetNumberAsInt()];
      }
    }
  }
  const auto in_view = [&](int view, const auto& work) {
    return naming_place([&] { return place("bufferViews", view); }, [&] { return work(at(document.views, view)); });
  };
  std::vector<int> views;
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

Topology convert_mode(int mode) {
  constexpr std::array topologies{Topology::points,      Topology::lines,     Topology::line_loop,
                                  Topology::line_strip,  Topology::triangles, Topology::triangle_strip,
                                  Topology::triangle_fan};
  if (std::cmp_greater_equal(mode, topologies.size())) {
    throw malformed("the mode " + std::to_string(mode) + " is unknown");
  }
  return topologies[static_cast<std::size_t>(mode)];
}

class PrimitiveReader {
 public:
  PrimitiveReader(const Document& document, const tinygltf::Primitive& primitive, const DracoMesh* draco,
                  LoadContext& context)
      : document_(document), primitive_(primitive), draco_(draco), context_(context) {}

  std::optional<Surface> read(Materials& materials) {
    if (!primitive_.attributes.contains("POSITION")) {
      context_.warn("primitives without positions are left out");
      return std::nullopt;
    }
    vertex_count_ = open(primitive_.attributes, "POSITION").count();
    Surface surface{.indices = read_indices(), .topology = convert_mode(primitive_.mode)};
    if (draco_ != nullptr) {
      surface.topology = Topology::triangles;
    }
    if (surface.indices.empty() && (draco_ != nullptr || primitive_.indices >= 0)) {
      return std::nullopt;
    }
    // Exporters let many primitives index one large set of vertices.
    if (!surface.indices.empty() && surface.indices.size() < vertex_count_) {
      selection_ = compact(surface.indices);
    }
    read_vertices(materials.use(primitive_.material), surface);
    read_joint_sets(surface);
    for (const Attributes& target : primitive_.targets) {
      surface.morph_targets.push_back(read_morph_target(target, surface));
    }
    return surface;
  }

 private:
  Accessor open(const Attributes& attributes, const std::string& name) const {
    const int index = attributes.at(name);
    const tinygltf::Value& id = member(member(draco_extension(primitive_), "attributes"), name);
    if (&attributes != &primitive_.attributes || !id.IsInt()) {
      return {document_, index, context_};
    }
    const auto found = draco_->attributes.find(static_cast<std::uint32_t>(id.GetNumberAsInt()));
    if (found == draco_->attributes.end() || draco_->vertex_count == 0) {
      throw malformed("the Draco data has no attribute for " + name);
    }
    const DracoAttribute& values = found->second;
    return {Elements{values.bytes.data(), draco_->vertex_count, values.bytes.size() / draco_->vertex_count,
                     values.components, values.component_type, at(document_.model.accessors, index).normalized},
            index, context_};
  }

  Accessor open_per_vertex(const Attributes& attributes, const std::string& name) const {
    Accessor accessor = open(attributes, name);
    if (accessor.count() != vertex_count_) {
      throw malformed(name + " has " + std::to_string(accessor.count()) + " values for " +
                      std::to_string(vertex_count_) + " vertices");
    }
    return accessor;
  }

  template <class Value>
  std::vector<Value> values(const Attributes& attributes, const std::string& name,
                            std::size_t least = sizeof(Value) / sizeof(float)) const {
    return attributes.contains(name) ? open_per_vertex(attributes, name).floats<Value>(selection_, least)
                                     : std::vector<Value>();
  }

  std::vector<std::uint32_t> read_indices() const {
    std::vector<std::uint32_t> indices;
    if (draco_ != nullptr) {
      context_.count_expanded(draco_->indices.size(), sizeof(std::uint32_t));
      indices = draco_->indices;
    } else if (primitive_.indices >= 0) {
      indices = Accessor(document_, primitive_.indices, context_).integers(1);
    }
    const auto greatest = std::max_element(indices.begin(), indices.end());
    if (greatest != indices.end() && *greatest >= vertex_count_) {
      throw malformed("the index " + std::to_string(*greatest) + " is out of range: there are " +
                      std::to_string(vertex_count_) + " vertices");
    }
    const std::size_t corners = primitive_.indices >= 0 ? indices.size() : vertex_count_;
    if (primitive_.mode == TINYGLTF_MODE_TRIANGLES && draco_ == nullptr && corners % 3 != 0) {
      context_.warn("corners that do not make a whole triangle are left out");
    }
    return indices;
  }

  void read_vertices(const Materials::Use& material, Surface& surface) const {
    const Attributes& given = primitive_.attributes;
    const auto uvs = [&](std::size_t slot) {
      if (slot >= material.uv_sets.size()) {
        // Those that no map asks for are kept for shaders.
        const bool is_free =
            std::find(material.uv_sets.begin(), material.uv_sets.end(), slot) == material.uv_sets.end();
        return is_free ? values<Vec2>(given, "TEXCOORD_" + std::to_string(slot)) : std::vector<Vec2>();
      }
      const std::string name = "TEXCOORD_" + std::to_string(material.uv_sets[slot]);
      if (!given.contains(name)) {
        context_.warn("a textured primitive has no " + name);
      }
      return values<Vec2>(given, name);
    };
    surface.material = material.index;
    surface.positions = values<Vec3>(given, "POSITION");
    surface.normals = values<Vec3>(given, "NORMAL");
    surface.uvs = uvs(0);
    surface.second_uvs = uvs(1);
    surface.colors = values<Color>(given, "COLOR_0", 3);
    if (!surface.normals.empty()) {
      surface.tangents = values<Vec4>(given, "TANGENT");
    }
  }

  void read_joint_sets(Surface& surface) const {
    const Attributes& given = primitive_.attributes;
    for (int number = 0; given.contains("JOINTS_" + std::to_string(number)); ++number) {
      const std::string joints_name = "JOINTS_" + std::to_string(number);
      const std::string weights_name = "WEIGHTS_" + std::to_string(number);
      if (!given.contains(weights_name)) {
        throw malformed(weights_name + " is missing");
      }
      JointSet& set = surface.joint_sets.emplace_back(JointSet{.weights = values<Vec4>(given, weights_name)});
      const std::vector<std::uint32_t> joints = open_per_vertex(given, joints_name).integers(4, selection_);
      for (const Vec4& weights : set.weights) {
        // A joint without weight means nothing, and is often out of range.
        const auto joint = [&](std::size_t slot, float weight) {
          return static_cast<std::uint16_t>(weight == 0 ? 0 : std::min(joints[4 * set.joints.size() + slot], 0xFFFFU));
        };
        set.joints.push_back({joint(0, weights.x), joint(1, weights.y), joint(2, weights.z), joint(3, weights.w)});
      }
    }
  }

  MorphTarget read_morph_target(const Attributes& target, const Surface& surface) const {
    for (const auto& attribute : target) {
      if (attribute.first.starts_with("TEXCOORD") || attribute.first.starts_with("COLOR")) {
        context_.warn("morph targets of " + in_quotes(attribute.first) + " are left out");
      }
    }
    return {.positions = values<Vec3>(target, "POSITION"),
            .normals = surface.normals.empty() ? std::vector<Vec3>() : values<Vec3>(target, "NORMAL"),
            .tangents = surface.tangents.empty() ? std::vector<Vec3>() : values<Vec3>(target, "TANGENT")};
  }

  const Document& document_;
  const tinygltf::Primitive& primitive_;
  const DracoMesh* draco_;
  LoadContext& context_;
  std::size_t vertex_count_ = 0;
  Selection selection_;
};

}  // namespace

std::vector<Shape> read_meshes(const Document& document, const std::set<int>& wanted, Materials& materials,
                               LoadContext& context) {
  const std::map<int, DracoMesh> draco_meshes = decompress_all(document, wanted, context);
  std::vector<Shape> shapes(document.model.meshes.size());
  for (const int index : wanted) {
    const tinygltf::Mesh& mesh = at(document.model.meshes, index);
    Shape& shape = shapes[static_cast<std::size_t>(index)];
    shape.name = mesh.name;
    for (const tinygltf::Primitive& primitive : mesh.primitives) {
      const tinygltf::Value& view = member(draco_extension(primitive), "bufferView");
      PrimitiveReader reader(document, primitive, view.IsInt() ? &draco_meshes.at(view.GetNumberAsInt()) : nullptr,
                             context);
      std::optional<Surface> surface = naming_place(
          [&] { return place("meshes", index) + place(".primitives", &primitive - mesh.primitives.data()); },
          [&] { return reader.read(materials); });
      if (surface && !surface->positions.empty()) {
        shape.surfaces.push_back(std::move(*surface));
      }
    }
  }
  return shapes;
}

}  // namespace smalti::io::gltf
