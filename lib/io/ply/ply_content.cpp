#include "io/ply/ply_content.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <utility>

#include "io/common/file_limits.hpp"
#include "io/common/material_conventions.hpp"
#include "io/common/unicode.hpp"
#include "io/ply/ply_splats.hpp"
#include "io/ply/ply_values.hpp"

namespace smalti::io {
namespace {

// The meanings that a property can have. Those from `corners` on are lists.
// clang-format off
enum class PlyRole {
  x, y, z, nx, ny, nz, u, v, red, green, blue, alpha, texture, from, to,
  splat_red, splat_green, splat_blue, packed_position, packed_color,
  min_x, min_y, min_z, min_r, min_g, min_b, max_x, max_y, max_z, max_r, max_g, max_b,
  corners, corner_uvs, none
};

// The names for each role, in their order.
constexpr auto ply_role_names = std::to_array<std::string_view>({
    " x ", " y ", " z ", " nx normal_x normalx ", " ny normal_y normaly ", " nz normal_z normalz ",
    " u s texture_u texture_s tx ", " v t texture_v texture_t ty ",
    " red r diffuse_red ", " green g diffuse_green ", " blue b diffuse_blue ", " alpha a diffuse_alpha ",
    " texnumber ", " vertex1 ", " vertex2 ",
    " f_dc_0 ", " f_dc_1 ", " f_dc_2 ", " packed_position ", " packed_color ",
    " min_x ", " min_y ", " min_z ", " min_r ", " min_g ", " min_b ",
    " max_x ", " max_y ", " max_z ", " max_r ", " max_g ", " max_b ",
    " vertex_indices vertex_index ", " texcoord texcoords "});
// clang-format on
static_assert(ply_role_names.size() == static_cast<std::size_t>(PlyRole::none));

PlyRole role_of(const PlyProperty& property) {
  const auto* const found = std::find_if(ply_role_names.begin(), ply_role_names.end(), [&](std::string_view names) {
    return names.find(' ' + property.name + ' ') != std::string_view::npos;
  });
  const auto role = static_cast<PlyRole>(found - ply_role_names.begin());
  return (role >= PlyRole::corners) == property.count_type.has_value() ? role : PlyRole::none;
}

// One row of an element at a time, by the roles of its values.
class PlyRow {
 public:
  explicit PlyRow(const PlyElement& element) : element_(element) {
    for (const PlyProperty& property : element.properties) {
      roles_.push_back(role_of(property));
      types_[slot(roles_.back())] = property.type;
    }
  }

  void read(PlyValues& values) {
    for (std::size_t index = 0; index < roles_.size(); ++index) {
      const PlyProperty& property = element_.properties[index];
      const bool is_missing = index > 0 && values.is_at_line_end();
      // Some exporters declare a list that they never write.
      if (is_missing && !(property.count_type && element_.name == "vertex")) {
        throw malformed("it has fewer values than the header declares");
      }
      if (!property.count_type) {
        scalars_[slot(roles_[index])] = values.next(property.type);
        continue;
      }
      const double count = is_missing ? 0 : values.next(*property.count_type);
      if (!(count >= 0 && count <= static_cast<double>(values.remaining())) || count != std::floor(count)) {
        throw malformed("the length of a list is negative, or more than the file holds");
      }
      std::vector<double>& list = lists_[slot(roles_[index]) - slot(PlyRole::corners)];
      list.clear();
      for (auto left = static_cast<std::size_t>(count); left > 0; --left) {
        if (values.is_at_line_end() && element_.name == "face") {
          throw malformed("it has fewer values than its list declares");
        }
        list.push_back(values.next(property.type));
      }
    }
  }

  [[nodiscard]] bool has(PlyRole role) const { return types_[slot(role)].has_value(); }
  [[nodiscard]] bool has_colors() const { return has(PlyRole::red) && has(PlyRole::green) && has(PlyRole::blue); }
  [[nodiscard]] bool is_whole(PlyRole role) const { return types_[slot(role)] < PlyType::float32; }
  [[nodiscard]] double operator[](PlyRole role) const { return scalars_[slot(role)]; }
  [[nodiscard]] float single(PlyRole role) const { return static_cast<float>(scalars_[slot(role)]); }
  [[nodiscard]] const std::vector<double>& list(PlyRole role) const {
    return lists_[slot(role) - slot(PlyRole::corners)];
  }

  [[nodiscard]] Color color() const {
    return {channel(PlyRole::red), channel(PlyRole::green), channel(PlyRole::blue),
            has(PlyRole::alpha) ? channel(PlyRole::alpha) : 1};
  }

  [[nodiscard]] std::uint32_t bits(PlyRole role) const {
    const double value = scalars_[slot(role)];
    return std::abs(value) < 0x1p32 ? static_cast<std::uint32_t>(static_cast<std::int64_t>(value)) : 0;
  }

  [[nodiscard]] SplatChunk splat_chunk() const {
    SplatChunk chunk;
    const std::size_t count = has(PlyRole::max_r) ? 6 : 3;
    std::copy_n(&scalars_[slot(PlyRole::min_x)], count, chunk.least.begin());
    std::copy_n(&scalars_[slot(PlyRole::max_x)], count, chunk.greatest.begin());
    return chunk;
  }

