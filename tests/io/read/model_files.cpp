#include "model_files.hpp"

#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <utility>

#include <jpeglib.h>
#include <libdeflate.h>
#include <webp/encode.h>

#include <smalti/picture.hpp>
#include <smalti/save.hpp>

namespace smalti::test {
namespace {

// Only for characters below U+0800.
std::string as_utf16(std::string_view text, std::endian order) {
  std::string wide;
  for (std::size_t index = 0; index < text.size(); ++index) {
    auto code = static_cast<std::uint16_t>(static_cast<unsigned char>(text[index]));
    if (code >= 0x80) {
      code = static_cast<std::uint16_t>((code & 0x1F) << 6 | (text[++index] & 0x3F));
    }
    wide += bytes_of({code}, order);
  }
  return wide;
}

}  // namespace

Model ModelFiles::load(const std::string& name, std::string_view bytes, const LoadOptions& options) const {
  return load_model(folder.write(name, bytes), options);
}

Scene ModelFiles::scene_of(const std::string& name, std::string_view bytes, const LoadOptions& options) const {
  Model model = load(name, bytes, options);
  EXPECT_THAT(model.warnings, IsEmpty());
  return std::move(model.scene);
}

std::string ModelFiles::refusal(const std::string& name, std::string_view bytes) const {
  try {
    ADD_FAILURE() << "it was loaded, with " << load(name, bytes).scene.parts.size() << " parts";
    return {};
  } catch (const Error& error) {
    const std::string prefix = (folder / name).string() + ": ";
    EXPECT_THAT(error.what(), testing::StartsWith(prefix));
    return replaced(error.what(), prefix, "");
  }
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string repeated(std::string_view text, std::size_t count) {
  std::string all;
  for (std::size_t copy = 0; copy < count; ++copy) {
    all += text;
  }
  return all;
}

std::vector<std::string> saved_forms(const std::string& text) {
  const std::string windows = replaced(text, "\n", "\r\n");
  return {text,
          windows,
          replaced(text, "\n", "\r"),
          "\n" + replaced(text, "\n", " \t\n\n"),
          text.substr(0, text.find_last_not_of('\n') + 1),
          windows + '\x1A',
          "\xEF\xBB\xBF" + text,
          "\xFF\xFE" + as_utf16(windows, std::endian::little),
          "\xFE\xFF" + as_utf16(text, std::endian::big),
          as_utf16(text, std::endian::little),
          as_utf16(text, std::endian::big)};
}

std::string png_of(int width, const std::vector<Texel>& texels) {
  const std::vector<std::uint8_t> bytes = encode_color({texels.data(), width, static_cast<int>(texels.size()) / width});
  return {bytes.begin(), bytes.end()};
}

std::string webp_of(int width, const std::vector<Texel>& texels) {
  std::uint8_t* bytes = nullptr;
  const std::size_t size =
      WebPEncodeLosslessRGBA(texels[0].data(), width, static_cast<int>(texels.size()) / width, 4 * width, &bytes);
  std::string file(bytes, bytes + size);
  WebPFree(bytes);
  return file;
}

std::string png_chunk(const std::string& type, const std::string& data) {
  const std::string content = type + data;
  return bytes_of({static_cast<std::uint32_t>(data.size())}, std::endian::big) + content +
         bytes_of({libdeflate_crc32(0, content.data(), content.size())}, std::endian::big);
}

// The first scan has the mean of every channel. Each other one has a single frequency of one channel, in two steps.
std::string progressive_jpeg_of(const std::vector<std::uint8_t>& channels, int scans) {
  const int count = static_cast<int>(channels.size());
  std::vector<jpeg_scan_info> script{{count, {0, 1, 2, 3}, 0, 0, 0, 0}};
  for (int scan = 0; scan + 1 < scans; ++scan) {
    const int frequency = 1 + scan / 2 % 63;
    script.push_back({1, {scan / 2 / 63}, frequency, frequency, scan % 2, 1 - scan % 2});
  }
  jpeg_error_mgr errors{};
  jpeg_compress_struct codec{};
  codec.err = jpeg_std_error(&errors);
  jpeg_create_compress(&codec);
  unsigned char* bytes = nullptr;
  unsigned long size = 0;
  jpeg_mem_dest(&codec, &bytes, &size);
  codec.image_width = codec.image_height = 8;
  codec.input_components = count;
  codec.in_color_space = count == 4 ? JCS_CMYK : count == 3 ? JCS_RGB : JCS_GRAYSCALE;
  jpeg_set_defaults(&codec);
  jpeg_set_quality(&codec, 100, TRUE);
  codec.scan_info = script.data();
  codec.num_scans = scans;
  jpeg_start_compress(&codec, TRUE);
  std::string row = repeated(std::string(channels.begin(), channels.end()), 8);
  for (auto* samples = reinterpret_cast<JSAMPROW>(row.data()); codec.next_scanline < 8;) {
    jpeg_write_scanlines(&codec, &samples, 1);
  }
  jpeg_finish_compress(&codec);
  jpeg_destroy_compress(&codec);
  std::string file(bytes, bytes + size);
  std::free(bytes);
  return file;
}

Surface only_surface(const Scene& scene) {
  if (scene.parts.size() != 1 || scene.shapes.at(scene.parts[0].shape).surfaces.size() != 1) {
    throw std::runtime_error("the scene has not just one surface");
  }
  return scene.shapes[scene.parts[0].shape].surfaces[0];
}

std::vector<Vec3> corners_of(const Scene& scene) {
  const Surface surface = only_surface(scene);
  return at_corners(surface, surface.positions);
}

std::vector<float> areas_of(const Surface& surface) {
  const std::vector<Vec3> corners = at_corners(surface, surface.positions);
  std::vector<float> areas;
  for (std::size_t first = 0; first + 2 < corners.size(); first += 3) {
    areas.push_back(cross(corners[first + 1] - corners[first], corners[first + 2] - corners[first]).z / 2);
  }
  return areas;
}

std::vector<Texel> quadrants_of(Scene scene, Shading shading) {
  const Shot shot{.view = {.eye = Position{0.5, 0.5, 2},
                           .target = Position{0.5, 0.5, 0},
                           .up = Vec3{0, 1, 0},
                           .projection = Projection::orthographic,
                           .extent = 1},
                  .look = {.shading = shading, .background = Color{0, 0, 0, 0}, .msaa = 1}};
  std::vector<Texel> pixels(4);
  SceneRenderer({.threads = 1}).render(PreparedScene(std::move(scene)), shot, {.color = {pixels.data(), 2, 2}});
  return pixels;
}

}  // namespace smalti::test
