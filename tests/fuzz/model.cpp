// Loads the input as a model of the format SMALTI_FUZZ_FORMAT. It must be refused with an Error that names the file, or
// give a scene that keeps every rule of scene.hpp. After separators come the files "a" and "b", which it may name.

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
  return format == "stl" ? "" : model.substr(0, format == "obj" ? model.size() : model.find(end_of_text));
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

void load_anything(std::string_view input) {
  static const test::WorkFolder folder;
  const std::size_t choice = input.size();
  std::array<std::string_view, 3> files;
  for (std::string_view& file : files) {
    file = input.substr(0, input.find(file_separator));
    input.remove_prefix(std::min(file.size() + file_separator.size(), input.size()));
  }
  const auto [model, a, b] = files;
  const bool has_materials = format == "obj";
  if (may_leave_folder(text_of(model)) ||
      (has_materials && (may_leave_folder(a) || io::lower_case(b).find("newmtl") != std::string::npos)) ||
      is_large_image(a) || is_large_image(b)) {
    return;
  }
  folder.write("a", a);
  folder.write("b", b);
  const std::filesystem::path path = folder.write("model." + std::string(format), model);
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
