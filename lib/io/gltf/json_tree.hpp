#pragma once

// A model of many parts has millions of JSON values. Here each takes 16 bytes, a sixth of what nlohmann::json needs.

#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace smalti::io::gltf {

enum class JsonType : std::uint8_t { null, flag, number, text, array, object };

/// A value of a JsonTree, which holds its key, text and children.
struct JsonValue {
  struct Range {
    std::uint32_t first;
    std::uint32_t count;
  };

  JsonType type = JsonType::null;
  std::uint32_t key = 0;  ///< Only for a member of an object.
  union {
    double number = 0;  ///< A flag is 0 or 1.
    std::uint32_t text;
    Range children;
  };

  [[nodiscard]] std::size_t size() const {
    return type == JsonType::array || type == JsonType::object ? children.count : 0;
  }
};

/// A JSON document. The members of an object are sorted by key, and of several with one key the last counts.
class JsonTree {
 public:
  /// Reads `text` as parse_json() does.
  explicit JsonTree(std::string_view text);
  JsonTree(const JsonTree&) = delete;
  JsonTree& operator=(const JsonTree&) = delete;

  /// The elements of an array or the members of an object. Other values have none.
  [[nodiscard]] std::span<JsonValue> children(const JsonValue& value);
  [[nodiscard]] std::span<const JsonValue> children(const JsonValue& value) const;

  /// The member of that name, or null if there is none or `value` is no object.
  [[nodiscard]] const JsonValue* find(const JsonValue& value, std::string_view key) const;

  [[nodiscard]] const std::string& key_of(const JsonValue& member) const { return texts_[member.key]; }
  [[nodiscard]] const std::string& text_of(const JsonValue& value) const { return texts_[value.text]; }

  /// Frees the memory of a text, which becomes empty.
  void release_text(const JsonValue& value) { std::string().swap(texts_[value.text]); }

  /// These make new values. make_container() reorders `children`, and spoils all pointers into the tree.
  JsonValue make_text(std::string text);
  JsonValue make_container(JsonType type, std::span<JsonValue> children);

  /// The JsonValue::key of members with this name.
  std::uint32_t make_key(std::string_view name);

  JsonValue root;

 private:
  std::vector<JsonValue> values_;
  std::deque<std::string> texts_;
  std::map<std::string_view, std::uint32_t> keys_;  // Each key is in `texts_` once.
};

}  // namespace smalti::io::gltf
