#pragma once

// The steps that check a Pass and turn it into the data that the kernels read.

#include <vector>

#include "frame/borrowed.hpp"
#include "frame/draw_state.hpp"
#include "kernel/data/pass_data.hpp"

namespace smalti::frame {

/// What a pass does with each image of its target. Throws Error if either is invalid.
kernel::Attachments attachments_of(const Pass& pass, const Target& target);

/// Throws Error if the camera or the viewport is invalid.
kernel::ViewTransform view_of(const Camera& camera, const Viewport& viewport, const kernel::Attachments& target);

/// The lighting of a pass in eye space, with its lights kept in `lights`. Throws Error if it is invalid.
kernel::Illumination illumination_of(const Pass& pass, std::vector<kernel::LightData>& lights);

/// Throws Error if the fog is invalid.
Fog checked(const Fog& fog);

/// Decides what the draws of one state compute in one pass, and which Path they take. `pass_data` is complete but for
/// its programs. `shader_maps` is filled, and must last as long as the program.
kernel::Program program_for(const DrawState& draw_state, const kernel::PassData& pass_data, const Viewport& viewport,
                            const BorrowedData& borrowed, std::vector<kernel::MapData>& shader_maps);

/// Gives the fragment plans of an otherwise complete program records with just the values that they read.
void lay_out_records(const kernel::PassData& pass_data, bool base_color_varies, kernel::Program& program);

}  // namespace smalti::frame
