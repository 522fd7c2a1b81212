// The normals in STL files are ignored: at best they are those of the faces, and often they are zero or wrong.

#include "io/stl/stl.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "io/common/ascii.hpp"
#include "io/common/bytes.hpp"
#include "io/common/file_limits.hpp"
#include "io/common/unicode.hpp"
#include "io/mesh/key_set.hpp"
#include "io/mesh/normals.hpp"
#include "io/mesh/origin.hpp"
#include "io/mesh/vertices.hpp"
#include "io/mesh/weld_exact.hpp"
#include "io/stl/stl_text.hpp"

namespace smalti::io {
namespace {

// A binary file is 80 free bytes and a count, then for each facet a normal, three corners and two spare bytes.
constexpr std::size_t stl_count_offset = 80;
constexpr std::size_t stl_header_size = 84;
constexpr std::size_t facet_size = 50;
constexpr std::size_t facet_corners_offset = 12;
constexpr std::size_t facet_spare_offset = 48;

std::uint64_t facet_count(std::string_view header) { return read_number<std::uint32_t>(&header[stl_count_offset]); }

// Many binary files begin with "solid" too. Text has no control characters but white space, the end-of-file mark of
// DOS, and the zeros of wide encodings; a binary file has them in its count, if nowhere else.
bool is_stl_text(const InputFile& file) {
  if (has_binary_stl_size(file)) {
    return false;
  }
  std::string head = file.head(512);
  head.resize(file.size() > head.size() ? head.size() : head.find_last_not_of('\0') + 1);
  const bool is_wide = head.size() > 4 && (head.starts_with("\xFF\xFE") || head.starts_with("\xFE\xFF") ||
                                           std::count(head.begin(), head.begin() + 4, '\0') >= 2);
  if (is_wide) {
    std::erase(head, '\0');
    return lower_case(head).find("solid") != std::string::npos && lower_case(head).find("facet") != std::string::npos;
  }
  return std::none_of(head.begin(), head.end(),
                      [](char byte) { return (byte & 0xE0) == 0 && !is_space(byte) && byte != '\x1A'; });
}

// Materialise Magics marks its files with a default colour, which a facet can override with 5 bits a channel.
std::optional<Color> default_facet_color(std::string_view header) {
  constexpr std::string_view mark = "COLOR=";
  const std::size_t found = header.substr(0, stl_count_offset - 4).find(mark);
  if (found == std::string_view::npos) {
    return std::nullopt;
  }
  const auto code = [&](std::size_t channel) {
    return static_cast<std::uint8_t>(header[found + mark.size() + channel]);
  };
  return srgb(code(0), code(1), code(2));
}

Color facet_color(std::uint16_t spare, Color fallback) {
  const auto code = [&](int shift) { return static_cast<std::uint8_t>(((spare >> shift & 31) * 255 + 15) / 31); };
  return (spare & 0x8000) != 0 ? fallback : srgb(code(0), code(5), code(10));
}

std::uint64_t checked_facet_count(const InputFile& file, std::string_view header, LoadContext& context) {
  if (header.size() < stl_header_size) {
    throw malformed("the file ends at byte " + std::to_string(header.size()) + ", within the header of a binary STL");
  }
  const std::uint64_t count = facet_count(header);
  const std::uint64_t room = (file.size() - stl_header_size) / facet_size;
  if (count > room || (count == 0 && room > 0)) {
    throw malformed("the count at byte 80 is " + std::to_string(count) + " triangles, but the file ends at byte " +
                    std::to_string(file.size()) + ", after " + std::to_string(room));
  }
  if (count < room) {
    context.warn("the " + std::to_string(file.size() - stl_header_size - count * facet_size) +
                 " bytes after the last of its " + std::to_string(count) + " triangles are ignored");
  }
  limits::vertices.check(3 * count);
  return count;
}

std::string read_facets(const InputFile& file, std::size_t first, std::size_t count) {
  std::string bytes(count * facet_size, '\0');
  file.read(stl_header_size + first * facet_size, bytes);
  return bytes;
}

// Each run of facets is read when it is needed, so the file is never in memory whole.
Surface weld_facets(const InputFile& file, std::size_t count, LoadContext& context) {
  return weld(count, context.threads, [&](std::size_t first, std::span<Vec3> corners) {
    const std::string bytes = read_facets(file, first, corners.size() / 3);
    for (std::size_t corner = 0; corner < corners.size(); ++corner) {
      const char* const x = &bytes[corner / 3 * facet_size + facet_corners_offset + corner % 3 * sizeof(Vec3)];
      corners[corner] = {read_number<float>(x), read_number<float>(x + 4), read_number<float>(x + 8)};
    }
  });
}

void apply_facet_colors(const InputFile& file, Color fallback, Surface& surface) {
  const std::string bytes = read_facets(file, 0, surface.indices.size() / 3);
  const auto spare = [&](std::size_t corner) {
    return read_number<std::uint16_t>(&bytes[corner / 3 * facet_size + facet_spare_offset]);
  };
  KeySet<2> colored(surface.positions.size());
  for (std::size_t corner = 0; corner < surface.indices.size(); ++corner) {
    surface.indices[corner] = colored.add({surface.indices[corner], spare(corner)});
  }
  std::vector<std::uint32_t> sources;
  std::vector<Color> colors;
  for (const auto& [vertex, code] : colored.keys()) {
    sources.push_back(vertex);
    colors.push_back(facet_color(static_cast<std::uint16_t>(code), fallback));
  }
  surface = {.positions = gather(surface.positions, sources),
             .normals = gather(surface.normals, sources),
             .colors = std::move(colors),
             .indices = std::move(surface.indices)};
}

void add_solid(const std::string& name, Surface surface, Scene& scene) {
  if (!surface.positions.empty()) {
    scene.parts.push_back({.name = name, .shape = scene.shapes.size()});
    scene.shapes.push_back({.name = name});
    scene.shapes.back().surfaces.push_back(std::move(surface));
  }
}

void read_binary_stl(const InputFile& file, LoadContext& context, Scene& scene) {
  const std::string header = file.head(stl_header_size);
  Surface surface = weld_facets(file, checked_facet_count(file, header, context), context);
  scene.origin = origin_for(surface.positions);
  for (Vec3& position : surface.positions) {
    position = relative_to(scene.origin, {position.x, position.y, position.z});
  }
  complete_normals(surface, context, Welded::yes);
  if (const std::optional<Color> color = default_facet_color(header)) {
    apply_facet_colors(file, *color, surface);
  }
  add_solid("", std::move(surface), scene);
}

void read_text_stl(const InputFile& file, LoadContext& context, Scene& scene) {
  const StlText text = parse_stl_text(decode_text(file.head(file.size())));
  const std::vector<Vec3> corners = localize(text.corners, scene);
  for (const StlText::Solid& solid : text.solids) {
    Surface surface = weld(solid.corner_count / 3, context.threads, [&](std::size_t first, std::span<Vec3> run) {
      std::copy_n(&corners[solid.first_corner + 3 * first], run.size(), run.begin());
    });
    complete_normals(surface, context, Welded::yes);
    add_solid(solid.name, std::move(surface), scene);
  }
}

}  // namespace

bool has_binary_stl_size(const InputFile& file) {
  return file.size() >= stl_header_size &&
         file.size() == stl_header_size + facet_count(file.head(stl_header_size)) * facet_size;
}

Scene read_stl(const InputFile& file, LoadContext& context) {
  Scene scene{.up = UpAxis::z};
  (is_stl_text(file) ? read_text_stl : read_binary_stl)(file, context, scene);
  return scene;
}

}  // namespace smalti::io
