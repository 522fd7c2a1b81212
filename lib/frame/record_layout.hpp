#pragma once

#include "kernel/data/pass_data.hpp"

namespace smalti::frame {

/// Gives the fragment plans of an otherwise complete program records with just the values that they read.
void lay_out_records(const kernel::PassData& pass_data, bool base_color_varies, kernel::Program& program);

}  // namespace smalti::frame
