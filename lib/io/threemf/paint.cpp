// A triangle's paint is a tree in hexadecimal digits, which are read from the last to the first. The low two bits of a
// digit count the sides that are cut at their midpoints. If that is none, the high two bits are the filament, and 3
// means that further digits add to it. Otherwise they name the corner that the cuts are counted from, and the trees of
// the pieces follow, the last piece first.

#include "io/threemf/paint.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>
#include <unordered_map>

#include "io/common/file_limits.hpp"

namespace smalti::io::threemf {
namespace {

using VertexTriple = std::array<std::uint32_t, 3>;

struct PaintedPiece {
  VertexTriple vertices;
  FilamentId filament;
};

std::optional<unsigned> take_last_digit(std::string_view& code) {
  unsigned digit = 0;
  if (code.empty() || std::from_chars(&code.back(), &code.back() + 1, digit, 16).ec != std::errc()) {
    return std::nullopt;
  }
  code.remove_suffix(1);
  return digit;
}

std::optional<FilamentId> take_filament(unsigned first_digit, std::string_view& code) {
  FilamentId filament = first_digit >> 2;
  for (bool goes_on = filament == 3; goes_on;) {
    const std::optional<unsigned> digit = take_last_digit(code);
    if (!digit) {
      return std::nullopt;
    }
    filament += *digit;
    goes_on = *digit == 15;
  }
  return filament;
}

class TriangleCutter {
 public:
  TriangleCutter(std::vector<Vec3>& positions, LoadContext& context) : positions_(positions), context_(context) {}

  // Appends the leaves of a tree, and says whether its code is sound.
  bool decode(VertexTriple triangle, std::string_view code, std::vector<PaintedPiece>& pieces) {
    for (pending_ = {triangle}; !pending_.empty();) {
      VertexTriple vertices = pending_.back();
      pending_.pop_back();
      const std::optional<unsigned> digit = take_last_digit(code);
      if (!digit) {
        return false;
      }
      if (const unsigned sides = *digit & 3; sides > 0) {
        std::rotate(vertices.begin(), vertices.begin() + (*digit >> 2) % 3, vertices.end());
        cut(vertices, sides);
      } else if (const std::optional<FilamentId> filament = take_filament(*digit, code)) {
        pieces.push_back({vertices, *filament});
      } else {
        return false;
      }
    }
    return code.empty();
  }

  // Appends a piece, cut further wherever a neighbour has a vertex on one of its sides.
  void add_without_cracks(const PaintedPiece& piece, PaintedMesh& mesh) {
    for (pending_ = {piece.vertices}; !pending_.empty();) {
      const VertexTriple vertices = pending_.back();
      pending_.pop_back();
      if (!cut_at_known_midpoint(vertices)) {
        mesh.indices.insert(mesh.indices.end(), vertices.begin(), vertices.end());
        mesh.filaments.push_back(piece.filament);
      }
    }
  }

 private:
  static std::uint64_t edge_key(std::uint32_t a, std::uint32_t b) {
    return std::uint64_t{std::min(a, b)} << 32 | std::max(a, b);
  }

  std::uint32_t midpoint(std::uint32_t a, std::uint32_t b) {
    const auto [known, is_new] = midpoints_.try_emplace(edge_key(a, b), static_cast<std::uint32_t>(positions_.size()));
    if (is_new) {
      limits::vertices.check(positions_.size());
      positions_.push_back(positions_[a] * 0.5F + positions_[b] * 0.5F);
    }
    return known->second;
  }

  void push(std::initializer_list<VertexTriple> pieces) {
    constexpr std::size_t bytes_of_piece = 64;  // With its share of the vertices and of their table.
    context_.count_expanded(pieces.size(), bytes_of_piece);
    pending_.insert(pending_.end(), pieces);
  }

  void cut(VertexTriple vertices, unsigned sides) {
    const auto [a, b, c] = vertices;
    if (sides == 1) {
      const std::uint32_t bc = midpoint(b, c);
      push({{a, b, bc}, {bc, c, a}});
      return;
    }
    const std::uint32_t ab = midpoint(a, b);
    const std::uint32_t ca = midpoint(c, a);
    if (sides == 2) {
      push({{a, ab, ca}, {ab, b, ca}, {b, c, ca}});
      return;
    }
    const std::uint32_t bc = midpoint(b, c);
    push({{a, ab, ca}, {ab, b, bc}, {bc, c, ca}, {ab, bc, ca}});
  }

  // A midpoint has a higher number than both ends of its edge, so repeating this comes to an end.
  bool cut_at_known_midpoint(VertexTriple vertices) {
    for (int side = 0; side < 3; ++side) {
      if (midpoints_.contains(edge_key(vertices[1], vertices[2]))) {
        cut(vertices, 1);
        return true;
      }
      std::rotate(vertices.begin(), vertices.begin() + 1, vertices.end());
    }
    return false;
  }

  std::vector<Vec3>& positions_;
  LoadContext& context_;
  std::unordered_map<std::uint64_t, std::uint32_t> midpoints_;
  std::vector<VertexTriple> pending_;
};

}  // namespace

PaintedMesh apply_paint(const ObjectResource& object, std::vector<Vec3>& positions, LoadContext& context) {
  TriangleCutter cutter(positions, context);
  std::vector<PaintedPiece> pieces;
  std::vector<std::size_t> ends;
  for (std::size_t triangle = 0; triangle < object.indices.size() / 3; ++triangle) {
    const VertexTriple vertices{object.indices[3 * triangle], object.indices[3 * triangle + 1],
                                object.indices[3 * triangle + 2]};
    const std::size_t first = pieces.size();
    const bool is_painted = triangle < object.paint.size() && !object.paint[triangle].empty();
    if (is_painted && !cutter.decode(vertices, object.paint[triangle], pieces)) {
      context.warn("the paint of some triangles is left out: its code is broken");
      pieces.resize(first);
    }
    if (pieces.size() == first) {
      pieces.push_back({vertices, 0});
    }
    ends.push_back(pieces.size());
  }
  PaintedMesh mesh{{}, {}, {0}};
  std::size_t piece = 0;
  for (const std::size_t end : ends) {
    for (; piece < end; ++piece) {
      cutter.add_without_cracks(pieces[piece], mesh);
    }
    mesh.starts.push_back(mesh.filaments.size());
  }
  return mesh;
}

}  // namespace smalti::io::threemf
