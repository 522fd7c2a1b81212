#include <filesystem>
#include <span>

#include <fmt/core.h>
#include <unistd.h>

#include <smalti/load.hpp>
#include <smalti/save.hpp>

#include "stages/cases.hpp"
#include "support/model_files.hpp"
#include "support/shapes.hpp"

namespace smalti::bench {
namespace {

/// A file that lasts as long as this does.
struct ScratchFile {
  ScratchFile(std::string_view extension, std::span<const std::uint8_t> bytes)
      : path(std::filesystem::temp_directory_path() / fmt::format("smalti-bench-{}.{}", getpid(), extension)) {
    save_file(path, bytes);
  }
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile() { unlink(path.c_str()); }

  std::filesystem::path path;
};

/// Includes making normals, for the STL and PLY files.
void load_model_file(benchmark::State& state, const ModelFormat& format) {
  const Surface surface = stone(200);
  const std::string bytes = format.write(surface);
  const ScratchFile file(format.extension, {reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()});
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(load_model(file.path, {.threads = 1}));
  }
  report_rate(state, "triangles", surface.indices.size() / 3);
  report_rate(state, "bytes", bytes.size());
}

void load_image_file(benchmark::State& state, ImageFormat format) {
  const test::Bitmap texels = brick_texels(1024, {0.7F, 0.35F, 0.25F});
  const ScratchFile file("image", encode_color(test::source_pixels(texels), {.format = format}));
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(load_image(file.path));
  }
  report_rate(state, "pixels", texels.values.size());
}

}  // namespace

void add_loading_cases() {
  for (const ModelFormat& format : model_formats()) {
    add_case(std::string("load/") + format.name, [format](benchmark::State& state) { load_model_file(state, format); });
  }
  add_case("load/png", [](benchmark::State& state) { load_image_file(state, ImageFormat::png); });
  add_case("load/jpeg", [](benchmark::State& state) { load_image_file(state, ImageFormat::jpeg); });
}

}  // namespace smalti::bench
