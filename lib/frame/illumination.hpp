#pragma once

#include <vector>

#include "kernel/data/pass_data.hpp"

namespace smalti::frame {

/// The lighting of a pass in eye space, with its lights kept in `lights`. Throws Error if it is invalid.
kernel::Illumination illumination_of(const Pass& pass, std::vector<kernel::LightData>& lights);

/// Throws Error if the fog is invalid.
Fog checked(const Fog& fog);

}  // namespace smalti::frame
