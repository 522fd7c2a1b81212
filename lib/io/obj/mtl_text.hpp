#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace smalti::io {

/// One material of an MTL file, checked and put into one spelling. tinyobjloader reads what it does not understand
/// as 0, or skips it.
struct MtlText {
  std::string name;
  std::string statements{};
  std::set<std::string_view> keywords{};  ///< Those in `statements`. tinyobjloader cannot tell 0 from absent.
  std::set<std::string> unread{};         ///< The keywords of maps and colours that have no use here.
};

/// Splits decoded text into its materials. Throws Error with the line of a fault.
std::vector<MtlText> split_mtl_text(std::string_view text);

}  // namespace smalti::io
