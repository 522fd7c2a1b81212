#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <smalti/draw_list.hpp>

#include "scene/draws/draw_look.hpp"
#include "scene/model/posed_scene.hpp"

namespace smalti::scene {

/// The clip planes of a look in the scene's coordinates, with normals of unit length.
std::vector<Vec4> planes_of(const DrawLook& look, const Position& origin);

inline float height_over(Vec4 plane, Vec3 point) { return dot(xyz(plane), point) + plane.w; }

/// Where one plane cuts one instance of a part.
struct CrossSection {
  std::size_t part = 0;
  std::size_t plane = 0;
  std::vector<Vec3> points{};  ///< In the world.
  std::vector<std::array<std::uint32_t, 2>> segments{};
  bool closed = false;          ///< The segments form loops around the inside of a solid.
  bool oriented = false;        ///< Each loop runs one way, so that it has a winding number, and not only a parity.
  std::size_t surface = 0;      ///< The surface of the shape that gives the most segments.
  Color vertex_color{1, 1, 1};  ///< The mean of that surface's vertex colours along its segments.
};

/// All sections that are not empty, in the order of the parts. No plane trims the section of another.
/// Throws Error if the sections or their segments pass a limit.
std::vector<CrossSection> cut(const SceneAssets& assets, const PosedScene& posed, std::span<const Vec4> planes);

/// Appends the draws that fill a closed section with the mean colour of `material`. `state` is that of the part's
/// faces, with all clip planes. The draws need a stencil of 0, and leave it at 0.
void add_cap(DrawList& draws, const CrossSection& section, const Material& material, RasterState state,
             std::uint32_t id);

}  // namespace smalti::scene