 private:
  static constexpr std::size_t slot(PlyRole role) { return static_cast<std::size_t>(role); }
  static constexpr std::size_t role_count = ply_role_names.size() + 1;

  // Some exporters declare bytes of colour as signed.
  float channel(PlyRole role) const {
    return types_[slot(role)] == PlyType::int8 && single(role) < 0 ? single(role) + 256 : single(role);
  }

  const PlyElement& element_;
  std::vector<PlyRole> roles_;
  std::array<std::optional<PlyType>, role_count> types_{};
  std::array<double, role_count> scalars_{};
  std::array<std::vector<double>, 3> lists_;
};

// Alpha has a scale of its own. Where it is 0 throughout, the exporter did not mean it.
void decode_ply_colors(const PlyRow& row, std::vector<Color>& colors) {
  from_display(colors, row.is_whole(PlyRole::red));
  float greatest = 0;
  for (const Color& color : colors) {
    greatest = std::max(greatest, color.a);
  }
  const float full = full_scale(greatest, false);
  for (Color& color : colors) {
    color.a = greatest > 0 && color.a >= 0 ? std::min(color.a / full, 1.0F) : 1;
  }
}

class PlyParser {
 public:
  PlyParser(std::string_view bytes, LoadContext& context)
      : header_(parse_ply_header(bytes)), values_(bytes, header_), context_(context) {}

  PlyContent parse() {
    const auto is_vertex = [](const PlyElement& element) { return element.name == "vertex"; };
    const auto vertices = std::find_if(header_.elements.begin(), header_.elements.end(), is_vertex);
    if (vertices == header_.elements.end()) {
      throw malformed("the header declares no element \"vertex\"");
    }
    vertex_count_ = static_cast<double>(vertices->count);
    for (const PlyElement& element : header_.elements) {
      check_room(element);
      if (element.count > 0 && !seen_.insert(element.name).second) {
        throw malformed("the header declares the element " + in_quotes(element.name) + " twice");
      }
      if (element.count > 0 && !element.properties.empty()) {
        read_element(element);
      }
    }
    if (content_.positions.size() != vertices->count) {
      throw malformed("the vertices have no properties");
    }
    if (values_.has_leftovers()) {
      context_.warn("what follows the last element that the header declares is ignored");
    }
    content_.textures = header_.textures;
    return std::move(content_);
  }

 private:
  void check_room(const PlyElement& element) const {
    std::size_t row_size = 0;
    for (const PlyProperty& property : element.properties) {
      row_size += values_.least_size(property.count_type.value_or(property.type));
    }
    if (row_size > 0 && element.count > values_.remaining() / row_size) {
      throw malformed(values_.place() + ": the header declares " + std::to_string(element.count) + " of " +
                      in_quotes(element.name) + ", which is more than the rest of the file can hold");
    }
    limits::vertices.check(element.count);
  }

  template <class Add>
  void for_each_row(const PlyElement& element, PlyRow& row, const Add& add) {
    std::uint64_t index = 0;
    bool has_surplus = false;
    naming_place([&] { return values_.place() + ", " + element.name + ' ' + std::to_string(index); },
                 [&] {
                   for (; index < element.count; ++index) {
                     row.read(values_);
                     add();
                     has_surplus |= values_.skip_rest_of_line();
                   }
                 });
    if (has_surplus) {
      context_.warn("lines of " + in_quotes(element.name) + " have more values than the header declares");
    }
  }

  void read_element(const PlyElement& element) {
    PlyRow row(element);
    if (element.name == "vertex" && (row.has(PlyRole::splat_red) || row.has(PlyRole::packed_position))) {
      read_splats(element, row);
    } else if (element.name == "chunk" && row.has(PlyRole::max_x)) {
      for_each_row(element, row, [&] { splat_chunks_.push_back(row.splat_chunk()); });
    } else if (element.name == "sh" && !splat_chunks_.empty()) {
      for_each_row(element, row, [] {});
    } else if (element.name == "vertex") {
      if (!row.has(PlyRole::x) || !row.has(PlyRole::y)) {
        throw malformed("the vertices have no properties x and y");
      }
      content_.positions.reserve(element.count);
      for_each_row(element, row, [&] { add_vertex(row); });
      decode_ply_colors(row, content_.colors);
    } else if (element.name == "face") {
      if (!row.has(PlyRole::corners)) {
        throw malformed("the faces have no list vertex_indices");
      }
      for_each_row(element, row, [&] { add_face(row); });
      decode_ply_colors(row, content_.face_colors);
    } else if (element.name == "tristrips" && row.has(PlyRole::corners)) {
      for_each_row(element, row, [&] { add_strips(row.list(PlyRole::corners)); });
    } else if (element.name == "edge" && row.has(PlyRole::from) && row.has(PlyRole::to)) {
      for_each_row(element, row, [&] {
        content_.edges.insert(content_.edges.end(), {vertex_index(row[PlyRole::from]), vertex_index(row[PlyRole::to])});
      });
    } else {
      context_.warn("the element " + in_quotes(element.name) + " is not read");
      for_each_row(element, row, [] {});
    }
  }

