#include "io/obj/mtl_text.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "io/file.hpp"
#include "io/numbers.hpp"
#include "io/obj/statements.hpp"

namespace smalti::io {
namespace {

enum class MtlValue { number, color, map };

struct MtlKeyword {
  std::string_view given;
  std::string_view plain;
  MtlValue value;
};

constexpr std::array<MtlKeyword, 20> mtl_keywords{{
    {"kd", "Kd", MtlValue::color},       {"ks", "Ks", MtlValue::color},         {"ke", "Ke", MtlValue::color},
    {"ns", "Ns", MtlValue::number},      {"d", "d", MtlValue::number},          {"tr", "Tr", MtlValue::number},
    {"pr", "Pr", MtlValue::number},      {"pm", "Pm", MtlValue::number},        {"map_kd", "map_Kd", MtlValue::map},
    {"map_ka", "map_Ka", MtlValue::map}, {"map_ke", "map_Ke", MtlValue::map},   {"map_d", "map_d", MtlValue::map},
    {"map_pr", "map_Pr", MtlValue::map}, {"map_pm", "map_Pm", MtlValue::map},   {"bump", "bump", MtlValue::map},
    {"map_bump", "bump", MtlValue::map}, {"norm", "norm", MtlValue::map},       {"map_norm", "norm", MtlValue::map},
    {"map_kn", "norm", MtlValue::map},   {"map_normal", "norm", MtlValue::map},
}};

// An option of a map, and what stands for each of its numbers that is left out. Without any, it takes one word.
struct MapOption {
  std::string_view name;
  std::string_view defaults;
};

constexpr std::array<MapOption, 14> map_options{{{"-s", "1 1 1"},
                                                 {"-o", "0 0 0"},
                                                 {"-t", "0 0 0"},
                                                 {"-mm", "0 1"},
                                                 {"-bm", "1"},
                                                 {"-boost", "1"},
                                                 {"-clamp", ""},
                                                 {"-blendu", ""},
                                                 {"-blendv", ""},
                                                 {"-cc", ""},
                                                 {"-type", ""},
                                                 {"-texres", ""},
                                                 {"-imfchan", ""},
                                                 {"-colorspace", ""}}};

// Appends a space and the number `word` in a spelling that tinyobjloader reads. Throws Error if it is none.
void append_number(std::string_view word, std::string& text) {
  const double value = exported_number(word);
  std::array<char, 32> digits{' '};
  text.append(digits.data(), std::to_chars(&digits[1], digits.data() + digits.size(), value).ptr);
}

// Moves one option from the front of `arguments` to `plain`, if there is one.
bool take_map_option(std::string_view& arguments, std::string& plain) {
  std::string_view rest = arguments;
  const std::string name = lower_case(take_word(rest));
  const auto* const option =
      std::find_if(map_options.begin(), map_options.end(), [&](const MapOption& known) { return known.name == name; });
  if (option == map_options.end()) {
    return false;
  }
  if (option->defaults.empty()) {
    const bool is_on = same_letters(take_word(rest), "on");
    plain += name == "-clamp" && is_on ? " -clamp on" : "";
  } else {
    plain += ' ' + name;
  }
  for (std::string_view defaults = option->defaults; !defaults.empty();) {
    const std::string_view fallback = take_word(defaults);
    std::string_view ahead = rest;
    append_number(parse_exported_number(take_word(ahead)) ? take_word(rest) : fallback, plain);
  }
  arguments = trim(rest);
  return true;
}

// tinyobjloader wants every number of an option, and all options before the name. Some exporters put "-bm" after it.
std::string plain_map(std::string_view arguments) {
  std::string plain;
  while (take_map_option(arguments, plain)) {
  }
  const std::string_view name = trim(arguments.substr(0, std::min(arguments.find(" -bm "), arguments.find(" # "))));
  arguments.remove_prefix(name.size());
  take_map_option(arguments, plain);
  return name.empty() ? "" : plain + ' ' + std::string(name);
}

// One number stands for a grey.
std::string plain_numbers(std::string_view arguments, int count) {
  std::string plain;
  const std::string_view first = take_word(arguments);
  const bool is_alone = arguments.empty();
  append_number(first, plain);
  for (int index = 1; index < count; ++index) {
    append_number(is_alone ? first : take_word(arguments), plain);
  }
  return plain;
}

void add_statement(const Statement& statement, MtlText& material) {
  const auto* const keyword = std::find_if(mtl_keywords.begin(), mtl_keywords.end(),
                                           [&](const MtlKeyword& known) { return known.given == statement.keyword; });
  if (keyword == mtl_keywords.end()) {
    if (statement.keyword.starts_with("map_") || statement.keyword == "disp" || statement.keyword == "decal" ||
        statement.keyword == "refl") {
      material.unread.insert(statement.keyword);
    }
    return;
  }
  std::string plain;
  const std::string_view numbers = without_comment(statement.arguments);
  if (keyword->value == MtlValue::map) {
    plain = plain_map(statement.arguments);
  } else if (numbers.starts_with("spectral") || numbers.starts_with("xyz") || numbers.starts_with("-halo")) {
    std::string_view form = numbers;
    material.unread.insert(statement.keyword + ' ' + std::string(take_word(form)));
  } else if (!numbers.empty()) {
    plain = plain_numbers(numbers, keyword->value == MtlValue::color ? 3 : 1);
  }
  if (!plain.empty()) {
    material.statements.append(keyword->plain).append(plain) += '\n';
    material.keywords.insert(keyword->plain);
  }
}

}  // namespace

std::vector<MtlText> split_mtl_text(std::string_view text) {
  std::vector<MtlText> materials;
  Statements statements(text);
  while (const std::optional<Statement> statement = statements.next()) {
    if (statement->keyword == "newmtl") {
      materials.push_back({as_utf8(statement->arguments)});
    } else if (!materials.empty()) {
      naming_place([&] { return "line " + std::to_string(statements.line()); },
                   [&] { add_statement(*statement, materials.back()); });
    }
  }
  return materials;
}

}  // namespace smalti::io
