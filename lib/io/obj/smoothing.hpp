#pragma once

#include "io/obj/obj_content.hpp"

namespace smalti::io {

/// Gives a normal to each corner that lacks one, of the faces in a smoothing group: the mean of that group's faces at
/// its point. The positions are those of `content.attributes`. If one group has all faces, nothing changes: exporters
/// write that for models of any shape.
void apply_smoothing_groups(ObjContent& content);

}  // namespace smalti::io
