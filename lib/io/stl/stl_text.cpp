#include "io/stl/stl_text.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "io/common/ascii.hpp"
#include "io/common/file.hpp"
#include "io/common/file_limits.hpp"
#include "io/common/lines.hpp"
#include "io/common/numbers.hpp"
#include "io/common/unicode.hpp"
#include "io/mesh/origin.hpp"
#include "io/mesh/surface_steps.hpp"

namespace smalti::io {
namespace {

bool begins_with_letters(std::string_view word, std::string_view letters) {
  return same_letters(word.substr(0, letters.size()), letters);
}

bool is_keyword_of_facet(std::string_view word) {
  constexpr std::array keywords{"outer", "outerloop", "loop", "vertex", "endloop", "endfacet"};
  return std::ranges::any_of(keywords, [&](std::string_view keyword) { return same_letters(word, keyword); });
}

// Three numbers that commas part, or that columns of a fixed width have run together, as in "1.0e+00-2.0e+00".
std::optional<Position> parse_crowded_numbers(std::string_view line) {
  std::string spaced;
  for (const char letter : line.substr(0, line.find('#'))) {
    if ((letter == '-' || letter == '+') && !spaced.empty() && spaced.back() >= '0' && spaced.back() <= '9') {
      spaced += ' ';
    }
    spaced += letter == ',' ? ' ' : letter;
  }
  std::string_view rest = spaced;
  const std::array numbers{parse_number(take_word(rest)), parse_number(take_word(rest)), parse_number(take_word(rest))};
  if (!numbers[0] || !numbers[1] || !numbers[2] || !trim(rest).empty()) {
    return std::nullopt;
  }
  return Position{*numbers[0], *numbers[1], *numbers[2]};
}

// A keyword may be missing wherever no corner can be lost with it. Anything else within a facet is an error.
class StlParser {
 public:
  explicit StlParser(std::string_view text) : words_(Lines(text)) {}

  StlText parse() {
    naming_place([&] { return words_.place(); },
                 [&] {
                   for (advance(); !word_.empty();) {
                     parse_statement();
                   }
                 });
    if (result_.corners.empty() && stray_) {
      throw Error(*stray_);
    }
    close_unended_solid();
    return std::move(result_);
  }

 private:
  // Moves to the next word that is no comment.
  void advance() {
    word_ = words_.next();
    while (word_.starts_with('#') || word_.starts_with(';') || word_.starts_with("//")) {
      note("the format has no comments; they are ignored");
      words_.take_line();
      word_ = words_.next();
    }
  }

  // Each kind of fault is reported where it first occurs.
  void note(std::string_view fault) {
    if (noted_.insert(fault).second) {
      result_.warnings.push_back(words_.place() + ": " + std::string(fault));
    }
  }

  [[nodiscard]] Error unexpected(const std::string& expected) const {
    return malformed(word_.empty() ? "the file ends where " + expected + " should follow"
                                   : in_quotes(word_) + " stands where " + expected + " should");
  }

  // Whether the words `first` and `second` come next, apart or joined. If so, word_ becomes the last of them.
  bool reach(std::string_view first, std::string_view second) {
    if (!begins_with_letters(word_, first)) {
      return false;
    }
    if (word_.size() > first.size()) {
      return same_letters(word_.substr(first.size()), second);
    }
    if (Words ahead = words_; same_letters(ahead.next(), second)) {
      words_ = ahead;
      return true;
    }
    return false;
  }

  void expect(std::string_view first, std::string_view second, std::string_view fault) {
    if (reach(first, second)) {
      advance();
    } else {
      note(fault);
    }
  }

  // A name is the rest of its line, unless facets follow on that line. Then it ends before them and their "solid".
  std::string take_name(std::size_t keyword_size, bool may_hold_solid) {
    const char* const start = word_.data() + keyword_size;
    const char* end = word_.data() + word_.size();
    std::optional<Words> before_solid;
    for (std::string_view ahead = words_.peek_line(); !ahead.empty();) {
      const std::string_view word = take_word(ahead);
      if (std::string_view after = ahead; same_letters(word, "facet") && same_letters(take_word(after), "normal")) {
        words_ = before_solid.value_or(words_);
        break;
      }
      if (!may_hold_solid && same_letters(word, "solid")) {
        before_solid = words_;
      }
      words_.next();
      end = ahead.data();
    }
    advance();
    return as_utf8(trim({start, end}));
  }

