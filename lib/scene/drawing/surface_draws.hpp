#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <smalti/draw_list.hpp>
#include <smalti/look.hpp>

#include "scene/camera/rig.hpp"
#include "scene/drawing/section.hpp"
#include "scene/model/arrangement.hpp"

namespace smalti::scene {

/// One instance of a blended surface, whose turn depends on the camera.
struct BlendedDraw {
  Mesh mesh{};
  Mat4 model{};
  Material material{};
  RasterState state{};
  std::uint32_t id = 0;
  Box box{};  ///< In the world.
  bool has_faces = true;
};

/// The draws of a scene's surfaces and caps.
struct SurfaceDraws {
  DrawList opaque{};
  std::vector<BlendedDraw> blended{};
};

/// `planes` are those of the look. Closed `sections` get caps if it asks for them.
/// Throws Error if too many surfaces are blended.
SurfaceDraws draw_surfaces(const Model& model, const Arrangement& arrangement, const Look& look, DepthOrder order,
                           std::span<const Vec4> planes, std::span<const Section> sections);

/// Appends `blended` from back to front. With `writes_data`, the nearest of them also get into depth, normals and ids.
void add_blended(DrawList& draws, std::span<const BlendedDraw> blended, const Rig& rig, bool writes_data);

}  // namespace smalti::scene
