#pragma once

// A triangle's record has one Vec4 (a, b, c, d) for each component that is interpolated. At the pixel (x, y), counted
// from the tile's middle, that component is d + (a·x + b·y + c)·w, where 1/w is a·x + b·y + c of the record's
// `inverse_w`. A normal is normalized anyway, so it leaves out w: it is along a·x + b·y + c.

#include "kernel/shading/triangle_fetch.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Writes the records of the triangles with these serial numbers one after another, and up to a vector more.
void write_records(const PassData& pass, const Program& program, const RecordLayout& layout, const TileWindow& window,
                   const TriangleTable& table, std::span<const std::int32_t> serials, Vec4* records);

}  // namespace smalti::kernel::SMALTI_ISA
