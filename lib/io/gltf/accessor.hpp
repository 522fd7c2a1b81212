#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "io/common/load_context.hpp"
#include "io/gltf/document.hpp"

namespace smalti::io::gltf {

/// The numbers are those of glTF, which are OpenGL's.
enum class ComponentType { int8 = 5120, uint8, int16, uint16, int32, uint32, float32 };

/// The layout of an accessor's elements. All of them have been checked to lie within their buffer view.
struct Elements {
  const char* first = nullptr;  ///< Null if they are all zero.
  std::size_t count = 0;
  std::size_t stride = 0;
  std::size_t components = 0;
  ComponentType component_type = ComponentType::float32;
  bool normalized = false;
};

/// Which elements to read; without a list, all.
using Selection = std::optional<std::vector<std::uint32_t>>;

/// Reads the elements of an accessor, which may be interleaved, quantized or sparse. It counts what it allocates as
/// expansion, since any number of primitives can share one accessor.
class Accessor {
 public:
  /// Throws Error, naming the accessor, unless it lies within its views.
  Accessor(const Document& document, std::size_t index, LoadContext& context);

  /// Reads decompressed `elements`, which errors call accessor `index`.
  Accessor(const Elements& elements, std::size_t index, LoadContext& context)
      : index_(index), dense_(elements), context_(context) {}

  [[nodiscard]] std::size_t count() const { return dense_.count; }
  [[nodiscard]] std::size_t components() const { return dense_.components; }

  /// If the accessor stores only some elements, and the rest are zero, their indices in ascending order.
  [[nodiscard]] const std::vector<std::uint32_t>* only_stored() const {
    return dense_.first == nullptr ? &sparse_indices_ : nullptr;
  }

  /// The elements as a `Value` made of floats. Throws Error unless they have as many components, or at least `least`.
  template <class Value>
  std::vector<Value> floats(const Selection& selection = {}, std::size_t least = sizeof(Value) / 4) const {
    std::vector<Value> values(checked_count(selection, least, sizeof(Value) / 4));
    read<float>(selection, std::as_writable_bytes(std::span(values)), sizeof(Value));
    return values;
  }

  /// The components of all elements in one array. Throws Error unless there are `width` to an element.
  [[nodiscard]] std::vector<float> flat_floats(std::size_t width) const;

  /// The same for selected elements of unsigned integers.
  [[nodiscard]] std::vector<std::uint32_t> integers(std::size_t width, const Selection& selection = {}) const;

 private:
  std::size_t checked_count(const Selection& selection, std::size_t least, std::size_t most) const;
  template <class Scalar>
  void read(const Selection& selection, std::span<std::byte> values, std::size_t value_size) const;

  std::size_t index_;
  Elements dense_;
  std::vector<std::uint32_t> sparse_indices_;
  Elements sparse_values_;
  LoadContext& context_;
};

}  // namespace smalti::io::gltf
