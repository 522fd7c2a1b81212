#pragma once

#include <smalti/raster_state.hpp>

namespace smalti::frame {

/// Throws Error, naming the field, if one is out of its range.
void check_raster_state(const RasterState& state);

}  // namespace smalti::frame
