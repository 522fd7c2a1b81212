// What bench/process/run cannot do in the shell:
//   stone FORMAT RINGS   prints a model file of 4 × RINGS² triangles
//   glb NAME             prints one of the models of large_models.hpp: parts, morphs or maps
//   libpng PNG...        prints the milliseconds that one thread of libpng takes to encode these frames, and its bytes

#include <algorithm>
#include <iostream>
#include <map>
#include <span>
#include <string>
#include <string_view>

#include <png.h>

#include <smalti/load.hpp>

#include "large_models.hpp"
#include "support/model_files.hpp"
#include "support/shapes.hpp"
#include "support/stopwatch.hpp"

namespace smalti::bench {
namespace {

bool print_stone(std::string_view name, const char* rings) {
  const auto format = std::ranges::find(model_formats(), name, &ModelFormat::name);
  return format != model_formats().end() &&
         std::cout << format->write(stone(static_cast<std::uint32_t>(std::stoul(rings)))) << std::flush;
}

bool print_large_model(std::string_view name) {
  const std::map<std::string_view, std::string (*)()> models{
      {"parts", many_parts}, {"morphs", sparse_morph_targets}, {"maps", large_maps}};
  return models.contains(name) && std::cout << models.at(name)() << std::flush;
}

/// The size of the PNG that libpng makes at its defaults. It gets three channels, as an opaque frame of Smalti's has.
std::size_t encode_with_libpng(const std::vector<std::uint8_t>& rgb, png_uint_32 width, png_uint_32 height) {
  std::size_t size = 0;
  const auto count_bytes = [](png_structp png, png_bytep /*bytes*/, std::size_t count) {
    *static_cast<std::size_t*>(png_get_io_ptr(png)) += count;
  };
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
  png_infop info = png_create_info_struct(png);
  png_set_write_fn(png, &size, count_bytes, nullptr);
  png_set_IHDR(png, info, width, height, 8, PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
               PNG_FILTER_TYPE_DEFAULT);
  png_write_info(png, info);
  for (std::size_t y = 0; y < height; ++y) {
    png_write_row(png, &rgb[y * width * 3]);
  }
  png_write_end(png, info);
  png_destroy_write_struct(&png, &info);
  return size;
}

void time_libpng(std::span<char*> paths) {
  double milliseconds = 0;
  std::size_t bytes = 0;
  for (const char* path : paths) {
    const Image image = load_image(path);
    std::vector<std::uint8_t> rgb(image.rgba.size() / 4 * 3);
    for (std::size_t index = 0; index < rgb.size(); ++index) {
      rgb[index] = image.rgba[index / 3 * 4 + index % 3];
    }
    const Stopwatch stopwatch;
    bytes += encode_with_libpng(rgb, static_cast<png_uint_32>(image.width), static_cast<png_uint_32>(image.height));
    milliseconds += stopwatch.milliseconds();
  }
  std::cout << milliseconds << ' ' << bytes << '\n';
}

}  // namespace
}  // namespace smalti::bench

int main(int count, char** words) {
  const std::string_view task = count > 2 ? words[1] : "";
  if (task == "stone" && count == 4) {
    return smalti::bench::print_stone(words[2], words[3]) ? 0 : 1;
  }
  if (task == "glb" && count == 3) {
    return smalti::bench::print_large_model(words[2]) ? 0 : 1;
  }
  if (task == "libpng") {
    smalti::bench::time_libpng({words + 2, words + count});
    return 0;
  }
  std::cerr << "usage: smalti_bench_process stone FORMAT RINGS | glb NAME | libpng PNG...\n";
  return 2;
}
