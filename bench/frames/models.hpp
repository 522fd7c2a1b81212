#pragma once

#include <filesystem>

#include "frames/workload.hpp"

namespace smalti::bench {

/// A draw for each surface of a model file, with back faces culled. `shading` is `lambert` or `pbr`.
Workload load_workload(const std::filesystem::path& file, Shading shading);

/// The same with Lambert shading, moved and scaled so that the corners of its box lie on the unit sphere.
Workload load_fitted(const std::filesystem::path& file, Shading shading = Shading::lambert);

}  // namespace smalti::bench
