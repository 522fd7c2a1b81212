#pragma once

/// What an OFF file says, and the parsers of its two encodings.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include <smalti/scene.hpp>

#include "io/common/load_context.hpp"

namespace smalti::io {

/// The first word of a file, which has the form [ST][C][N][4][n]OFF.
struct OffKeyword {
  bool has_uvs = false;
  bool has_colors = false;
  bool has_normals = false;
  bool has_weight = false;     ///< Each position ends with a homogeneous coordinate.
  bool has_dimension = false;  ///< The number of coordinates comes before the counts.
  bool is_meshlabs = false;    ///< "N" comes before "C", as MeshLab writes them.
};

/// Removes the keyword from the start of `line`, if it has one. A number may follow without a space, as in ModelNet.
std::optional<OffKeyword> take_off_keyword(std::string_view& line);

/// The numbers before the first vertex.
struct OffCounts {
  std::uint64_t dimension = 3;
  std::uint64_t vertices = 0;
  std::uint64_t faces = 0;

  /// Throws Error unless the vertices and faces fit in `room` numbers.
  void check(std::uint64_t room) const;
};

/// The colours of vertices or faces. One file may hold both whole numbers up to 255 and fractions.
class OffColors {
 public:
  /// Adds the next element's red, green and blue. With fewer channels it has no colour, and more are ignored.
  void add(std::span<const double> channels, bool are_whole);

  /// A linear colour for each element, which is the default where it has none. Empty if no element has one.
  std::vector<Color> decode() &&;

 private:
  enum class Spelling : std::uint8_t { none, whole, fractional };
  std::vector<Spelling> spellings_;
  std::vector<Color> whole_;
  std::vector<Color> fractional_;
};

struct OffContent {
  std::vector<Position> positions;
  std::vector<Vec3> normals;
  OffColors vertex_colors;
  std::vector<std::uint32_t> face_sizes;
  std::vector<std::uint32_t> face_corners;
  OffColors face_colors;

  /// Adds a vertex from the start of `values`, and returns those that follow its position and normal. Throws Error if
  /// there are too few.
  std::span<const double> add_vertex(std::span<const double> values, const OffKeyword& keyword, std::size_t dimension);

  /// Adds a corner of the next face. Throws Error if there is no such vertex.
  void add_corner(std::uint64_t vertex);
};

/// Parses decoded text. Throws Error with the line of a fault.
OffContent parse_off_text(std::string_view text, LoadContext& context);

/// Parses a file whose numbers begin at `offset`. Throws Error with the byte of a fault.
OffContent parse_off_binary(std::string_view bytes, std::size_t offset, const OffKeyword& keyword,
                            LoadContext& context);

}  // namespace smalti::io
