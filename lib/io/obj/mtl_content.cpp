#include <algorithm>
#include <array>
#include <cmath>

#include "io/common/ascii.hpp"
#include "io/common/file.hpp"
#include "io/common/material_conventions.hpp"
#include "io/common/numbers.hpp"
#include "io/common/unicode.hpp"
#include "io/obj/mtl.hpp"
#include "io/obj/statements.hpp"

namespace smalti::io {
namespace {

template <class Value>
struct MtlKeyword {
  std::string_view name;
  Value MtlMaterial::*field;
};

constexpr std::array<MtlKeyword<std::optional<Color>>, 3> color_keywords{
    {{"kd", &MtlMaterial::diffuse}, {"ks", &MtlMaterial::specular}, {"ke", &MtlMaterial::emission}}};

constexpr std::array<MtlKeyword<std::optional<float>>, 5> number_keywords{{{"ns", &MtlMaterial::shininess},
                                                                           {"d", &MtlMaterial::opacity},
                                                                           {"tr", &MtlMaterial::transparency},
                                                                           {"pr", &MtlMaterial::roughness},
                                                                           {"pm", &MtlMaterial::metallic}}};

constexpr std::array<MtlKeyword<MtlMap>, 12> map_keywords{{{"map_kd", &MtlMaterial::diffuse_map},
                                                           {"map_ka", &MtlMaterial::ambient_map},
                                                           {"map_ke", &MtlMaterial::emission_map},
                                                           {"map_d", &MtlMaterial::opacity_map},
                                                           {"map_pr", &MtlMaterial::roughness_map},
                                                           {"map_pm", &MtlMaterial::metallic_map},
                                                           {"bump", &MtlMaterial::bump_map},
                                                           {"map_bump", &MtlMaterial::bump_map},
                                                           {"norm", &MtlMaterial::normal_map},
                                                           {"map_norm", &MtlMaterial::normal_map},
                                                           {"map_kn", &MtlMaterial::normal_map},
                                                           {"map_normal", &MtlMaterial::normal_map}}};

// An option of a map, and how many numbers it takes at most. With none, it takes one word.
struct MapOption {
  std::string_view name;
  std::size_t number_count = 0;
};

constexpr std::array<MapOption, 14> map_options{{{"-s", 3},
                                                 {"-o", 3},
                                                 {"-t", 3},
                                                 {"-mm", 2},
                                                 {"-bm", 1},
                                                 {"-boost", 1},
                                                 {"-clamp"},
                                                 {"-blendu"},
                                                 {"-blendv"},
                                                 {"-cc"},
                                                 {"-type"},
                                                 {"-texres"},
                                                 {"-imfchan"},
                                                 {"-colorspace"}}};

template <class Entry, std::size_t Count>
const Entry* entry_called(std::string_view name, const std::array<Entry, Count>& table) {
  const auto* const found = std::ranges::find(table, name, &Entry::name);
  return found == table.end() ? nullptr : found;
}

// Removes up to `count` numbers from the front of `text`. `usual` stands for those that are left out or not finite.
std::array<float, 3> take_option_numbers(std::string_view& text, std::size_t count, float usual) {
  std::array<float, 3> numbers{usual, usual, usual};
  for (float& number : std::span(numbers).first(count)) {
    std::string_view ahead = text;
    if (const std::optional<double> given = parse_exported_number(take_word(ahead))) {
      number = std::isfinite(static_cast<float>(*given)) ? static_cast<float>(*given) : usual;
      text = ahead;
    }
  }
  return numbers;
}

// Removes one option from the front of `arguments`, if there is one.
bool take_map_option(std::string_view& arguments, MtlMap& map) {
  std::string_view rest = arguments;
  const MapOption* const option = entry_called(lower_case(take_word(rest)), map_options);
  if (option == nullptr) {
    return false;
  }
  const std::string_view word = option->number_count == 0 ? take_word(rest) : "";
  const auto numbers = take_option_numbers(rest, option->number_count, option->name == "-o" ? 0 : 1);
  if (option->name == "-s" || option->name == "-o") {
    (option->name == "-s" ? map.scale : map.offset) = {numbers[0], numbers[1]};
  } else if (option->name == "-bm") {
    map.strength = numbers[0];
  } else if (option->name == "-clamp") {
    map.clamps = same_letters(word, "on");
  }
  arguments = trim(rest);
  return true;
}

// Options stand before the name, but some exporters put "-bm" after it.
MtlMap parse_map(std::string_view arguments) {
  MtlMap map;
  while (take_map_option(arguments, map)) {
  }
  map.image = trim(arguments.substr(0, std::min(arguments.find(" -bm "), arguments.find(" # "))));
  arguments.remove_prefix(map.image.size());
  take_map_option(arguments, map);
  return map;
}

// The `count` numbers of a statement, of which one alone stands for all. Nothing if they are of no use.
std::optional<Color> parse_factors(const Statement& statement, std::size_t count, MtlMaterial& material) {
  std::string_view words = without_comment(statement.arguments);
  const std::string_view first = take_word(words);
  const bool is_alone = words.empty();
  if (first.empty()) {
    return std::nullopt;
  }
  std::array<float, 3> numbers{};
  for (std::size_t index = 0; index < count; ++index) {
    const std::string_view word = index == 0 || is_alone ? first : take_word(words);
    const bool is_other_form = word == "spectral" || word == "xyz" || word == "-halo";
    numbers[index] = is_other_form ? 0 : static_cast<float>(exported_number(word));
    if (is_other_form || !std::isfinite(numbers[index])) {
      material.unread.insert(statement.keyword + ' ' + std::string(word));
      return std::nullopt;
    }
  }
  return Color{numbers[0], numbers[1], numbers[2]};
}

bool is_map_keyword(const std::string& keyword) {
  return entry_called(keyword, map_keywords) != nullptr || keyword.starts_with("map_") || keyword == "disp" ||
         keyword == "decal" || keyword == "refl";
}

void add_statement(const Statement& statement, MtlMaterial& material) {
  const std::string& keyword = statement.keyword;
  if (const auto* const color = entry_called(keyword, color_keywords)) {
    if (const std::optional<Color> given = parse_factors(statement, 3, material)) {
      material.*color->field = from_display(*given);
    }
  } else if (const auto* const number = entry_called(keyword, number_keywords)) {
    if (const std::optional<Color> given = parse_factors(statement, 1, material)) {
      material.*number->field = given->r;
    }
  } else if (const auto* const map = entry_called(keyword, map_keywords)) {
    if (MtlMap given = parse_map(statement.arguments)) {
      material.*map->field = std::move(given);
    }
  } else if (is_map_keyword(keyword)) {
    material.unread.insert(keyword);
  }
}

}  // namespace

std::vector<MtlMaterial> parse_mtl(std::string_view text) {
  std::vector<MtlMaterial> materials;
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

std::vector<std::string> mtl_image_names(std::string_view text) {
  std::vector<std::string> names;
  Statements statements(text);
  while (const std::optional<Statement> statement = statements.next()) {
    if (is_map_keyword(statement->keyword)) {
      names.push_back(parse_map(statement->arguments).image);
    }
  }
  return names;
}

}  // namespace smalti::io
