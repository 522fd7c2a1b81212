#pragma once

#include <array>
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
               const kernel::VertexLayout& other_vertices) const;
};

/// The same for all that match one style.
std::size_t hash_of_style(const Material& material, const RasterState& state);

std::array<const TextureMap*, 5> maps_of(const Material& material);

/// These throw Error for a field that is out of its range.
void check(const Material& material);
void check(const RasterState& state);

}  // namespace smalti::frame
