#pragma once

#include <cstdint>

#include <smalti/draw_list.hpp>

#include "scene/draws/cross_section.hpp"

namespace smalti::scene {

/// Appends the draws that fill a closed section with the mean colour of `material`. `state` is that of the part's
/// faces, with all clip planes. The draws need a stencil of 0, and leave it at 0.
void add_cap(DrawList& draws, const CrossSection& section, const Material& material, RasterState state,
             std::uint32_t id);

}  // namespace smalti::scene
