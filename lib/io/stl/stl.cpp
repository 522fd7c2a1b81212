// The normals in STL files are ignored: at best they are those of the faces, and often they are zero or wrong.

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "io/common/ascii.hpp"
#include "io/common/bytes.hpp"
#include "io/common/file_limits.hpp"
#include "io/common/material_conventions.hpp"
#include "io/common/unicode.hpp"
#include "io/mesh/key_set.hpp"
#include "io/mesh/origin.hpp"
#include "io/mesh/surface_steps.hpp"
#include "io/model_formats.hpp"
#include "io/stl/stl_layout.hpp"
#include "io/stl/stl_text.hpp"

namespace smalti::io {
namespace {

// Many binary files begin with "solid" too. Text has no control characters but white space, the end-of-file mark of
// DOS, and the zeros of wide encodings; a binary file has them in its count, if nowhere else. But a name may be
// padded with zeros, which a whole facet after it shows.
bool is_stl_text(const InputFile& file) {
  if (has_binary_stl_size(file)) {
    return false;
  }
  std::string head = lower_case(file.head(1024));
  head.resize(file.size() > head.size() ? head.size() : head.find_last_not_of('\0') + 1);
  const bool is_wide = head.size() > 4 && (head.starts_with("\xFF\xFE") || head.starts_with("\xFE\xFF") ||
                                           std::count(head.begin(), head.begin() + 4, '\0') >= 2);
  if (is_wide) {
    std::erase(head, '\0');
    return head.find("facet") != std::string::npos;
  }
  return head.find("endfacet", stl_header_size) != std::string::npos ||
         std::none_of(head.begin(), head.end(),
                      [](char byte) { return (byte & 0xE0) == 0 && !is_space(byte) && byte != '\x1A'; });
}

// The colours in the spare bytes of facets, with 5 bits a channel. The header tells which of two customs they follow.
struct FacetColors {
  Color fallback;
  bool is_magics;

  // Materialise Magics has red in the low bits, and sets the top bit for no colour. VisCAM and SolidView do the
  // opposite.
  [[nodiscard]] Color of(std::uint32_t spare) const {
    const auto code = [&](int shift) { return static_cast<std::uint8_t>(((spare >> shift & 31) * 255 + 15) / 31); };
    if (((spare & 0x8000) != 0) == is_magics) {
      return fallback;
    }
    return is_magics ? srgb(code(0), code(5), code(10)) : srgb(code(10), code(5), code(0));
  }
};

std::optional<FacetColors> find_facet_colors(std::string_view title) {
  constexpr std::string_view mark = "COLOR=";
  if (const std::size_t found = title.substr(0, stl_title_size - 4).find(mark); found != std::string_view::npos) {
    const auto code = [&](std::size_t channel) {
      return static_cast<std::uint8_t>(title[found + mark.size() + channel]);
    };
    return FacetColors{srgb(code(0), code(1), code(2)), true};
  }
  const std::string words = lower_case(title);
  if (words.find("viscam") != std::string::npos || words.find("solidview") != std::string::npos) {
    return FacetColors{default_base_color, false};
  }
  return std::nullopt;
}

// Each run of facets is read when it is needed, so the file is never in memory whole.
Surface weld_facets(const InputFile& file, const StlLayout& layout, LoadContext& context) {
  limits::vertices.check(3 * layout.count);
  return weld(layout.count, context.threads, [&](std::size_t first, std::span<Vec3> corners) {
    const std::string bytes = layout.read(file, first, corners.size() / 3);
    for (std::size_t facet = 0; facet < corners.size() / 3; ++facet) {
      std::ranges::copy(layout.corners(&bytes[facet * layout.facet_size]), &corners[3 * facet]);
    }
  });
}

void apply_facet_colors(const InputFile& file, const StlLayout& layout, const FacetColors& custom, Surface& surface) {
  const std::string bytes = layout.read(file, 0, layout.count);
  const auto spare = [&](std::size_t corner) {
    return read_number<std::uint16_t>(&bytes[corner / 3 * layout.facet_size + stl_spare_offset], layout.order);
  };
  KeySet<2> colored(surface.positions.size());
  for (std::size_t corner = 0; corner < surface.indices.size(); ++corner) {
    surface.indices[corner] = colored.add({surface.indices[corner], spare(corner)});
  }
  std::vector<std::uint32_t> sources;
  std::vector<Color> colors;
  for (const auto& [vertex, code] : colored.keys()) {
    sources.push_back(vertex);
    colors.push_back(custom.of(code));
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
  const StlLayout layout = find_stl_layout(file, context);
  Surface surface = weld_facets(file, layout, context);
  // This comes before the move to the origin, because the size of the stored numbers tells how they were rounded.
  complete_normals(surface, context, Welded::yes);
  scene.origin = origin_for(surface.positions);
  for (Vec3& position : surface.positions) {
    position = relative_to(scene.origin, {position.x, position.y, position.z});
  }
  if (const std::optional<FacetColors> custom = find_facet_colors(file.head(stl_title_size));
      custom && layout.facet_size >= stl_facet_size) {
    apply_facet_colors(file, layout, *custom, surface);
  }
  add_solid("", std::move(surface), scene);
}

StlText parse_stl_file(const InputFile& file) {
  std::string text = decode_text(file.head(file.size()));
  for (std::size_t at = text.find('\0'); at != std::string::npos; at = text.find('\0', at)) {
    text[at] = ' ';
  }
  return parse_stl_text(text);
}

void read_text_stl(const InputFile& file, LoadContext& context, Scene& scene) {
  const StlText text = parse_stl_file(file);
  for (const std::string& warning : text.warnings) {
    context.warn(warning);
  }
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

Scene read_stl(const InputFile& file, LoadContext& context) {
  Scene scene{.up = UpAxis::z};
  (is_stl_text(file) ? read_text_stl : read_binary_stl)(file, context, scene);
  return scene;
}

}  // namespace smalti::io
