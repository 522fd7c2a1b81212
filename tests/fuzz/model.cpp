// Loads the input as a model of the format SMALTI_FUZZ_FORMAT. It must be refused with an Error that names the file, or
// give a scene that keeps every rule of scene.hpp.

#include <cctype>
#include <string>
#include <string_view>
#include <utility>

#include <smalti/load.hpp>
#include <smalti/picture.hpp>

#include "support/work_folder.hpp"
#include "target.hpp"

namespace {

constexpr std::string_view format = SMALTI_FUZZ_FORMAT;

// An input that names files outside its folder would not give the same result on another computer.
bool may_leave_folder(std::string_view input) {
  input = input.substr(0, input.find(format == "ply" ? std::string_view("end_header") : std::string_view("BIN\0", 4)));
  unsigned char previous = ' ';
  for (const char character : input) {
    const bool is_in_word = std::isalnum(previous) != 0 || previous == '/' || previous == '+';
    if ((character == '/' && !is_in_word) || (character == '.' && previous == '.') || character == '%' ||
        (character == 'u' && previous == '\\')) {
      return true;
    }
    previous = character == '\0' ? previous : static_cast<unsigned char>(character);
  }
  return false;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const smalti::test::WorkFolder folder;
  std::string_view input(reinterpret_cast<const char*>(data), size);
  if (format != "stl" && may_leave_folder(input)) {
    return 0;
  }
  if (format == "obj") {
    // What follows a form feed is its material file.
    const std::string_view geometry = input.substr(0, input.find('\f'));
    folder.write("model.mtl", input.substr(geometry.size()));
    input = geometry;
  }
  const std::filesystem::path path = folder.write("model." + std::string(format), input);
  smalti::Model model;
  try {
    model = smalti::load_model(path, {.threads = 1});
  } catch (const smalti::Error& error) {
    if (!std::string_view(error.what()).starts_with(path.string() + ": ")) {
      throw;
    }
    return 0;
  }
  const smalti::PreparedScene checked(std::move(model.scene), {.threads = 1});
  return 0;
}
