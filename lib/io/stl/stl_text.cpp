#include "io/stl/stl_text.hpp"

#include "io/common/ascii.hpp"
#include "io/common/file.hpp"
#include "io/common/file_limits.hpp"
#include "io/common/lines.hpp"
#include "io/common/numbers.hpp"
#include "io/common/unicode.hpp"

namespace smalti::io {
namespace {

class StlParser {
 public:
  explicit StlParser(std::string_view text) : words_(Lines(text)) {}

  StlText parse() {
    naming_place([&] { return words_.place(); },
                 [&] {
                   for (std::string_view word = words_.next(); !word.empty(); word = words_.next()) {
                     parse_solid(word);
                   }
                 });
    return std::move(result_);
  }

 private:
  static Error unexpected(std::string_view word, const std::string& expected) {
    return malformed(word.empty() ? "the file ends where " + expected + " should follow"
                                  : in_quotes(word) + " stands where " + expected + " should");
  }

  static void expect(std::string_view word, std::string_view keyword) {
    if (!same_letters(word, keyword)) {
      throw unexpected(word, in_quotes(keyword));
    }
  }

  // A name is the rest of its line, unless the whole file is on one line.
  std::string take_name() {
    std::string_view ahead = words_.peek_line();
    const char* const start = ahead.data();
    std::size_t length = 0;
    for (std::string_view word = take_word(ahead); !word.empty(); word = take_word(ahead)) {
      if (std::string_view after = ahead; same_letters(word, "facet") && same_letters(take_word(after), "normal")) {
        break;
      }
      words_.next();
      length = static_cast<std::size_t>(ahead.data() - start);
    }
    return as_utf8(trim({start, length}));
  }

  void parse_solid(std::string_view word) {
    expect(word, "solid");
    StlText::Solid solid{take_name(), result_.corners.size()};
    for (word = words_.next(); !is_end_of_solid(word); word = words_.next()) {
      if (same_letters(word, "color")) {
        words_.take_line();
      } else if (same_letters(word, "facet")) {
        parse_facet();
      } else {
        throw unexpected(word, R"("facet" or "endsolid")");
      }
    }
    words_.take_line();
    solid.corner_count = result_.corners.size() - solid.first_corner;
    limits::vertices.check(solid.corner_count);
    result_.solids.push_back(std::move(solid));
  }

  bool is_end_of_solid(std::string_view word) {
    return same_letters(word.substr(0, 8), "endsolid") ||
           (same_letters(word, "end") && same_letters(words_.next(), "solid"));
  }

  void parse_facet() {
    std::string_view word = words_.next();
    // Whatever stands for the normal is passed over.
    for (int skipped = 0; skipped < 4 && !same_letters(word, "outer"); ++skipped) {
      word = words_.next();
    }
    expect(word, "outer");
    expect(words_.next(), "loop");
    for (int corner = 0; corner < 3; ++corner) {
      expect(words_.next(), "vertex");
      result_.corners.push_back(
          {exported_number(words_.next()), exported_number(words_.next()), exported_number(words_.next())});
    }
    expect_end("endloop");
    expect_end("endfacet");
  }

  // Some exporters write "end loop".
  void expect_end(std::string_view keyword) {
    const std::string_view word = words_.next();
    if (same_letters(word, "end")) {
      expect(words_.next(), keyword.substr(word.size()));
    } else {
      expect(word, keyword);
    }
  }

  Words words_;
  StlText result_;
};

}  // namespace

StlText parse_stl_text(std::string_view text) { return StlParser(text).parse(); }

}  // namespace smalti::io
