// Changing bytes at random nearly always breaks JSON, and the counts of other text. So half of the changes replace one
// whole number, quoted string or line, which lets the input reach the checks behind the parser.

#include <algorithm>
#include <array>
#include <cstdint>
#include <random>
#include <string>
#include <string_view>

// NOLINTBEGIN(readability-identifier-naming): libFuzzer's
extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t most, unsigned seed);
// NOLINTEND(readability-identifier-naming)

namespace {

constexpr auto telling_numbers = std::to_array<std::string_view>(
    {"0",          "1",          "2",     "3",     "4",    "5",    "6",     "8",    "12",    "16",
     "-1",         "0.5",        "255",   "5121",  "5122", "5123", "5125",  "5126", "65536", "5000000",
     "2147483647", "4294967296", "1e-45", "1e-20", "1e20", "3e38", "-3e38", "1e300"});

struct Token {
  std::size_t first = 0;
  std::size_t size = 0;
};

// The first number from `from` on, or an empty token at the end.
Token number_after(std::string_view text, std::size_t from) {
  constexpr std::string_view spelling = "0123456789.-";
  const std::size_t digit = std::min(text.find_first_of("0123456789", from), text.size());
  const std::size_t first = text.find_last_not_of(spelling, digit) + 1;
  return {first, std::min(text.find_first_not_of(spelling, first), text.size()) - first};
}

// The same for the letters after a quotation mark.
Token word_after(std::string_view text, std::size_t from) {
  for (std::size_t mark = text.find('"', from); mark != std::string_view::npos; mark = text.find('"', mark + 1)) {
    const std::size_t end = text.find_first_of("\":,]}", mark + 1);
    if (end != std::string_view::npos && text[end] == '"') {
      return {mark + 1, end - mark - 1};
    }
  }
  return {text.size(), 0};
}

// The line that has `at`, with its end.
Token line_at(std::string_view text, std::size_t at) {
  const std::size_t first = text.substr(0, at).rfind('\n') + 1;
  return {first, std::min(text.find('\n', at), text.size() - 1) + 1 - first};
}

}  // namespace

std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t most, unsigned seed) {
  std::minstd_rand random(seed);
  if (size == 0 || random() % 2 == 0) {
    return LLVMFuzzerMutate(data, size, most);
  }
  std::string text(data, data + size);
  if (random() % 4 == 0) {
    // A line is removed, or another takes its place or comes before it.
    const Token line = line_at(text, random() % size);
    const Token other = line_at(text, random() % size);
    const auto change = random() % 3;
    text.replace(line.first, change == 0 ? 0 : line.size, text.substr(other.first, change == 1 ? 0 : other.size));
    return text.copy(reinterpret_cast<char*>(data), most);
  }
  const bool is_word = random() % 3 == 0 && text.find('"') != std::string::npos;
  const Token old = (is_word ? word_after : number_after)(text, random() % size);
  const Token other_word = word_after(text, random() % size);
  text.replace(old.first, old.size,
               is_word ? text.substr(other_word.first, other_word.size)
                       : std::string(telling_numbers[random() % telling_numbers.size()]));
  return text.copy(reinterpret_cast<char*>(data), most);
}
