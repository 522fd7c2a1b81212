#include "io/obj/obj_content.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <utility>

#include "io/common/ascii.hpp"
#include "io/common/file.hpp"
#include "io/common/file_limits.hpp"
#include "io/common/material_conventions.hpp"
#include "io/common/numbers.hpp"
#include "io/common/unicode.hpp"
#include "io/obj/statements.hpp"

namespace smalti::io {
namespace {

// Statements that say nothing about what is drawn here.
constexpr std::array<std::string_view, 11> ignored_keywords{
    "mg", "vp", "lod", "bevel", "c_interp", "d_interp", "shadow_obj", "trace_obj", "ctech", "stech", "vw"};

// Stands for a vertex without a colour, until the scale of the others is known.
constexpr Color uncolored{0, 0, 0, 0};

// Removes up to 9 digits from the front of `text`, and returns their value: 0 if there are none.
std::uint32_t take_digits(std::string_view& text) {
  std::uint32_t value = 0;
  std::size_t length = 0;
  for (; length < std::min<std::size_t>(text.size(), 9) && text[length] >= '0' && text[length] <= '9'; ++length) {
    value = 10 * value + static_cast<std::uint32_t>(text[length] - '0');
  }
  text.remove_prefix(length);
  return value;
}

// Removes the index of a corner's attribute, of which there are `count` so far, from the front of `text`.
std::uint32_t take_index(std::string_view& text, std::size_t count, bool is_optional) {
  const auto ends_index = [](char character) { return character == '/' || is_space(character); };
  const std::string_view whole = text;
  // Some exporters write 0 for an attribute that they lack. That wraps around to FaceCorner::absent.
  if (const std::uint32_t plain = take_digits(text);
      (text.empty() || ends_index(text[0])) && (plain > 0 || is_optional)) {
    return plain - 1;
  }
  const std::string_view word(whole.begin(), std::find_if(whole.begin(), whole.end(), ends_index));
  text = whole.substr(word.size());
  const std::optional<std::int64_t> index = parse_integer(word);
  if (!index) {
    throw malformed(in_quotes(word) + " is not an index");
  }
  const std::int64_t absolute = *index < 0 ? static_cast<std::int64_t>(count) + *index : *index - 1;
  if (absolute < 0 || std::cmp_greater(absolute, limits::vertices.most)) {
    throw malformed("the index " + std::string(word) + " is out of range: there are " + std::to_string(count) +
                    " so far, counted from 1");
  }
  return static_cast<std::uint32_t>(absolute);
}

float take_float(std::string_view& text) { return static_cast<float>(take_exported_number(text)); }

class ObjParser {
 public:
  ObjParser(std::string_view text, LoadContext& context) : statements_(text), context_(context) {
    // This is enough for a usual file. Unused pages cost nothing, while a growing vector would touch each page twice.
    result_.positions.reserve(text.size() / 64);
    result_.corners.reserve(text.size() / 11);
    result_.elements.reserve(text.size() / 33);
  }

  ObjContent parse() {
    naming_place([&] { return "line " + std::to_string(statements_.line()); },
                 [&] {
                   while (const std::optional<Statement> statement = statements_.next()) {
                     parse_statement(statement->keyword, statement->arguments);
                   }
                 });
    if (result_.positions.empty() && !first_unknown_.empty()) {
      throw malformed(first_unknown_ + " is no OBJ statement, and the file has no vertices");
    }
    check_indices();
    decode_colors();
    return std::move(result_);
  }

 private:
  void parse_statement(std::string_view keyword, std::string_view arguments) {
    std::string_view numbers = without_comment(arguments);
    if (keyword == "v") {
      add_position(numbers);
    } else if (keyword == "f" || keyword == "fo") {
      add_element(Topology::triangles, numbers);
    } else if (keyword == "vt") {
      result_.attributes.uvs.push_back({take_float(numbers), numbers.empty() ? 1 : 1 - take_float(numbers)});
    } else if (keyword == "vn") {
      result_.attributes.normals.push_back(normalize({take_float(numbers), take_float(numbers), take_float(numbers)}));
    } else if (keyword == "l" || keyword == "p") {
      add_element(keyword == "l" ? Topology::lines : Topology::points, numbers);
    } else {
      parse_structure(keyword, arguments);
    }
  }

  void parse_structure(std::string_view keyword, std::string_view arguments) {
    if (keyword == "o") {
      object_ = as_utf8(arguments);
      ++object_number_;
      group_.clear();
      part_.reset();
    } else if (keyword == "g") {
      group_ = as_utf8(arguments);
      part_.reset();
    } else if (keyword == "usemtl") {
      const auto [known, is_new] = material_numbers_.try_emplace(as_utf8(arguments), result_.material_names.size());
      if (is_new) {
        result_.material_names.push_back(known->first);
      }
      material_ = known->second;
    } else if (keyword == "s") {
      const std::string_view group = without_comment(arguments);
      smoothing_group_ = static_cast<std::uint32_t>(parse_integer(group).value_or(same_letters(group, "on") ? 1 : 0));
    } else if (keyword == "mtllib") {
      result_.libraries.emplace_back(arguments);
    } else if (std::find(ignored_keywords.begin(), ignored_keywords.end(), keyword) == ignored_keywords.end()) {
      context_.warn(in_quotes(keyword) + " statements are not read");
      if (first_unknown_.empty()) {
        first_unknown_ = "line " + std::to_string(statements_.line()) + ": " + in_quotes(keyword);
      }
    }
  }

