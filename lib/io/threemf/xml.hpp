#pragma once

/// XML as a stream of elements, so that a model's text is never in memory whole.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string_view>

namespace smalti::io::threemf {

/// `name` without the prefix of its namespace.
inline std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

/// The start of an element. Its text is valid only during the call that it is passed to.
struct XmlTag {
  std::string_view name;          ///< With its prefix. Slicers use prefixes that they never declare.
  const char* const* attributes;  ///< Names and values in turn, and then null.

  /// Calls `visit(name, value)` for each attribute.
  template <class Visit>
  void for_each_attribute(const Visit& visit) const {
    for (const char* const* pair = attributes; *pair != nullptr; pair += 2) {
      visit(std::string_view(pair[0]), std::string_view(pair[1]));
    }
  }

  /// The trimmed value of an attribute; nothing if it is absent or empty.
  [[nodiscard]] std::optional<std::string_view> find(std::string_view attribute) const;

  /// The same for an attribute of an extension, whatever its prefix.
  [[nodiscard]] std::optional<std::string_view> find_local(std::string_view attribute) const;

  /// These throw Error if the attribute is absent, or is not a number of that kind.
  [[nodiscard]] std::string_view text(std::string_view attribute) const;
  [[nodiscard]] double number(std::string_view attribute) const;
  [[nodiscard]] std::uint32_t index(std::string_view attribute) const;
};

/// The value of an index or an id, which is below 2³¹. Throws Error if `text` is none.
std::uint32_t parse_index(std::string_view text);

/// Is called for each element with the number of elements around it.
using XmlVisitor = std::function<void(const XmlTag& tag, std::size_t depth)>;

/// Parses the bytes that `read` hands out, until it returns 0. Throws Error with the line of a fault, also of one that
/// `visit` finds. A document type is a fault, so no entity is ever expanded or fetched.
void parse_xml(const std::function<std::size_t(std::span<char>)>& read, const XmlVisitor& visit);

}  // namespace smalti::io::threemf
