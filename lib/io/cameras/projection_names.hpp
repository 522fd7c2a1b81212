#pragma once

#include <array>
#include <string_view>
#include <utility>

#include <smalti/view.hpp>

namespace smalti::io {

/// What the projections are called, in camera files and by the command.
inline constexpr std::array<std::pair<std::string_view, ViewProjection>, 10> projection_names{
    {{"perspective", ViewProjection::perspective},
     {"two-point", ViewProjection::two_point},
     {"orthographic", ViewProjection::orthographic},
     {"isometric", ViewProjection::isometric},
     {"dimetric", ViewProjection::dimetric},
     {"trimetric", ViewProjection::trimetric},
     {"cavalier", ViewProjection::cavalier},
     {"cabinet", ViewProjection::cabinet},
     {"fisheye", ViewProjection::fisheye},
     {"equirectangular", ViewProjection::equirectangular}}};

/// The version of the "smalti" members of a transforms.json, which hold what that format has no words for.
inline constexpr int transforms_extension_version = 1;

}  // namespace smalti::io