  // A fourth number is a weight, which only curves use. Three more are a colour.
  void add_position(std::string_view numbers) {
    result_.positions.push_back(
        {take_exported_number(numbers), take_exported_number(numbers), take_exported_number(numbers)});
    std::array<float, 3> further{};
    std::size_t count = 0;
    for (; count < further.size() && !numbers.empty(); ++count) {
      further[count] = take_float(numbers);
    }
    if (count == further.size()) {
      result_.attributes.colors.resize(result_.positions.size(), uncolored);
      result_.attributes.colors.back() = {further[0], further[1], further[2]};
    }
  }

  void decode_colors() {
    std::vector<Color>& colors = result_.attributes.colors;
    colors.resize(colors.empty() ? 0 : result_.positions.size(), uncolored);
    from_display(colors, false);
    std::replace(colors.begin(), colors.end(), uncolored, Color{1, 1, 1});
  }

  FaceCorner take_corner(std::string_view& text) const {
    const auto take_optional = [&](std::size_t count) {
      if (!text.starts_with('/')) {
        return FaceCorner::absent;
      }
      text.remove_prefix(1);
      return take_index(text, count, true);
    };
    const std::uint32_t position = take_index(text, result_.positions.size(), false);
    const std::uint32_t uv = take_optional(result_.attributes.uvs.size());
    const std::uint32_t normal = take_optional(result_.attributes.normals.size());
    if (take_optional(0) != FaceCorner::absent) {
      throw malformed("a corner has more than three indices");
    }
    return {position, normal, uv, position};
  }

  void add_element(Topology topology, std::string_view corners) {
    std::size_t count = 0;
    for (; !corners.empty(); corners = trim(corners), ++count) {
      result_.corners.push_back(take_corner(corners));
    }
    limits::vertices.check(count);
    if (topology == Topology::triangles && count < 3 && statements_.at_end()) {
      throw malformed("the file ends within a face");
    }
    const Destination destination{current_part(), material_, topology};
    if (result_.runs.empty() || result_.runs.back().destination != destination ||
        result_.runs.back().smoothing_group != smoothing_group_) {
      result_.runs.push_back({destination, smoothing_group_});
    }
    ++result_.runs.back().element_count;
    result_.elements.push_back({static_cast<std::uint32_t>(count), static_cast<std::uint32_t>(statements_.line())});
  }

  // An index may point to what a later line defines, so this has to wait for the end.
  void check_indices() {
    bool names_absent_attribute = false;
    auto corner = result_.corners.begin();
    for (const ObjContent::Element& element : result_.elements) {
      const auto check = [&](std::uint32_t index, std::size_t count, const char* what, bool is_optional) {
        if (index == FaceCorner::absent || index < count) {
          return;
        }
        if (count > 0 || !is_optional) {
          throw malformed("line " + std::to_string(element.line) + ": there is no " + what + ' ' +
                          std::to_string(index + 1) + ": the file has " + std::to_string(count));
        }
        names_absent_attribute = true;
      };
      for (const auto last = corner + element.corner_count; corner != last; ++corner) {
        check(corner->position, result_.positions.size(), "vertex", false);
        check(corner->normal, result_.attributes.normals.size(), "normal", true);
        check(corner->uv, result_.attributes.uvs.size(), "texture coordinate", true);
      }
    }
    if (names_absent_attribute) {
      context_.warn("faces name normals or texture coordinates, but the file has none");
    }
  }

  // A group may be taken up again later in its object. Two objects stay apart even under one name.
  std::size_t current_part() {
    if (!part_) {
      const auto [known, is_new] = part_numbers_.try_emplace({object_number_, group_}, result_.part_names.size());
      if (is_new) {
        result_.part_names.push_back(group_.empty() ? object_ : group_);
      }
      part_ = known->second;
    }
    return *part_;
  }

  Statements statements_;
  LoadContext& context_;
  ObjContent result_;
  std::string object_;
  std::size_t object_number_ = 0;
  std::string group_;
  std::optional<std::size_t> part_;
  std::optional<std::size_t> material_;
  std::uint32_t smoothing_group_ = 0;
  std::map<std::pair<std::size_t, std::string>, std::size_t> part_numbers_;
  std::map<std::string, std::size_t> material_numbers_;
  std::string first_unknown_;
};

}  // namespace

ObjContent parse_obj(std::string_view text, LoadContext& context) { return ObjParser(text, context).parse(); }

}  // namespace smalti::io
