#include "job/name_pattern.hpp"

#include <algorithm>

#include <smalti/error.hpp>

#include "io/common/ascii.hpp"
#include "io/common/numbers.hpp"
#include "io/common/unicode.hpp"

namespace smalti::job {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

bool is_digits(std::string_view text) { return text.find_first_not_of(decimal_digits) == std::string_view::npos; }

bool is_word(std::string_view text) {
  return !text.empty() && io::lower_case(text).find_first_not_of("abcdefghijklmnopqrstuvwxyz_") == std::string::npos;
}

std::size_t padded_width(std::string_view digits) {
  constexpr std::int64_t widest = 32;
  const std::optional<std::int64_t> width = is_digits(digits) ? io::parse_integer(digits) : std::nullopt;
  if (!width || *width > widest) {
    throw Error(ErrorCode::invalid_argument, "a frame number has from 0 to 32 digits, not " + io::in_quotes(digits));
  }
  return static_cast<std::size_t>(*width);
}

std::string path_component(std::string_view text) {
  const bool only_dots = text.find_first_not_of('.') == std::string_view::npos;
  std::string safe(text.empty() ? "_" : text);
  std::replace_if(
      safe.begin(), safe.end(),
      [&](unsigned char character) { return only_dots || character == '/' || character < ' ' || character == 0x7f; },
      '_');
  return safe;
}

/// `text` as a relative path, whichever slashes it has, in which no component is "..".
std::string path_components(std::string_view text) {
  std::string path;
  while (!text.empty()) {
    const std::string_view step = text.substr(0, text.find_first_of("/\\"));
    if (!step.empty() && step != ".") {
      path += (path.empty() ? "" : "/") + path_component(step);
    }
    text.remove_prefix(std::min(step.size() + 1, text.size()));
  }
  return path.empty() ? path_component("") : path;
}

}  // namespace

NamePattern::NamePattern(std::string text) : text_(std::move(text)) {
  if (text_.empty() || text_.ends_with('/')) {
    throw Error(ErrorCode::invalid_argument,
                "it needs the name of a file, such as " + io::printable(text_) + "{model}.png");
  }
  for (std::string_view rest = text_; !rest.empty();) {
    if (rest.starts_with("{{") || rest.starts_with("}}") || rest.starts_with("%%")) {
      rest.remove_prefix(1 + read_literal(rest));
    } else if (rest.front() == '{') {
      rest.remove_prefix(read_braces(rest));
    } else if (rest.front() == '%') {
      rest.remove_prefix(read_percent(rest));
    } else {
      rest.remove_prefix(rest.starts_with("##") ? read_hashes(rest) : read_literal(rest));
    }
  }
}

std::size_t NamePattern::read_braces(std::string_view rest) {
  const std::size_t end = rest.find('}');
  const std::string_view inside = rest.substr(1, end - 1);
  if (end == std::string_view::npos || !is_word(inside.substr(0, inside.find(':')))) {
    return read_literal(rest);
  }
  if (inside == "model" || inside == "camera") {
    add_field(inside == "model" ? Placeholder::model : Placeholder::camera);
  } else if (inside == "camera_path") {
    add_field(Placeholder::camera_path);
  } else if (inside == "frame") {
    add_field(Placeholder::frame);
  } else if (inside.starts_with("frame:")) {
    std::string_view width = inside.substr(inside.find(':') + 1);
    width.remove_suffix(width.ends_with('d') ? 1 : 0);  // Python writes {frame:04d}.
    add_field(Placeholder::frame, padded_width(width));
  } else {
    throw Error(ErrorCode::invalid_argument,
                io::in_quotes(rest.substr(0, end + 1)) +
                    " is not one of {model}, {camera}, {camera_path}, {frame} and {frame:4}");
  }
  return end + 1;
}

std::size_t NamePattern::read_percent(std::string_view rest) {
  // A width must begin with 0, which leaves alone the "%20d" in a name that was once a URL.
  const std::size_t end = rest.starts_with("%0") ? rest.find_first_not_of(decimal_digits, 1) : 1;
  if (end >= rest.size() || rest[end] != 'd') {
    return read_literal(rest);
  }
  add_field(Placeholder::frame, end > 1 ? padded_width(rest.substr(1, end - 1)) : 0);
  return end + 1;
}

std::size_t NamePattern::read_hashes(std::string_view rest) {
  const std::size_t count = std::min(rest.find_first_not_of('#'), rest.size());
  add_field(Placeholder::frame, count);
  return count;
}

std::size_t NamePattern::read_literal(std::string_view rest) {
  parts_.back().literal += rest.front();
  return 1;
}

void NamePattern::add_field(Placeholder field, std::size_t digits) {
  parts_.back().field = field;
  parts_.back().digits = digits;
  parts_.emplace_back();
}

bool NamePattern::has(Placeholder field) const {
  return std::any_of(parts_.begin(), parts_.end(), [&](const PatternPart& part) { return part.field == field; });
}

bool NamePattern::joins_model_and_frame() const {
  const auto joined = [](const PatternPart& first, const PatternPart& second) {
    return is_digits(second.literal) && ((first.field == Placeholder::model && second.field == Placeholder::frame) ||
                                         (first.field == Placeholder::frame && second.field == Placeholder::model));
  };
  return std::adjacent_find(parts_.begin(), parts_.end(), joined) != parts_.end();
}

std::string NamePattern::expand(const NameFields& fields) const {
  std::string name;
  for (const PatternPart& part : parts_) {
    name += part.literal;
    if (part.field == Placeholder::frame) {
      const std::string number = std::to_string(fields.frame);
      name.append(part.digits - std::min(part.digits, number.size()), '0').append(number);
    } else if (part.field == Placeholder::camera_path) {
      name += path_components(fields.camera_path);
    } else if (part.field != Placeholder::none) {
      name += path_component(part.field == Placeholder::model ? fields.model : fields.camera);
    }
  }
  return name;
}

std::string_view image_path_stem(std::string_view name) {
  return name.substr(0, name.find_last_of("/\\") + 1 + image_stem(name).size());
}

std::string_view image_stem(std::string_view name) {
  name.remove_prefix(name.find_last_of("/\\") + 1);
  // NeRF leaves extensions out, so the "001" of "view.001" is part of the name.
  const std::size_t dot = name.rfind('.');
  return dot == 0 || dot == std::string_view::npos || is_digits(name.substr(dot + 1)) ? name : name.substr(0, dot);
}

}  // namespace smalti::job
