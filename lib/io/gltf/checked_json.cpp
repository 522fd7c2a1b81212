#include "io/gltf/checked_json.hpp"

#include <nlohmann/json.hpp>

namespace smalti::io::gltf {

CheckedJson CheckedJson::operator[](std::string_view key) const {
  if (value_ == nullptr) {
    return {};
  }
  const auto member = value_->find(key);
  return member == value_->end() ? CheckedJson() : CheckedJson(*member);
}

CheckedJson CheckedJson::operator[](std::size_t index) const {
  return index < size() ? CheckedJson((*value_)[index]) : CheckedJson();
}

std::size_t CheckedJson::size() const { return value_ == nullptr ? 0 : value_->size(); }

std::vector<CheckedJson> CheckedJson::elements() const {
  return value_ == nullptr ? std::vector<CheckedJson>() : std::vector<CheckedJson>(value_->begin(), value_->end());
}

std::vector<std::size_t> CheckedJson::integers() const {
  return value_ == nullptr ? std::vector<std::size_t>() : value_->get<std::vector<std::size_t>>();
}

std::vector<std::string> CheckedJson::keys() const {
  std::vector<std::string> keys;
  if (value_ != nullptr) {
    for (const auto& member : value_->items()) {
      keys.push_back(member.key());
    }
  }
  return keys;
}

double CheckedJson::number(double fallback) const { return value_ == nullptr ? fallback : value_->get<double>(); }

std::size_t CheckedJson::integer(std::size_t fallback) const {
  return value_ == nullptr ? fallback : value_->get<std::size_t>();
}

std::string CheckedJson::text(std::string_view fallback) const {
  return value_ == nullptr ? std::string(fallback) : value_->get<std::string>();
}

bool CheckedJson::is_true() const { return value_ != nullptr && value_->get<bool>(); }

}  // namespace smalti::io::gltf
