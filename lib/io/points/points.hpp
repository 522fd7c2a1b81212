#pragma once

/// The formats that hold nothing but points.

#include "io/common/load_context.hpp"

namespace smalti::io {

/// Reads a table of text with a point in each row: XYZ, and Leica's PTS.
Scene read_point_table(const InputFile& file, LoadContext& context);

/// Reads the Point Cloud Library's format.
Scene read_pcd(const InputFile& file, LoadContext& context);

}  // namespace smalti::io
