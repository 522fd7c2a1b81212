#include "resource/geometry_reader.hpp"

#include <cstring>

#include "base/checks.hpp"
#include "base/srgb.hpp"

namespace smalti::resource {

namespace {

void check_count(std::size_t count, std::string_view field) {
  if (count > max_elements) {
    reject(field, "has more values than the limit of " + std::to_string(max_elements), ErrorCode::limit_exceeded);
  }
}

/// Throws Error for a faulty attribute, and fills in a stride of 0. Returns whether the attribute is there.
bool check_attribute(Attribute& attribute, std::size_t vertex_count, std::string_view field) {
  if (attribute.count == 0) {
    return false;
  }
  check_count(attribute.count, field);
  require(attribute.data != nullptr, field, "has null data");
  require(attribute.components >= 1 && attribute.components <= 4, field, "must have from 1 to 4 components");
  require(is_known(attribute.type, ComponentType::srgb8), field, "has an unknown type");
  if (attribute.count != vertex_count) {
    reject(field, "has " + std::to_string(attribute.count) + " values, but there are " + std::to_string(vertex_count) +
                      " positions");
  }
  const std::size_t bytes =
      static_cast<std::size_t>(attribute.components) * (attribute.type == ComponentType::float32 ? sizeof(float) : 1);
  attribute.stride = attribute.stride == 0 ? bytes : attribute.stride;
  require(attribute.stride >= bytes, field, "has a stride that is smaller than one value");
  return true;
}

kernel::PrimitiveKind kind_of(Topology topology) {
  if (topology == Topology::points) {
    return kernel::PrimitiveKind::point;
  }
  return topology >= Topology::lines ? kernel::PrimitiveKind::line : kernel::PrimitiveKind::triangle;
}

kernel::VertexLayout checked_layout(Geometry& geometry) {
  const std::size_t count = geometry.positions.count;
  require_known(geometry.topology, Topology::points, "Geometry::topology");
  if (check_attribute(geometry.positions, count, "Geometry::positions")) {
    const int components = geometry.positions.components;
    require(geometry.clip_space ? components == 4 : components == 2 || components == 3, "Geometry::positions",
            "must have 2 or 3 components, or 4 in clip space");
  }
  kernel::VertexLayout layout{
      .kind = kind_of(geometry.topology),
      .connected = geometry.topology == Topology::line_strip || geometry.topology == Topology::line_loop,
      .clip_space = geometry.clip_space};
  const auto place_if = [&layout](bool present) { return present ? layout.stride++ : kernel::absent; };
  layout.normal = place_if(check_attribute(geometry.normals, count, "Geometry::normals"));
  const bool has_second_uvs = check_attribute(geometry.second_uvs, count, "Geometry::second_uvs");
  layout.uvs = place_if(check_attribute(geometry.uvs, count, "Geometry::uvs") || has_second_uvs);
  layout.color = place_if(check_attribute(geometry.colors, count, "Geometry::colors"));
  layout.tangent = place_if(check_attribute(geometry.tangents, count, "Geometry::tangents"));
  for (std::size_t number = 0; number < layout.custom.size(); ++number) {
    const bool present = check_attribute(geometry.custom[number], count, "Geometry::custom");
    layout.custom[number] = place_if(present);
    layout.custom_components[number] = present ? geometry.custom[number].components : 0;
  }
  return layout;
}

std::size_t checked_element_count(const Geometry& geometry) {
  const Indices& indices = geometry.indices;
  if (indices.count == 0) {
    return geometry.positions.count;
  }
  check_count(indices.count, "Geometry::indices");
  require(indices.data != nullptr, "Geometry::indices", "has null data");
  require(indices.bytes_each == 2 || indices.bytes_each == 4, "Geometry::indices", "must have 2 or 4 bytes each");
  return indices.count;
}

template <class Value>
Value read_unaligned(const void* array, std::size_t offset) {
  Value value;
  std::memcpy(&value, static_cast<const std::byte*>(array) + offset, sizeof value);
  return value;
}

/// Calls `use(read)`, where `read(vertex)` gives a value of the attribute, so that its type is looked at only once.
template <class Use>
auto with_reader(const Attribute& attribute, const Use& use) {
  const auto padded = [components = attribute.components](const auto& component) {
    return Vec4{component(0), components > 1 ? component(1) : 0, components > 2 ? component(2) : 0,
                components > 3 ? component(3) : 1};
  };
  if (attribute.type == ComponentType::float32) {
    return use([&](std::size_t vertex) {
      return padded([&](std::size_t number) {
        return read_unaligned<float>(attribute.data, vertex * attribute.stride + number * sizeof(float));
      });
    });
  }
  const float* const decoded = attribute.type == ComponentType::srgb8 ? linear_of_srgb_code().data() : nullptr;
  return use([&](std::size_t vertex) {
    return padded([&](std::size_t number) {
      const auto code = read_unaligned<std::uint8_t>(attribute.data, vertex * attribute.stride + number);
      return decoded != nullptr && number < 3 ? decoded[code] : static_cast<float>(code) / 255;
    });
  });
}

/// Calls `put(target, value)` for every `stride`th Vec4 from `targets` on.
template <class Put>
void copy_attribute(const Attribute& attribute, std::span<const std::uint32_t> vertices, Vec4* targets,
                    std::size_t stride, const Put& put) {
  with_reader(attribute, [&](const auto& read) {
    for (std::size_t place = 0; place < vertices.size(); ++place) {
      put(targets[place * stride], attribute.count > 0 ? read(vertices[place]) : Vec4{});
    }
  });
}

}  // namespace

std::size_t count_primitives(Topology topology, std::size_t elements) {
  switch (topology) {
    case Topology::triangles:
      return elements / 3;
    case Topology::triangle_strip:
    case Topology::triangle_fan:
      return elements < 3 ? 0 : elements - 2;
    case Topology::lines:
      return elements / 2;
    case Topology::line_strip:
      return elements < 2 ? 0 : elements - 1;
    case Topology::line_loop:
      return elements < 2 ? 0 : elements;
    case Topology::points:
      break;
  }
  return elements;
}

void check_range(const IndexRange& range, std::size_t elements) {
  if (range.first > elements || range.count > elements - range.first) {
    reject("DrawOptions::range",
           "reaches past the " + std::to_string(elements) + " indices or vertices that there are");
  }
}

GeometryReader::GeometryReader(const Geometry& geometry, const std::optional<IndexRange>& range)
    : geometry_(geometry), range_{0, checked_element_count(geometry)}, layout_(checked_layout(geometry_)) {
  if (range) {
    check_range(*range, range_.count);
    range_ = *range;
  }
}

inline std::uint32_t GeometryReader::vertex_at(std::size_t element) const {
  const Indices& indices = geometry_.indices;
  const std::size_t place = range_.first + element;
  if (indices.count == 0) {
    return static_cast<std::uint32_t>(place);
  }
  const std::uint32_t vertex = indices.bytes_each == 2 ? read_unaligned<std::uint16_t>(indices.data, place * 2)
                                                       : read_unaligned<std::uint32_t>(indices.data, place * 4);
  if (vertex >= geometry_.positions.count) [[unlikely]] {
    reject_index(place, vertex);
  }
  return vertex;
}

void GeometryReader::reject_index(std::size_t place, std::uint32_t vertex) const {
  reject("Geometry::indices", "has the index " + std::to_string(vertex) + " at " + std::to_string(place) +
                                  ", but there are " + std::to_string(geometry_.positions.count) + " vertices");
}

CornerIndices GeometryReader::corners(std::size_t primitive) const {
  return corners_of(geometry_.topology, primitive, range_.count, [this](std::size_t at) { return vertex_at(at); });
}

Vec4 GeometryReader::position(std::uint32_t vertex) const {
  return with_reader(geometry_.positions, [vertex](const auto& read) { return read(vertex); });
}

void GeometryReader::copy(std::span<const std::uint32_t> vertices, Vec4* positions, Vec4* attributes) const {
  const auto assign = [](Vec4& target, const Vec4& value) { target = value; };
  const auto copy_to = [&](int place, const Attribute& attribute, const auto& put) {
    if (place != kernel::absent) {
      copy_attribute(attribute, vertices, attributes + place, static_cast<std::size_t>(layout_.stride), put);
    }
  };
  copy_attribute(geometry_.positions, vertices, positions, 1, assign);
  copy_to(layout_.normal, geometry_.normals, assign);
  copy_to(layout_.uvs, geometry_.uvs, [](Vec4& target, const Vec4& uv) { target = {uv.x, uv.y, 0, 0}; });
  if (geometry_.second_uvs.count > 0) {
    copy_to(layout_.uvs, geometry_.second_uvs, [](Vec4& target, const Vec4& uv) {
      target = {target.x, target.y, uv.x, uv.y};
    });
  }
  copy_to(layout_.color, geometry_.colors, assign);
  copy_to(layout_.tangent, geometry_.tangents, assign);
  for (std::size_t number = 0; number < layout_.custom.size(); ++number) {
    copy_to(layout_.custom[number], geometry_.custom[number], assign);
  }
}

}  // namespace smalti::resource
