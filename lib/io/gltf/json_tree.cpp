#include "io/gltf/json_tree.hpp"

#include <algorithm>
#include <exception>
#include <utility>

#include <nlohmann/json.hpp>

#include "io/common/file_limits.hpp"
#include "io/common/json.hpp"
#include "io/common/unicode.hpp"

namespace smalti::io::gltf {
namespace {

/// Builds a JsonTree from the events of nlohmann's parser, which fixes the names of these functions.
class JsonTreeBuilder {
 public:
  explicit JsonTreeBuilder(JsonTree& tree) : tree_(tree) {}

  [[nodiscard]] JsonValue root() const { return open_values_.front(); }

  bool null() { return add({}); }
  bool boolean(bool value) { return add({.type = JsonType::flag, .number = value ? 1.0 : 0.0}); }
  bool number_integer(std::int64_t value) { return add_number(static_cast<double>(value)); }
  bool number_unsigned(std::uint64_t value) { return add_number(static_cast<double>(value)); }
  bool number_float(double value, const std::string& /*text*/) { return add_number(value); }
  bool string(std::string& text) { return add(tree_.make_text(std::move(text))); }
  bool binary(const nlohmann::json::binary_t& /*bytes*/) { return null(); }
  bool start_object(std::size_t /*size*/) { return open(); }
  bool start_array(std::size_t /*size*/) { return open(); }
  bool end_object() { return close(JsonType::object); }
  bool end_array() { return close(JsonType::array); }

  bool key(const std::string& name) {
    key_ = tree_.make_key(name);
    return true;
  }

  static bool parse_error(std::size_t /*place*/, const std::string& /*token*/, const std::exception& error) {
    throw invalid_json(error);
  }

 private:
  bool add_number(double value) { return add({.type = JsonType::number, .number = value}); }

  bool add(JsonValue value) {
    value.key = key_;
    open_values_.push_back(value);
    return true;
  }

  bool open() {
    open_containers_.push_back(open_values_.size());
    return null();
  }

  bool close(JsonType type) {
    const std::size_t place = open_containers_.back();
    open_containers_.pop_back();
    key_ = open_values_[place].key;
    const JsonValue container = tree_.make_container(type, std::span(open_values_).subspan(place + 1));
    open_values_.resize(place);
    return add(container);
  }

  JsonTree& tree_;
  std::uint32_t key_ = 0;
  std::vector<JsonValue> open_values_;        // Each container that has not ended, followed by its children so far.
  std::vector<std::size_t> open_containers_;  // Their places in `open_values_`.
};

}  // namespace

JsonTree::JsonTree(std::string_view text) {
  const std::string converted = is_utf8(text) ? std::string() : as_utf8(text);
  JsonTreeBuilder builder(*this);
  nlohmann::json::sax_parse(converted.empty() ? text : converted, &builder, nlohmann::json::input_format_t::json,
                            /*strict=*/true, /*ignore_comments=*/true);
  root = builder.root();
}

std::span<JsonValue> JsonTree::children(const JsonValue& value) {
  return std::span(values_).subspan(value.size() > 0 ? value.children.first : 0, value.size());
}

std::span<const JsonValue> JsonTree::children(const JsonValue& value) const {
  return std::span(values_).subspan(value.size() > 0 ? value.children.first : 0, value.size());
}

const JsonValue* JsonTree::find(const JsonValue& value, std::string_view key) const {
  if (value.type != JsonType::object) {
    return nullptr;
  }
  const std::span<const JsonValue> members = children(value);
  const auto found = std::partition_point(members.begin(), members.end(),
                                          [&](const JsonValue& member) { return key_of(member) < key; });
  return found != members.end() && key_of(*found) == key ? &*found : nullptr;
}

JsonValue JsonTree::make_text(std::string text) {
  limits::json_values.check(texts_.size() + 1);
  texts_.push_back(std::move(text));
  return {.type = JsonType::text, .text = static_cast<std::uint32_t>(texts_.size() - 1)};
}

JsonValue JsonTree::make_container(JsonType type, std::span<JsonValue> children) {
  auto first = children.begin();
  if (type == JsonType::object) {
    std::stable_sort(children.begin(), children.end(),
                     [&](const JsonValue& a, const JsonValue& b) { return key_of(a) < key_of(b); });
    const auto same_key = [](const JsonValue& a, const JsonValue& b) { return a.key == b.key; };
    first = std::unique(children.rbegin(), children.rend(), same_key).base();
  }
  const std::size_t start = values_.size();
  limits::json_values.check(start + children.size());
  values_.insert(values_.end(), first, children.end());
  return {.type = type,
          .children = {static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(values_.size() - start)}};
}

std::uint32_t JsonTree::make_key(std::string_view name) {
  if (const auto known = keys_.find(name); known != keys_.end()) {
    return known->second;
  }
  const std::uint32_t key = make_text(std::string(name)).text;
  keys_.emplace(texts_[key], key);
  return key;
}

}  // namespace smalti::io::gltf
