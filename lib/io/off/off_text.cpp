#include <algorithm>
#include <functional>
#include <string>
#include <utility>

#include "io/common/lines.hpp"
#include "io/common/numbers.hpp"
#include "io/off/off_content.hpp"

namespace smalti::io {
namespace {

// Each vertex and face begins a line, because only the end of its line tells whether it has a colour.
class OffTextParser {
 public:
  OffTextParser(std::string_view text, LoadContext& context) : lines_(text), context_(context) {}

  OffContent parse() {
    naming_place([&] { return "line " + std::to_string(lines_.number()); }, [&] { read_all(); });
    return std::move(content_);
  }

 private:
  void read_all() {
    read_header();
    content_.positions.reserve(counts_.vertices);
    while (content_.positions.size() < counts_.vertices) {
      read_vertex();
    }
    while (content_.face_sizes.size() < counts_.faces) {
      read_face();
    }
    if (has_surplus_) {
      context_.warn("the values of vertices that the first word of the file does not declare are ignored");
    }
    if (has_color_indices_) {
      context_.warn("colours that are indices into a colour map are left out");
    }
    if (advance()) {
      context_.warn("what follows the last face that the header declares is ignored");
    }
  }

  // Moves on to the next word, past blank lines and comments, and says whether there is one.
  bool advance() {
    for (line_ = trim(line_); line_.empty();) {
      const auto line = lines_.next();
      if (!line) {
        return false;
      }
      line_ = without_comment(*line);
    }
    return true;
  }

  void require_word() {
    if (!advance()) {
      throw malformed("the file ends too early");
    }
  }

  std::uint64_t take_count() {
    require_word();
    return exported_count(take_word(line_));
  }

  void read_header() {
    require_word();
    const std::optional<OffKeyword> keyword = take_off_keyword(line_);
    keyword_ = keyword.value_or(OffKeyword{});
    // Qhull writes the dimension in the place of the keyword.
    if (keyword ? keyword->has_dimension : line_.size() == 1) {
      counts_.dimension = take_count();
    }
    counts_.vertices = take_count();
    counts_.faces = take_count();
    line_ = {};  // The count of edges is often wrong or missing.
    counts_.check(lines_.rest().size() / 2 + 1);
  }

  // Takes the rest of the line into values_, and notes which of them are written as whole numbers.
  void take_values() {
    values_.clear();
    are_whole_.clear();
    for (std::string_view word = take_word(line_); !word.empty(); word = take_word(line_)) {
      values_.push_back(exported_number(word));
      are_whole_.push_back(std::all_of(word.begin(), word.end(), is_digit));
    }
  }

  void add_color(std::size_t first, std::size_t count, OffColors& colors) {
    has_color_indices_ |= count == 1;
    colors.add(std::span(values_).subspan(first, count),
               count >= 3 && are_whole_[first] && are_whole_[first + 1] && are_whole_[first + 2]);
  }

  // MeshLab writes the four bytes of a colour before the normal. Other programs use its keyword with the usual order,
  // so the first vertex decides. Three whole numbers that add up to 1 are a normal along an axis.
  void put_normal_before_color() {
    constexpr std::size_t color = 3;
    constexpr std::size_t normal = 7;
    constexpr std::size_t end = 10;
    if (!keyword_.is_meshlabs || values_.size() < end) {
      return;
    }
    if (content_.positions.empty()) {
      is_color_first_ = std::all_of(are_whole_.begin() + color, are_whole_.begin() + normal, std::identity()) &&
                        values_[color] + values_[color + 1] + values_[color + 2] != 1;
    }
    if (is_color_first_) {
      std::rotate(values_.begin() + color, values_.begin() + normal, values_.begin() + end);
      std::rotate(are_whole_.begin() + color, are_whole_.begin() + normal, are_whole_.begin() + end);
    }
  }

  void read_vertex() {
    require_word();
    take_values();
    put_normal_before_color();
    const std::size_t left = content_.add_vertex(values_, keyword_, counts_.dimension).size();
    const std::size_t channels = left - std::min<std::size_t>(left, keyword_.has_uvs ? 2 : 0);
    // OpenMesh writes "COFF" also where only the faces have colours.
    if (keyword_.has_colors) {
      add_color(values_.size() - left, channels, content_.vertex_colors);
    }
    has_surplus_ |= keyword_.has_colors ? channels == 2 || channels > 4 : channels > 0;
  }

  void read_face() {
    const std::uint64_t size = take_count();
    for (std::uint64_t corner = 0; corner < size; ++corner) {
      content_.add_corner(take_count());
    }
    content_.face_sizes.push_back(static_cast<std::uint32_t>(size));
    take_values();
    if (values_.size() == 2 || values_.size() > 4) {
      throw malformed("a face ends with " + std::to_string(values_.size()) + " numbers, which are not a colour");
    }
    add_color(0, values_.size(), content_.face_colors);
  }

  Lines lines_;
  LoadContext& context_;
  std::string_view line_;
  OffKeyword keyword_;
  OffCounts counts_;
  OffContent content_;
  std::vector<double> values_;
  std::vector<bool> are_whole_;
  bool is_color_first_ = false;
  bool has_surplus_ = false;
  bool has_color_indices_ = false;
};

}  // namespace

OffContent parse_off_text(std::string_view text, LoadContext& context) { return OffTextParser(text, context).parse(); }

}  // namespace smalti::io
