// XYZ has no specification: it is whatever table a scanner, a spreadsheet or a script has written. PTS is such a table
// with the count of points before each scan.

#include <algorithm>
#include <string>
#include <utility>

#include "io/common/lines.hpp"
#include "io/common/numbers.hpp"
#include "io/common/unicode.hpp"
#include "io/points/point_cloud.hpp"
#include "io/points/points.hpp"
#include "io/points/unnamed_columns.hpp"

namespace smalti::io {
namespace {

using TableRow = std::vector<std::string_view>;

std::string_view unquoted(std::string_view field) {
  field = trim(field);
  return field.size() > 1 && field.front() == '"' && field.back() == '"' ? trim(field.substr(1, field.size() - 2))
                                                                         : field;
}

// A space as the delimiter stands for any run of white space. Empty fields at the end are dropped.
void split_row(std::string_view line, char delimiter, TableRow& row) {
  row.clear();
  while (!line.empty()) {
    if (delimiter == ' ') {
      row.push_back(unquoted(take_word(line)));
      continue;
    }
    const std::size_t closing_quote = line.front() == '"' ? line.find('"', 1) : 0;
    const std::size_t end = std::min(line.find(delimiter, closing_quote), line.size());
    row.push_back(unquoted(line.substr(0, end)));
    line.remove_prefix(std::min(end + 1, line.size()));
  }
  while (!row.empty() && row.back().empty()) {
    row.pop_back();
  }
}

bool is_number(std::string_view field) { return parse_exported_number(field).has_value(); }

// Commas are decimal commas where something else separates the numbers.
char delimiter_of(std::string_view line) {
  for (const char delimiter : {';', '|'}) {
    if (line.find(delimiter) != std::string_view::npos) {
      return delimiter;
    }
  }
  TableRow words;
  split_row(line, ' ', words);
  const bool has_numbers = std::count_if(words.begin(), words.end(), [](std::string_view word) {
                             return !word.starts_with(',') && !word.ends_with(',') && is_number(word);
                           }) >= 3;
  return has_numbers || line.find(',') == std::string_view::npos ? ' ' : ',';
}

// A spreadsheet's error, such as "#N/A", stands for a number that is missing, and must not pass for a comment.
std::string_view without_table_comment(std::string_view line) {
  constexpr auto errors = std::to_array<std::string_view>({"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"});
  if (line.starts_with("//") || line.starts_with('%')) {
    return {};
  }
  const std::string_view values = without_comment(line);
  const std::string_view rest = trim(line.substr(values.size()));
  return std::ranges::any_of(errors, [&](std::string_view error) { return rest.starts_with(error); }) ? line : values;
}

// The names in a heading such as "//X,Y,Z" or "x (m); y (m); z (m)".
std::vector<std::string> column_names(std::string_view line) {
  line = trim(line.substr(std::min(line.find_first_not_of("#/%"), line.size())));
  const char delimiter = delimiter_of(line);
  TableRow row;
  split_row(line, delimiter == ' ' && line.find('\t') != std::string_view::npos ? '\t' : delimiter, row);
  std::vector<std::string> names;
  for (const std::string_view field : row) {
    if (const std::size_t unit = field.find_first_of("(["); unit != 0) {
      names.push_back(lower_case(trim(field.substr(0, unit))));
    }
  }
  return names;
}

class PointTableParser {
 public:
  PointTableParser(std::string_view text, LoadContext& context) : lines_(text), context_(context) {}

  PointCloud parse() {
    naming_place([&] { return "line " + std::to_string(lines_.number()); }, [&] { read_all(); });
    if (unnamed_) {
      unnamed_->interpret(cloud_, context_);
    }
    return std::move(cloud_);
  }

 private:
  void read_all() {
    while (const auto line = lines_.next()) {
      if (row_size_ == 0 && read_preamble(*line)) {
        continue;
      }
      if (*line != heading_) {
        split_row(without_table_comment(*line), delimiter_, row_);
        read_row();
      }
    }
    check_count();
    if (row_size_ == 0 && !count_) {
      throw malformed("there is no row of three numbers");
    }
  }

  // Says whether `line` still comes before the first point. If not, it sets the form of all rows.
  bool read_preamble(std::string_view line) {
    if (std::vector<std::string> names = column_names(line); find_point_columns(names).position) {
      names_ = std::move(names);
      heading_ = line;
      return true;
    }
    line = without_table_comment(line);
    delimiter_ = delimiter_of(line);
    split_row(line, delimiter_, row_);
    const auto numbers = static_cast<std::size_t>(std::count_if(row_.begin(), row_.end(), is_number));
    if (row_.empty() || (row_.size() == 1 && numbers == 1)) {
      read_row();
    } else if (numbers >= 3 || 2 * numbers > row_.size()) {
      choose_columns();
      return false;
    } else if (!std::exchange(has_title_, true)) {
      context_.warn("the text before the first point is ignored: " + in_quotes(line));
    }
    return true;
  }

  void choose_columns() {
    if (count_ && names_.empty() && row_.size() > 3 && row_[0].size() <= 2 && !is_number(row_[0])) {
      throw Error(ErrorCode::unsupported, "it is a molecule in chemistry's XYZ format, not a point cloud");
    }
    if (row_.size() < 3) {
      throw malformed("a point needs 3 numbers, but has " + std::to_string(row_.size()));
    }
    row_size_ = row_.size();
    if (names_.size() == row_size_) {
      columns_ = find_point_columns(names_);
      return;
    }
    if (!names_.empty()) {
      context_.warn("the heading is ignored: it names " + std::to_string(names_.size()) + " columns of " +
                    std::to_string(row_size_));
    }
    columns_.position = ColumnTriple{0, 1, 2};
    unnamed_.emplace(row_size_);
  }

  void read_row() {
    if (row_.empty()) {
      return;
    }
    if (row_.size() == 1 && (count_ || row_size_ == 0)) {
      const std::uint64_t count = exported_count(row_[0]);
      check_count();
      count_ = count;
      first_counted_ = cloud_.positions.size();
      return;
    }
    if (row_.size() != row_size_) {
      throw malformed("it has " + std::to_string(row_.size()) + " values, but the first point has " +
                      std::to_string(row_size_));
    }
    cloud_.add(columns_, [&](std::size_t column) { return exported_number(row_[column]); });
    if (unnamed_) {
      unnamed_->add(row_);
    }
  }

  // Too few points mean that the file was cut off. Too many are harmless.
  void check_count() {
    const std::size_t found = cloud_.positions.size() - first_counted_;
    if (count_.value_or(found) == found) {
      return;
    }
    const std::string message =
        "a scan declares " + std::to_string(*count_) + " points, but has " + std::to_string(found);
    if (found < *count_) {
      throw malformed(message);
    }
    context_.warn(message);
  }

  Lines lines_;
  LoadContext& context_;
  std::optional<std::string_view> heading_;
  std::vector<std::string> names_;
  bool has_title_ = false;
  char delimiter_ = ' ';
  TableRow row_;
  std::size_t row_size_ = 0;  // It is 0 until the first point.
  PointColumns columns_;
  std::optional<UnnamedColumns> unnamed_;
  std::optional<std::uint64_t> count_;
  std::size_t first_counted_ = 0;
  PointCloud cloud_;
};

}  // namespace

Scene read_point_table(const InputFile& file, LoadContext& context) {
  PointCloud cloud = PointTableParser(decode_text(file.head(file.size())), context).parse();
  return scene_of_points(std::move(cloud));
}

}  // namespace smalti::io
