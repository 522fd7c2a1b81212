// Loads the input as a model of the format SMALTI_FUZZ_FORMAT. It must be refused with an Error that names the file, or
// give a scene that keeps every rule of scene.hpp. After separators come the files "a" and "b", which it may name.
// For 3MF, separators divide the entries of an archive instead, so that changes reach the XML and not only a checksum.

#include <algorithm>
#include <array>
#include <cctype>
#include <string>
#include <string_view>
#include <utility>

#include <smalti/load.hpp>
#include <smalti/picture.hpp>

#include "io/common/ascii.hpp"
#include "io/image/decode.hpp"
#include "support/work_folder.hpp"
#include "support/zip.hpp"
#include "target.hpp"

namespace smalti {
namespace {

constexpr std::string_view format = SMALTI_FUZZ_FORMAT;

// An input that names files outside its folder would not give the same result on another computer.
bool may_leave_folder(std::string_view text) {
  unsigned char previous = ' ';
  for (const char character : text) {
    const bool is_in_word = std::isalnum(previous) != 0 || previous == '/' || previous == '+';
    if ((character == '/' && !is_in_word) || (character == '.' && previous == '.') || character == '%' ||
        (character == 'u' && previous == '\\')) {
      return true;
    }
    previous = character == '\0' ? previous : static_cast<unsigned char>(character);
  }
  return false;
}

// The part of a model that is text, and so may hold names.
std::string_view text_of(std::string_view model) {
  const std::string_view end_of_text = format == "ply" ? "\nend_header\n" : std::string_view("BIN\0", 4);
  const bool names_files = format == "gltf" || format == "obj" || format == "ply";
  return !names_files ? "" : model.substr(0, format == "obj" ? model.size() : model.find(end_of_text));
}

// Within the limits, but it would take the fuzzer's time.
bool is_large_image(std::string_view bytes) {
  try {
    return io::count_pixels(bytes) > 4096;
  } catch (const Error&) {
    return false;
  }
}

bool is_quick_to_draw(const Scene& scene) {
  std::size_t corners = 0;
  for (const Part& part : scene.parts) {
    for (const Surface& surface : scene.shapes[part.shape].surfaces) {
      corners += (part.instances.size() + 1) * (surface.positions.size() + surface.indices.size());
    }
  }
  return corners < 1000;
}

// `choice` picks among the shots that the scene has. A camera of the file may be refused.
void draw(const PreparedScene& prepared, std::size_t choice) {
  static SceneRenderer renderer({.threads = 1});
  Shot shot{.look = {.msaa = 1, .style = choice % 3 == 0 ? Style::edges : Style::solid}};
  if (!prepared.scene().animations.empty()) {
    shot.moment = Moment{.time = 0.7};
  }
  if (!prepared.scene().cameras.empty() && choice % 2 == 0) {
    shot.view.scene_camera = 0;
  }
  std::array<std::uint32_t, 64> pixels{};
  try {
    renderer.render(prepared, shot, {.color = {pixels.data(), 8, 8}});
  } catch (const Error&) {
    return;
  }
}

std::string_view take_file(std::string_view& input) {
  const std::string_view file = input.substr(0, input.find(file_separator));
  input.remove_prefix(std::min(file.size() + file_separator.size(), input.size()));
  return file;
}

// The first line of each file is its name. An input that is an archive already stays as it is.
std::string archive_of(std::string_view input) {
  if (input.starts_with("PK")) {
    return std::string(input);
  }
  const test::ZipStyle style{.deflate = false, .zip64 = input.size() % 3 == 0, .streamed = input.size() % 5 == 0};
  test::ZipEntries entries;
  while (!input.empty()) {
    const std::string_view file = take_file(input);
    const std::string_view name = file.substr(0, file.find('\n'));
    const std::string_view bytes = file.substr(std::min(name.size() + 1, file.size()));
    entries.emplace_back(name, is_large_image(bytes) ? "" : bytes);
  }
  return test::zip_of(entries, style);
}

std::string_view extension_for(std::string_view model) {
  constexpr auto tables = std::to_array<std::string_view>({"xyz", "pts", "xyz", "xyzn", "xyzrgb"});
  if (format != "points") {
    return format;
  }
  return model.find("DATA") != std::string_view::npos ? "pcd" : tables[model.size() % tables.size()];
}

void load_anything(std::string_view input) {
  static const test::WorkFolder folder;
  const std::size_t choice = input.size();
  const std::string archive = format == "3mf" ? archive_of(input) : "";
  const std::array<std::string_view, 3> files = format == "3mf"
                                                    ? std::array<std::string_view, 3>{archive}
                                                    : std::array{take_file(input), take_file(input), take_file(input)};
  const auto [model, a, b] = files;
  const bool has_materials = format == "obj";
  if (may_leave_folder(text_of(model)) ||
      (has_materials && (may_leave_folder(a) || io::lower_case(b).find("newmtl") != std::string::npos)) ||
      is_large_image(a) || is_large_image(b)) {
    return;
  }
  folder.write("a", a);
  folder.write("b", b);
  const std::filesystem::path path = folder.write("model." + std::string(extension_for(model)), model);
  Scene scene;
  try {
    scene = load_model(path, {.threads = 1}).scene;
  } catch (const Error& error) {
    if (!std::string_view(error.what()).starts_with(path.string() + ": ")) {
      throw;
    }
    return;
  }
  const PreparedScene prepared(std::move(scene), {.threads = 1});
  // Drawing takes several times as long as loading.
  if (choice % 4 == 0 && is_quick_to_draw(prepared.scene())) {
    draw(prepared, choice / 4);
  }
}

}  // namespace
}  // namespace smalti

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  smalti::load_anything({reinterpret_cast<const char*>(data), size});
  return 0;
}
