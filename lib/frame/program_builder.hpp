#pragma once

#include <vector>

#include "frame/borrowed.hpp"
#include "frame/draw_state.hpp"
#include "kernel/data/pass_data.hpp"

namespace smalti::frame {

/// Decides what the draws of one state compute in one pass, and which Path they take. `pass_data` is complete but for
/// its programs. `shader_maps` is filled, and must last as long as the program.
kernel::Program program_for(const DrawState& draw_state, const kernel::PassData& pass_data, const Viewport& viewport,
                            const BorrowedData& borrowed, std::vector<kernel::MapData>& shader_maps);

}  // namespace smalti::frame
