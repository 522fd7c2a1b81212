#pragma once

/// How colours and materials are meant in the formats that, unlike glTF, leave it open.

#include <span>

#include <smalti/color.hpp>
#include <smalti/scene.hpp>

#include "io/common/load_context.hpp"

namespace smalti::io {

/// The base colour of a surface whose file gives none.
inline constexpr Color default_base_color{0.6F, 0.6F, 0.6F};

/// Decodes a colour as it is meant in every format but glTF: as the screen shows it, in sRGB from 0 to 1.
Color from_display(Color color);

/// The value that means full intensity in colours whose channels go up to `greatest`: 1, 255 or 65535. It is never 1
/// for `whole_numbers`.
float full_scale(float greatest, bool whole_numbers);

/// Decodes vertex colours of any of those scales. Alpha is left alone.
void from_display(std::span<Color> colors, bool whole_numbers);

/// Sets the Blinn-Phong fields of a material to look like its metallic-roughness ones.
void derive_blinn_phong(Material& material);

/// The roughness whose highlight is as wide as that of a Blinn-Phong exponent.
float roughness_of_shininess(float shininess);

/// Draws all materials opaque if every one of them is wholly transparent, with a warning. That is what files
/// look like whose exporter confused opacity with transparency.
void reveal_if_all_invisible(std::span<SceneMaterial> materials, LoadContext& context);

}  // namespace smalti::io
