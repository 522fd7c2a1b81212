#pragma once

#include <cstddef>

#include <smalti/look.hpp>
#include <smalti/raster_state.hpp>
#include <smalti/scene.hpp>

namespace smalti::scene {

inline constexpr ColorMask no_color{false, false, false, false};

inline bool hides_faces(Style style) { return style == Style::hidden_line || style == Style::hidden_dashed; }
inline bool shows_feature_edges(Style style) { return style == Style::edges || hides_faces(style); }

/// What a look gives, or else the default.
Color background_of(const Look& look);
float line_width_of(const Look& look);

/// The colour of the feature edges of Scene::parts[part].
Color ink_of(const Look& look, std::size_t part);

/// The material that a scene gives a surface.
const SceneMaterial& material_of(const Scene& scene, const Surface& surface);

/// Whether a look puts its own colours in place of those of materials, vertices and maps.
bool recolors(const Look& look);

/// Whether a look draws the surfaces of a material over the others, from back to front.
bool blends(const SceneMaterial& given, const Look& look);

/// A material of Scene::parts[part] with the shading and the colours of a look.
Material restyled(const SceneMaterial& given, const Look& look, std::size_t part);

}  // namespace smalti::scene
