#include "io/gltf/accessor.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <functional>
#include <limits>
#include <string>
#include <type_traits>
#include <utility>

#include "io/common/bytes.hpp"
#include "io/common/file_limits.hpp"
#include "io/common/unicode.hpp"

namespace smalti::io::gltf {
namespace {

// Calls `visit` with a value of the C++ type for a glTF component type.
template <class Visit>
void with_component_type(ComponentType type, const Visit& visit) {
  switch (type) {
    case ComponentType::int8:
      return visit(std::int8_t{});
    case ComponentType::uint8:
      return visit(std::uint8_t{});
    case ComponentType::int16:
      return visit(std::int16_t{});
    case ComponentType::uint16:
      return visit(std::uint16_t{});
    case ComponentType::int32:
      return visit(std::int32_t{});
    case ComponentType::uint32:
      return visit(std::uint32_t{});
    case ComponentType::float32:
      return visit(float{});
    default:
      throw malformed("the component type " + std::to_string(static_cast<int>(type)) + " is unknown");
  }
}

void require_integers(const Elements& elements) {
  if (elements.component_type == ComponentType::float32) {
    throw malformed("it holds floats where integers belong");
  }
}

template <class Scalar, class Stored>
Scalar convert(Stored stored, bool normalized) {
  if constexpr (std::is_floating_point_v<Scalar> && std::is_integral_v<Stored>) {
    if (normalized) {
      return std::max(static_cast<float>(stored) / static_cast<float>(std::numeric_limits<Stored>::max()), -1.0F);
    }
  }
  return static_cast<Scalar>(stored);
}

// Converts `count` elements. `source_of(index)` returns the address of an element, or null if the element is zero.
template <class Scalar, class Source>
void convert_elements(const Elements& format, std::size_t count, const Source& source_of, std::byte* values,
                      std::size_t value_size) {
  with_component_type(format.component_type, [&]<class Stored>(Stored) {
    for (std::size_t index = 0; index < count; ++index) {
      const char* const source = source_of(index);
      for (std::size_t component = 0; component < format.components; ++component) {
        const Stored stored = source == nullptr ? Stored{} : read_number<Stored>(source + component * sizeof(Stored));
        const Scalar value = convert<Scalar>(stored, format.normalized);
        std::memcpy(values + index * value_size + component * sizeof(Scalar), &value, sizeof(Scalar));
      }
    }
  });
}

ComponentType component_type_of(CheckedJson given) {
  return static_cast<ComponentType>(given["componentType"].integer());
}

std::size_t components_of(const std::string& type) {
  constexpr std::array<std::pair<std::string_view, std::size_t>, 7> types{
      {{"SCALAR", 1}, {"VEC2", 2}, {"VEC3", 3}, {"VEC4", 4}, {"MAT2", 4}, {"MAT3", 9}, {"MAT4", 16}}};
  for (const auto& [name, components] : types) {
    if (name == type) {
      return components;
    }
  }
  throw malformed("the type " + in_quotes(type) + " is unknown");
}

// Sets where the elements begin and how far apart they are, from the "bufferView" and "byteOffset" of `given`.
Elements locate(Elements elements, const Document& document, CheckedJson given, bool may_have_gaps) {
  std::size_t size = 0;
  with_component_type(elements.component_type, [&](auto stored) { size = sizeof(stored) * elements.components; });
  if (!given["bufferView"]) {
    return elements;
  }
  const std::size_t view = given["bufferView"].integer();
  const std::size_t offset = given["byteOffset"].integer();
  const std::string_view bytes = document.views[view];
  const std::size_t stride = may_have_gaps ? document.json["bufferViews"][view]["byteStride"].integer() : 0;
  elements.stride = stride == 0 ? size : stride;
  if (elements.stride < size) {
    throw malformed("its elements of " + std::to_string(size) + " bytes overlap at the stride of " +
                    place("bufferViews", view));
  }
  // Counts and offsets are at most 2⁵³ and strides below 256, so this cannot wrap.
  const std::size_t end = offset + (elements.count == 0 ? 0 : (elements.count - 1) * elements.stride + size);
  if (end > bytes.size()) {
    throw malformed("its count of " + std::to_string(elements.count) + " goes on to byte " + std::to_string(end) +
                    ", but " + place("bufferViews", view) + " holds " + std::to_string(bytes.size()));
  }
  elements.first = bytes.data() + offset;
  return elements;
}

std::vector<std::uint32_t> read_sparse_indices(const Document& document, CheckedJson accessor, LoadContext& context) {
  const CheckedJson given = accessor["sparse"]["indices"];
  const Elements stored = locate(
      {.count = accessor["sparse"]["count"].integer(), .components = 1, .component_type = component_type_of(given)},
      document, given, false);
  require_integers(stored);
  context.count_expanded(stored.count, sizeof(std::uint32_t));
  std::vector<std::uint32_t> indices(stored.count);
  convert_elements<std::uint32_t>(
      stored, stored.count, [&](std::size_t index) { return stored.first + index * stored.stride; },
      std::as_writable_bytes(std::span(indices)).data(), sizeof(std::uint32_t));
  if (std::adjacent_find(indices.begin(), indices.end(), std::greater_equal()) != indices.end() ||
      (!indices.empty() && indices.back() >= accessor["count"].integer())) {
    throw malformed("its sparse indices must increase, and stay below its count");
  }
  return indices;
}

}  // namespace

Accessor::Accessor(const Document& document, std::size_t index, LoadContext& context)
    : index_(index), context_(context) {
  const CheckedJson given = document.json["accessors"][index];
  naming_element("accessors", index, [&] {
    Elements format{.count = given["count"].integer(),
                    .components = components_of(given["type"].text()),
                    .component_type = component_type_of(given),
                    .normalized = given["normalized"].is_true()};
    dense_ = locate(format, document, given, true);
    limits::vertices.check(format.count);
    if (given["sparse"]) {
      sparse_indices_ = read_sparse_indices(document, given, context);
      format.count = sparse_indices_.size();
      sparse_values_ = locate(format, document, given["sparse"]["values"], false);
    }
  });
}

std::vector<float> Accessor::flat_floats(std::size_t width) const {
  std::vector<float> values(checked_count({}, width, width) * width);
  read<float>({}, std::as_writable_bytes(std::span(values)), width * sizeof(float));
  return values;
}

std::vector<std::uint32_t> Accessor::integers(std::size_t width, const Selection& selection) const {
  naming_element("accessors", index_, [&] { require_integers(dense_); });
  std::vector<std::uint32_t> values(checked_count(selection, width, width) * width);
  read<std::uint32_t>(selection, std::as_writable_bytes(std::span(values)), width * sizeof(std::uint32_t));
  return values;
}

std::size_t Accessor::checked_count(const Selection& selection, std::size_t least, std::size_t most) const {
  if (dense_.components < least || dense_.components > most) {
    throw malformed(place("accessors", index_) + " has " + std::to_string(dense_.components) + " components where " +
                    std::to_string(most) + " belong");
  }
  const std::size_t count = selection ? selection->size() : dense_.count;
  context_.count_expanded(count, most * sizeof(float));
  return count;
}

template <class Scalar>
void Accessor::read(const Selection& selection, std::span<std::byte> values, std::size_t value_size) const {
  const auto source_of = [&](std::size_t index) -> const char* {
    const std::size_t element = selection ? (*selection)[index] : index;
    const auto sparse = std::lower_bound(sparse_indices_.begin(), sparse_indices_.end(), element);
    if (sparse != sparse_indices_.end() && *sparse == element) {
      return sparse_values_.first + static_cast<std::size_t>(sparse - sparse_indices_.begin()) * sparse_values_.stride;
    }
    return dense_.first == nullptr ? nullptr : dense_.first + element * dense_.stride;
  };
  convert_elements<Scalar>(dense_, values.size() / value_size, source_of, values.data(), value_size);
}

template void Accessor::read<float>(const Selection&, std::span<std::byte>, std::size_t) const;

}  // namespace smalti::io::gltf
