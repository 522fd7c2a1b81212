#pragma once

#include <utility>

#include <smalti/material.hpp>
#include <smalti/raster_state.hpp>

#include "kernel/data/mesh.hpp"

namespace smalti::frame {

/// What any number of draws share: all but their geometry, matrices, base colours and ids.
struct DrawState {
  Material material;  ///< With the base colour of the first draw.
  RasterState state;
  kernel::VertexLayout vertices;
  bool base_color_varies = false;

  bool matches(const Material& other_material, const RasterState& other_state,
               const kernel::VertexLayout& other_vertices) {
    // Borrowing the other base colour for a moment lets Material's own operator compare all the rest.
    const Color base_color = std::exchange(material.base_color, other_material.base_color);
    const bool same_material = material == other_material;
    material.base_color = base_color;
    return same_material && state == other_state && vertices == other_vertices;
  }
};

/// Throws Error, naming the field, if one is out of its range.
void check_raster_state(const RasterState& state);

}  // namespace smalti::frame
