#pragma once

#include <array>
#include <string_view>
#include <utility>

#include <smalti/view.hpp>

namespace smalti::io {

/// What the projections are called, in camera files and by the command.
inline constexpr std::array<std::pair<std::string_view, Projection>, 10> projection_names{
    {{"perspective", Projection::perspective},
     {"two-point", Projection::two_point},
     {"orthographic", Projection::orthographic},
     {"isometric", Projection::isometric},
     {"dimetric", Projection::dimetric},
     {"trimetric", Projection::trimetric},
     {"cavalier", Projection::cavalier},
     {"cabinet", Projection::cabinet},
     {"fisheye", Projection::fisheye},
     {"equirectangular", Projection::equirectangular}}};

/// The version of the "smalti" members of a transforms.json, which hold what that format has no words for.
inline constexpr int transforms_extension_version = 1;

}  // namespace smalti::io
