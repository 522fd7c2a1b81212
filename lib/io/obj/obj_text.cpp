#include "io/obj/obj_text.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <utility>

#include "io/file.hpp"
#include "io/limits.hpp"
#include "io/obj/statements.hpp"

namespace smalti::io {
namespace {

// Statements that say nothing about what is drawn here.
constexpr std::array<std::string_view, 12> harmless_keywords{
    "s", "mg", "vp", "lod", "bevel", "c_interp", "d_interp", "shadow_obj", "trace_obj", "ctech", "stech", "vw"};

// Whether a corner is up to three positive indices that fit an int, as nearly all are.
bool is_plain_corner(std::string_view corner) {
  int digits = 0;
  int slashes = 0;
  for (const char character : corner) {
    if (character == '/') {
      digits = 0;
      ++slashes;
    } else if (character < (digits == 0 ? '1' : '0') || character > '9' || ++digits > 9) {
      return false;
    }
  }
  return digits > 0 && slashes <= 2 && corner[0] != '/';
}

class ObjSorter {
 public:
  ObjSorter(std::string_view text, Loading& loading) : statements_(text), loading_(loading) {}

  ObjText sort() {
    naming_place([&] { return "line " + std::to_string(statements_.line()); },
                 [&] {
                   while (const std::optional<Statement> statement = statements_.next()) {
                     sort(statement->keyword, statement->arguments);
                     end_piece_if_over(piece_size);
                   }
                 });
    end_piece_if_over(0);
    if (counts_[0] == 0 && !first_unknown_.empty()) {
      throw malformed(first_unknown_ + " is no OBJ statement, and the file has no vertices");
    }
    return std::move(result_);
  }

 private:
  static constexpr std::size_t piece_size = std::size_t{1} << 17;

  void sort(std::string_view keyword, std::string_view arguments) {
    if (keyword == "v") {
      add_position(without_comment(arguments));
    } else if (keyword == "f" || keyword == "fo") {
      add_element(Topology::triangles, without_comment(arguments));
    } else if (keyword == "vt") {
      add_numbers("vt", without_comment(arguments), 1);
      ++counts_[1];
    } else if (keyword == "vn") {
      add_numbers("vn", without_comment(arguments), 3);
      ++counts_[2];
    } else if (keyword == "l" || keyword == "p") {
      add_element(keyword == "l" ? Topology::lines : Topology::points, without_comment(arguments));
    } else {
      sort_structure(keyword, arguments);
    }
  }

  void sort_structure(std::string_view keyword, std::string_view arguments) {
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
    } else if (keyword == "mtllib") {
      result_.libraries.emplace_back(arguments);
    } else if (std::find(harmless_keywords.begin(), harmless_keywords.end(), keyword) == harmless_keywords.end()) {
      loading_.warn(in_quotes(keyword) + " statements are not read");
      if (first_unknown_.empty()) {
        first_unknown_ = "line " + std::to_string(statements_.line()) + ": " + in_quotes(keyword);
      }
    }
  }

  // Returns how many numbers there were.
  std::size_t add_numbers(std::string_view keyword, std::string_view arguments, std::size_t least) {
    attributes_ += keyword;
    std::size_t count = 0;
    for (; !arguments.empty() || count < least; ++count) {
      append_number(take_word(arguments), attributes_);
    }
    attributes_ += '\n';
    return count;
  }

  // A fourth number is a weight, which only curves use. Three more are a colour.
  void add_position(std::string_view arguments) {
    result_.has_color.push_back(add_numbers("v", arguments, 3) >= 6);
    ++counts_[0];
  }

  void add_element(Topology topology, std::string_view arguments) {
    std::size_t count = 0;
    for (; !arguments.empty(); ++count) {
      corners_ += ' ';
      if (const std::string_view corner = take_word(arguments); is_plain_corner(corner)) {
        corners_ += corner;
      } else {
        corners_ += plain_corner(corner);
      }
    }
    limits::vertices.check(count);
    if (topology == Topology::triangles && count < 3 && statements_.at_end()) {
      throw malformed("the file ends within a face");
    }
    const Destination destination{current_part(), material_, topology};
    if (result_.runs.empty() || result_.runs.back().destination != destination) {
      result_.runs.push_back({destination});
    }
    ++result_.runs.back().element_count;
    result_.elements.push_back({static_cast<std::uint32_t>(count), static_cast<std::uint32_t>(statements_.line())});
  }

  std::string plain_corner(std::string_view corner) const {
    std::string plain;
    std::string_view rest = corner;
    for (std::size_t field = 0; field < counts_.size(); ++field) {
      const std::string_view word = rest.substr(0, rest.find('/'));
      rest.remove_prefix(std::min(word.size() + 1, rest.size()));
      // Some exporters write 0 for an attribute that they lack.
      if (field == 0 || !(word.empty() || word == "0")) {
        plain += std::to_string(absolute_index(word, counts_[field]));
      }
      plain += '/';
    }
    if (!rest.empty()) {
      throw malformed("the corner " + in_quotes(corner) + " has more than three indices");
    }
    plain.resize(plain.find_last_not_of('/') + 1);
    return plain;
  }

  static std::int64_t absolute_index(std::string_view word, std::int64_t count) {
    const std::optional<std::int64_t> index = parse_integer(word);
    if (!index) {
      throw malformed(in_quotes(word) + " is not an index");
    }
    const std::int64_t absolute = *index < 0 ? count + 1 + *index : *index;
    if (absolute < 1 || std::cmp_greater(absolute, limits::vertices.most)) {
      throw malformed("the index " + std::string(word) + " is out of range: there are " + std::to_string(count) +
                      " so far, counted from 1");
    }
    return absolute;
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

  void end_piece_if_over(std::size_t size) {
    if (attributes_.size() + corners_.size() > size) {
      result_.bulk.push_back(attributes_ + (corners_.empty() ? "" : "p") + corners_);
      attributes_.clear();
      corners_.clear();
    }
  }

  Statements statements_;
  Loading& loading_;
  ObjText result_;
  std::string attributes_;
  std::string corners_;
  std::array<std::int64_t, 3> counts_{};  // Of positions, texture coordinates and normals.
  std::string object_;
  std::size_t object_number_ = 0;
  std::string group_;
  std::optional<std::size_t> part_;
  std::optional<std::size_t> material_;
  std::map<std::pair<std::size_t, std::string>, std::size_t> part_numbers_;
  std::map<std::string, std::size_t> material_numbers_;
  std::string first_unknown_;
};

}  // namespace

ObjText sort_obj_text(std::string_view text, Loading& loading) { return ObjSorter(text, loading).sort(); }

}  // namespace smalti::io
