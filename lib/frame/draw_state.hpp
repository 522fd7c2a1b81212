#pragma once

#include <cstddef>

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
               const kernel::VertexLayout& other_vertices);
};

/// Draws that match one DrawState have the same hash.
std::size_t hash_of_draw_state(const Material& material, const RasterState& state);

}  // namespace smalti::frame
