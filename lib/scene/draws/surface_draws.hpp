#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <smalti/draw_list.hpp>

#include "scene/camera/pass_camera.hpp"
#include "scene/draws/cross_section.hpp"
#include "scene/model/posed_scene.hpp"

namespace smalti::scene {

/// One instance of a blended surface, whose place in the drawing order depends on the camera.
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

/// `planes` are those of the look. Closed `sections` get caps if the look asks for them.
/// Throws Error if too many surfaces are blended.
SurfaceDraws draw_surfaces(const SceneAssets& assets, const PosedScene& posed, const DrawLook& look,
                           DepthDirection direction, std::span<const Vec4> planes,
                           std::span<const CrossSection> sections);

/// Appends `blended` from back to front. With `writes_data`, they are drawn once more, into depth, normals and ids.
void add_blended(DrawList& draws, std::span<const BlendedDraw> blended, const ResolvedCamera& camera, bool writes_data);

}  // namespace smalti::scene
