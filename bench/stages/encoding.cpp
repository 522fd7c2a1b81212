#include <smalti/projection.hpp>
#include <smalti/renderer.hpp>
#include <smalti/save.hpp>

#include "stages/cases.hpp"
#include "support/shapes.hpp"

namespace smalti::bench {
namespace {

/// A rendered 1080p frame, since what an encoder does depends on the picture.
struct RenderedFrame {
  RenderedFrame() {
    const Surface surface = stone(100);
    DrawList draws;
    draws.add(geometry_of(surface), {}, {.base_color = {0.8F, 0.55F, 0.35F}});
    const Pass pass{.camera = {look_at({0, 1, 3}, {}), perspective(degrees(45), 16.0F / 9, 1, 5)},
                    .clear_color = Color{0.2F, 0.2F, 0.2F}};
    Renderer renderer({.threads = 1});
    renderer.render(draws, pass, {.color = test::target_pixels(codes), .depth = depth.plane()});
    renderer.render(draws, pass, {.color = test::target_pixels(light)});
  }

  test::Bitmap codes{1920, 1080};
  test::Buffer<Color> light{codes.width, codes.height};
  test::Buffer<float> depth{codes.width, codes.height};
};

using Encoder = std::vector<std::uint8_t> (*)(const RenderedFrame&, ImageFormat);

std::vector<std::uint8_t> encode_codes(const RenderedFrame& frame, ImageFormat format) {
  return encode_color(test::source_pixels(frame.codes), {.format = format});
}

std::vector<std::uint8_t> encode_light(const RenderedFrame& frame, ImageFormat format) {
  return encode_color({frame.light.values.data(), frame.light.width, frame.light.height, 0, Format::rgba32f},
                      {.format = format});
}

std::vector<std::uint8_t> encode_distances(const RenderedFrame& frame, ImageFormat format) {
  return encode_depth({frame.depth.values.data(), frame.depth.width, frame.depth.height}, {.format = format});
}

void add_encoding_case(const std::string& name, Encoder encode, ImageFormat format) {
  add_case("encode/" + name, [=](benchmark::State& state) {
    const RenderedFrame frame;
    std::size_t bytes = 0;
    while (state.KeepRunning()) {
      bytes = encode(frame, format).size();
    }
    report_rate(state, "pixels", frame.codes.values.size());
    state.counters["file_bytes"] = static_cast<double>(bytes);
  });
}

}  // namespace

void add_encoding_cases() {
  add_encoding_case("png", encode_codes, ImageFormat::png);
  add_encoding_case("jpeg", encode_codes, ImageFormat::jpeg);
  add_encoding_case("ppm", encode_codes, ImageFormat::ppm);
  add_encoding_case("exr", encode_light, ImageFormat::exr);
  add_encoding_case("depth/png", encode_distances, ImageFormat::png);
  add_encoding_case("depth/npy", encode_distances, ImageFormat::npy);
}

}  // namespace smalti::bench
