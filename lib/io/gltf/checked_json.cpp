#include "io/gltf/checked_json.hpp"

#include "io/mesh/surface_steps.hpp"

namespace smalti::io::gltf {

CheckedJson CheckedJson::operator[](std::string_view key) const {
  return {tree_, value_ == nullptr ? nullptr : tree_->find(*value_, key)};
}

CheckedJson CheckedJson::operator[](std::size_t index) const {
  return {tree_, index < size() ? &children()[index] : nullptr};
}

std::size_t CheckedJson::size() const { return value_ == nullptr ? 0 : value_->size(); }

std::span<const JsonValue> CheckedJson::children() const {
  return value_ == nullptr ? std::span<const JsonValue>() : tree_->children(*value_);
}

std::vector<CheckedJson> CheckedJson::elements() const {
  return mapped(children(), [&](const JsonValue& element) { return CheckedJson(tree_, &element); });
}

std::vector<std::size_t> CheckedJson::integers() const {
  return mapped(children(), [](const JsonValue& element) { return static_cast<std::size_t>(element.number); });
}

std::vector<std::string> CheckedJson::keys() const {
  return mapped(children(), [&](const JsonValue& member) { return tree_->key_of(member); });
}

double CheckedJson::number(double fallback) const { return value_ == nullptr ? fallback : value_->number; }

std::size_t CheckedJson::integer(std::size_t fallback) const {
  return value_ == nullptr ? fallback : static_cast<std::size_t>(value_->number);
}

std::string CheckedJson::text(std::string_view fallback) const {
  return value_ == nullptr ? std::string(fallback) : tree_->text_of(*value_);
}

bool CheckedJson::is_true() const { return value_ != nullptr && value_->number != 0; }

}  // namespace smalti::io::gltf
