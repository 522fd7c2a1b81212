#pragma once

// The materials and colours that a look gives to the surfaces and the feature edges of a scene.

#include <cstddef>

#include <smalti/raster_state.hpp>
#include <smalti/scene.hpp>

#include "scene/draws/draw_look.hpp"

namespace smalti::scene {

inline constexpr ColorMask no_color{false, false, false, false};

/// The colour of the feature edges of Scene::parts[part].
Color edge_color_of(const DrawLook& look, std::size_t part);

/// The material that a scene gives a surface.
const SceneMaterial& material_of(const Scene& scene, const Surface& surface);

/// Whether a look puts its own colours in place of those of materials, vertices and maps.
bool recolors(const DrawLook& look);

/// Whether a look draws the surfaces of a material over the others, from back to front.
bool blends(const SceneMaterial& given, const DrawLook& look);

/// A material of Scene::parts[part] with the shading and the colours of a look.
Material restyled(const SceneMaterial& given, const DrawLook& look, std::size_t part);

/// Lines and points without normals cannot be lit, and as in glTF show the sum of their base colour and their emission.
/// This is the shader that adds the emission of `material`, or no shader if it has none.
Shader emission_shader(const Material& material);

}  // namespace smalti::scene