  void parse_statement() {
    if (same_letters(word_, "facet") || same_letters(word_, "facetnormal")) {
      parse_facet();
    } else if (begins_with_letters(word_, "solid")) {
      close_unended_solid();
      open_solid(take_name(same_letters(word_, "solid") ? word_.size() : 0, true));
    } else if (begins_with_letters(word_, "endsolid") || reach("end", "solid")) {
      is_in_solid_ = false;
      take_name(0, false);
    } else if (same_letters(word_, "color")) {
      take_name(0, true);
    } else {
      skip_stray_text();
    }
  }

  // Titles, names of several lines and signatures stand before or after the facets of a solid, never among them.
  void skip_stray_text() {
    const Error error = unexpected(is_in_solid_ ? R"("facet" or "endsolid")" : R"("solid")");
    if (is_keyword_of_facet(word_) || (is_in_solid_ && result_.solids.back().corner_count > 0)) {
      throw Error(error);
    }
    if (!stray_) {
      stray_ = Error(error.code(), words_.place() + ": " + error.what());
    }
    note("text that is not STL is ignored");
    take_name(0, false);
  }

  void open_solid(std::string name) {
    result_.solids.push_back({std::move(name), result_.corners.size()});
    is_in_solid_ = true;
  }

  void close_unended_solid() {
    if (is_in_solid_) {
      note(R"("endsolid" is missing, so the solid may be incomplete)");
    }
  }

  void parse_facet() {
    if (!is_in_solid_) {
      note(R"("solid" is missing before a facet)");
      open_solid("");
    }
    // Whatever stands for the normal is passed over.
    for (int skipped = 0; skipped < 5 && !is_keyword_of_facet(word_); ++skipped) {
      advance();
    }
    expect("outer", "loop", R"(a facet lacks "outer loop")");
    for (ring_.clear(); same_letters(word_, "vertex"); advance()) {
      ring_.push_back(parse_vertex());
    }
    // At the end of the file, the last number may have been cut.
    if (ring_.size() < 3 || word_.empty()) {
      throw unexpected(ring_.size() < 3 ? R"("vertex")" : R"("endloop")");
    }
    add_ring();
    expect("end", "loop", R"(a facet lacks "endloop")");
    expect("end", "facet", R"(a facet lacks "endfacet")");
  }

  Position parse_vertex() {
    const Words before = words_;
    std::array<double, 3> numbers{};
    for (double& number : numbers) {
      const std::string_view word = words_.next();
      if (const std::optional<double> value = parse_exported_number(word)) {
        number = *value;
      } else if (const std::optional<Position> corner = parse_crowded_numbers(before.peek_line())) {
        note("the numbers of a vertex are not parted by spaces alone");
        words_ = before;
        words_.take_line();
        return *corner;
      } else {
        number = exported_number(word);  // This throws the usual error.
      }
    }
    return {numbers[0], numbers[1], numbers[2]};
  }

  void add_ring() {
    std::vector<Position>& corners = result_.corners;
    if (ring_.size() == 3) {
      corners.insert(corners.end(), ring_.begin(), ring_.end());
    } else {
      note("a facet has more than three corners, and is drawn as a polygon");
      std::uint32_t count = 0;
      std::vector<std::uint32_t> triangles;
      triangulate(mapped(ring_, [&](Position corner) { return relative_to(ring_[0], corner); }),
                  mapped(ring_, [&](Position) { return count++; }), triangles);
      for (const std::uint32_t index : triangles) {
        corners.push_back(ring_[index]);
      }
    }
    StlText::Solid& solid = result_.solids.back();
    solid.corner_count = corners.size() - solid.first_corner;
    limits::vertices.check(solid.corner_count);
  }

  Words words_;
  std::string_view word_;  // The word to be parsed next, which words_ has handed out.
  StlText result_;
  bool is_in_solid_ = false;
  std::vector<Position> ring_;
  std::set<std::string_view> noted_;
  std::optional<Error> stray_;  // The first text that is not STL, which is an error in a file without facets.
};

}  // namespace

StlText parse_stl_text(std::string_view text) { return StlParser(text).parse(); }

}  // namespace smalti::io
