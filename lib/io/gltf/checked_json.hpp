#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/gltf/json_tree.hpp"

namespace smalti::io::gltf {

/// A view of a value in a document that has passed check_schema, or of no value. Every member of an absent value is
/// absent too, so a chain such as `material["normalTexture"]["scale"].number(1)` needs no tests.
class CheckedJson {
 public:
  CheckedJson() = default;
  explicit CheckedJson(const JsonTree& tree) : tree_(&tree), value_(&tree.root) {}

  explicit operator bool() const { return value_ != nullptr; }

  /// Whether both are views of the very same value.
  bool operator==(const CheckedJson& other) const { return value_ == other.value_; }

  CheckedJson operator[](std::string_view key) const;
  CheckedJson operator[](std::size_t index) const;

  /// The element of this array whose index is `reference`.
  CheckedJson operator[](CheckedJson reference) const { return reference ? (*this)[reference.integer()] : reference; }

  CheckedJson extension(std::string_view name) const { return (*this)["extensions"][name]; }

  /// The number of an array's elements or of an object's members.
  std::size_t size() const;
  std::vector<CheckedJson> elements() const;
  std::vector<std::size_t> integers() const;
  std::vector<std::string> keys() const;

  /// These return their argument if the value is absent. Numbers lie within the range of floats.
  double number(double fallback = 0) const;
  float single(float fallback = 0) const { return static_cast<float>(number(fallback)); }
  std::size_t integer(std::size_t fallback = 0) const;
  std::string text(std::string_view fallback = {}) const;

  std::optional<std::size_t> index() const { return *this ? std::optional(integer()) : std::nullopt; }
  bool is_true() const;

 private:
  CheckedJson(const JsonTree* tree, const JsonValue* value) : tree_(tree), value_(value) {}

  std::span<const JsonValue> children() const;

  const JsonTree* tree_ = nullptr;
  const JsonValue* value_ = nullptr;
};

}  // namespace smalti::io::gltf
