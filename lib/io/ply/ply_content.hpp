#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <smalti/scene.hpp>

#include "io/common/load_context.hpp"

namespace smalti::io {

/// What a PLY file says. Each array of attributes is empty or complete, and all indices are in range.
struct PlyContent {
  std::vector<Position> positions;
  std::vector<Vec3> normals;
  std::vector<Vec2> uvs;
  std::vector<Color> colors;

  std::vector<std::uint32_t> face_sizes;
  std::vector<std::uint32_t> face_corners;
  std::vector<Vec2> corner_uvs;
  std::vector<Color> face_colors;
  std::vector<std::uint32_t> face_textures;

  std::vector<std::uint32_t> strip_triangles;  ///< Three vertices each.
  std::vector<std::uint32_t> edges;            ///< Two vertices each.
  std::vector<std::string> textures;
};

/// Parses the bytes of a file. Throws Error with the place of a fault.
PlyContent parse_ply(std::string bytes, LoadContext& context);

}  // namespace smalti::io