  void read_splats(const PlyElement& element, PlyRow& row) {
    const bool is_packed = row.has(PlyRole::packed_position);
    if (is_packed ? element.count > splat_chunks_.size() * SplatChunk::splats : !row.has(PlyRole::x)) {
      throw malformed(is_packed ? "the compressed splats have too few chunks" : "the splats have no property x");
    }
    context_.warn("its Gaussian splats are drawn as points of their mean colour, without their shapes and opacities");
    content_.positions.reserve(element.count);
    for_each_row(element, row, [&] {
      if (is_packed) {
        const SplatChunk& chunk = splat_chunks_[content_.positions.size() / SplatChunk::splats];
        content_.positions.push_back(chunk.position(row.bits(PlyRole::packed_position)));
        content_.colors.push_back(chunk.color(row.bits(PlyRole::packed_color)));
      } else {
        content_.positions.push_back({row[PlyRole::x], row[PlyRole::y], row[PlyRole::z]});
        content_.colors.push_back({splat_channel(row[PlyRole::splat_red]), splat_channel(row[PlyRole::splat_green]),
                                   splat_channel(row[PlyRole::splat_blue])});
      }
    });
    from_display(content_.colors, false);
  }

  std::uint32_t vertex_index(double value) const {
    if (!(value >= 0 && value < vertex_count_ && value <= limits::vertices.most) ||
        value != static_cast<std::uint32_t>(value)) {
      const std::string number = std::to_string(value);
      throw malformed("there is no vertex " + number.substr(0, number.find(".000000")));
    }
    return static_cast<std::uint32_t>(value);
  }

  void add_vertex(const PlyRow& row) {
    content_.positions.push_back({row[PlyRole::x], row[PlyRole::y], row[PlyRole::z]});
    if (row.has(PlyRole::nx)) {
      content_.normals.push_back(
          normalize({row.single(PlyRole::nx), row.single(PlyRole::ny), row.single(PlyRole::nz)}));
    }
    if (row.has(PlyRole::u) && row.has(PlyRole::v)) {
      content_.uvs.push_back({row.single(PlyRole::u), 1 - row.single(PlyRole::v)});
    }
    if (row.has_colors()) {
      content_.colors.push_back(row.color());
    }
  }

  void add_face(const PlyRow& row) {
    const std::vector<double>& corners = row.list(PlyRole::corners);
    limits::vertices.check(content_.face_corners.size() + corners.size());
    content_.face_sizes.push_back(static_cast<std::uint32_t>(corners.size()));
    for (const double corner : corners) {
      content_.face_corners.push_back(vertex_index(corner));
    }
    if (const std::vector<double>& uvs = row.list(PlyRole::corner_uvs); !uvs.empty()) {
      if (uvs.size() != 2 * corners.size()) {
        throw malformed("it needs two texture coordinates for each corner");
      }
      content_.corner_uvs.resize(content_.face_corners.size() - corners.size());
      for (std::size_t first = 0; first < uvs.size(); first += 2) {
        content_.corner_uvs.push_back({static_cast<float>(uvs[first]), static_cast<float>(1 - uvs[first + 1])});
      }
    } else if (!content_.corner_uvs.empty()) {
      content_.corner_uvs.resize(content_.face_corners.size());
    }
    if (row.has_colors()) {
      content_.face_colors.push_back(row.color());
    }
    if (row.has(PlyRole::texture)) {
      const double texture = row[PlyRole::texture];
      const bool exists = texture >= 0 && texture < static_cast<double>(header_.textures.size());
      content_.face_textures.push_back(exists ? static_cast<std::uint32_t>(texture) : ~0U);
    }
  }

  // −1 ends a strip. Every other triangle of a strip is turned over.
  void add_strips(std::span<const double> corners) {
    std::size_t length = 0;
    for (std::size_t last = 0; last < corners.size(); ++last) {
      length = corners[last] == -1 ? 0 : length + 1;
      if (length >= 3) {
        const std::size_t turned = 1 - length % 2;
        for (const std::size_t corner : {last - 2 + turned, last - 1 - turned, last}) {
          content_.strip_triangles.push_back(vertex_index(corners[corner]));
        }
      }
    }
  }

  PlyHeader header_;
  PlyValues values_;
  LoadContext& context_;
  double vertex_count_ = 0;
  std::set<std::string> seen_;
  std::vector<SplatChunk> splat_chunks_;
  PlyContent content_;
};

}  // namespace

PlyContent parse_ply(std::string bytes, LoadContext& context) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  if (bytes.starts_with(byte_order_mark)) {
    bytes.erase(0, byte_order_mark.size());
  }
  const bool is_wide = std::string_view(bytes).substr(0, 4).find('\0') != std::string_view::npos;
  if (is_wide || parse_ply_header(bytes).encoding == PlyEncoding::text) {
    bytes = decode_text(std::move(bytes));
  }
  return PlyParser(bytes, context).parse();
}

}  // namespace smalti::io
