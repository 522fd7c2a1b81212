// An input is a name pattern, a model's name and an image's name, one a line. Whatever the names hold, the file must
// lie exactly as deep as it would with harmless ones, except that {camera_path} may lead further down.

#include <array>
#include <filesystem>
#include <optional>
#include <stdexcept>

#include <smalti/error.hpp>

#include "fuzz/target.hpp"
#include "job/name_pattern.hpp"

namespace {

/// A letter for each component of a path: whether it goes up, stays, or goes down.
std::string steps_of(const std::filesystem::path& path) {
  std::string steps;
  for (const std::filesystem::path& component : path) {
    steps += component == ".." || component == "." || component == "/" ? component.string() : "d";
  }
  return steps;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::string_view rest(reinterpret_cast<const char*>(data), size);
  std::array<std::string_view, 3> lines;
  for (std::string_view& line : lines) {
    line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
  }
  std::optional<smalti::job::NamePattern> pattern;
  try {
    pattern.emplace(std::string(lines[0]));
  } catch (const smalti::Error&) {
    return 0;
  }
  const std::string name = pattern->expand({lines[1], smalti::job::image_stem(lines[2]), size});
  if (steps_of(name) != steps_of(pattern->expand({"model", "camera", 0}))) {
    throw std::logic_error("a field has left its folder");
  }
  const auto steps_but_down = [&](std::string_view path) {
    std::string steps = steps_of(pattern->expand({"model", "camera", 0, path}));
    std::erase(steps, 'd');
    return steps;
  };
  if (steps_but_down(smalti::job::image_path_stem(lines[2])) != steps_but_down("camera")) {
    throw std::logic_error("{camera_path} has left its folder");
  }
  return 0;
}
