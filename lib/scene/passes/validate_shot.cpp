// validate(): the checks of a Shot that need no scene, made before a picture is planned.

#include <algorithm>
#include <cmath>
#include <optional>

#include <smalti/picture.hpp>

#include "base/checks.hpp"
#include "base/floats.hpp"
#include "scene/camera/optics.hpp"

namespace smalti {
namespace {

constexpr auto finite = [](double value) { return std::isfinite(value); };
constexpr auto positive = [](double value) { return std::isfinite(value) && value > 0; };
constexpr auto not_negative = [](double value) { return std::isfinite(value) && value >= 0; };
constexpr auto pixel_width = [](float value) { return value > 0 && value <= 512; };
constexpr auto direction = [](Vec3 value) { return is_finite(value) && length(value) > 0; };
constexpr auto position = [](Position value) { return finite(value.x) && finite(value.y) && finite(value.z); };
constexpr auto color = [](Color value) {
  return not_negative(value.r) && not_negative(value.g) && not_negative(value.b) && value.a >= 0 && value.a <= 1;
};

template <class Value, class Test>
bool unset_or(const std::optional<Value>& value, Test test) {
  return !value || test(*value);
}

bool is_valid(const Lens& lens) {
  return positive(lens.fx) && positive(lens.fy) && finite(lens.cx) && finite(lens.cy) &&
         std::all_of(lens.k.begin(), lens.k.end(), finite) && std::all_of(lens.p.begin(), lens.p.end(), finite) &&
         ((lens.width > 0 && lens.height > 0) || (lens.width == 0 && lens.height == 0));
}

bool is_valid(const CameraPose& pose) {
  return position(pose.eye) && direction(pose.right) && direction(pose.up) && direction(pose.back) &&
         dot(cross(normalize(pose.right), normalize(pose.up)), normalize(pose.back)) > 0.99F;
}

void check_enumerators(const View& view, const Look& look) {
  require(is_known(view.projection, Projection::equirectangular), "the projection is unknown");
  require(!view.lens || is_known(view.lens->model, LensModel::fisheye), "the lens model is unknown");
  require(is_known(look.shading, Shading::normals), "the shading is unknown");
  require(is_known(look.culling, Culling::none), "the culling is unknown");
  require(is_known(look.style, Style::points), "the style is unknown");
  require(is_known(look.stereo, Stereo::anaglyph), "the kind of stereo is unknown");
}

void check_placement(const View& view) {
  require(unset_or(view.eye, position) && unset_or(view.target, position), "the eye and the target must be finite");
  require(unset_or(view.up, direction), "the up vector must be finite and not zero");
  require(unset_or(view.azimuth, finite) && unset_or(view.elevation, finite) && finite(view.twist),
          "azimuth, elevation and twist must be finite");
  require(!view.pose || is_valid(*view.pose), "a camera pose must be finite, with right-handed axes at right angles");
  require(!view.eye || view.eye != view.target, "the eye and the target are the same point");
  require(!view.turntable || view.turntable->frames > 0, "a turntable needs at least one frame");

  const bool angles = view.azimuth || view.elevation;
  const bool posed = view.scene_camera || view.pose;
  require(!(view.eye && angles), "an eye and a view direction (azimuth, elevation) both say where to look from");
  require(!(view.scene_camera && view.pose), "a camera of the model and a camera pose both say where to look from");
  require(!(posed && (view.eye || angles)), "a stored camera has its own place, so it takes no eye or view direction");
  require(!(posed && scene::is_axonometric(view.projection)),
          "an axonometric projection has its own direction, so it cannot be used with a stored camera");
}

void check_lens(const View& view) {
  const bool parallel = scene::is_parallel(view.projection);
  if (view.field_of_view) {
    const float angle = *view.field_of_view;
    require(!parallel, "a parallel projection has no field of view (fov): give its extent");
    require(view.projection != Projection::equirectangular,
            "an equirectangular picture shows every direction, so it takes no field of view (fov)");
    require(!view.lens, "intrinsics and a field of view (fov) both set the focal length");
    if (view.projection == Projection::fisheye) {
      require(angle > 0 && angle <= degrees(360), "a fisheye's field of view (fov) must be above 0 and at most 360°");
    } else {
      require(angle > 0 && angle < degrees(180), "the field of view (fov) must be above 0 and below 180°");
    }
  }
  require(unset_or(view.extent, positive), "the extent must be above 0");
  require(!view.extent || parallel || view.scene_camera, "only a parallel projection has an extent");
  require(!view.lens || view.projection == Projection::perspective, "intrinsics need the perspective projection");
  require(!view.lens || is_valid(*view.lens), "intrinsics must be finite, with focal lengths and a size above 0");

  if (parallel) {
    require(unset_or(view.z_near, finite) && unset_or(view.z_far, finite), "near and far must be finite");
  } else {
    require(unset_or(view.z_near, positive), "near must be above 0, except in a parallel projection");
    require(!view.z_far || *view.z_far > 0, "far must be above 0, except in a parallel projection");
  }
  require(!view.z_near || !view.z_far || *view.z_near < *view.z_far, "near must be less than far");
}

void check_surfaces(const Look& look) {
  require(unset_or(look.color, color) && unset_or(look.background, color) && unset_or(look.line_color, color),
          "a colour must be finite and not negative, with alpha at most 1");
  require(!(look.color && look.color_by_part), "one color for the model leaves no way to give the parts their own");
  require(unset_or(look.light, direction), "the light's direction must be finite and not zero");
  require(unset_or(look.ambient, not_negative), "ambient light must be finite and not negative");
  require(positive(look.exposure), "the exposure must be above 0");
  require(unset_or(look.line_width, pixel_width), "the line width must be above 0 and at most 512");
  require(pixel_width(look.point_size), "the point size must be above 0 and at most 512");
  require(look.crease_angle >= 0 && look.crease_angle <= degrees(180), "the crease angle must be from 0 to 180°");
  if (look.fog) {
    require(finite(look.fog->start) && finite(look.fog->end) && look.fog->start < look.fog->end,
            "fog must start before it ends");
    require(unset_or(look.fog->color, color), "the fog colour must be finite and not negative");
  }
  require(look.clip_planes.size() <= RasterState{}.clip_planes.size(), "there can be at most six clip planes");
  for (const auto& plane : look.clip_planes) {
    require(std::all_of(plane.begin(), plane.end(), finite) && positive(std::hypot(plane[0], plane[1], plane[2])),
            "a clip plane must be finite, and its normal (a, b, c) not zero");
  }
  require(!look.cap || !look.clip_planes.empty(), "a cap closes a cut, so it needs a clip plane");
  require(!look.cap || (look.style != Style::wireframe && look.style != Style::points),
          "the wireframe and points styles draw no faces, so they have no cut to cap");
  require(finite(look.explode), "the factor to explode by must be finite");
}

void check_sampling(const Shot& shot) {
  const Look& look = shot.look;
  require(look.msaa == 1 || look.msaa == 4, "msaa must be 1 or 4");
  require(!look.samples || (*look.samples >= 1 && *look.samples <= max_samples), "samples must be from 1 to 4096");
  require(not_negative(look.aperture), "the aperture must be finite and not negative");
  require(unset_or(look.focus, positive), "the focus distance must be above 0");
  require(look.shutter >= 0 && look.shutter <= 1, "the shutter must be from 0 to 1");
  require(std::abs(look.chromatic) <= 0.25F, "chromatic aberration must be from -0.25 to 0.25");
  require(look.samples != 1 || (look.aperture == 0 && look.shutter == 0),
          "the blur of an aperture or a shutter is an average of passes, so it needs more than 1 for samples");
  require(!shot.moment || (finite(shot.moment->time) && not_negative(shot.moment->frame_time)),
          "the time must be finite, and the time of a frame not negative");
  require(look.shutter == 0 || shot.view.turntable || (shot.moment && shot.moment->frame_time > 0),
          "a shutter blurs the motion between frames, so it needs a turntable or the frames of an animation");
}

void check_eyes(const View& view, const Look& look) {
  const bool stereo = look.stereo != Stereo::none;
  require(unset_or(look.eye_distance, not_negative), "the eye distance must be finite and not negative");
  require(!look.eye_distance || stereo, "an eye distance needs stereo");
  if (scene::is_parallel(view.projection) || look.sheet) {
    require(!stereo, "a parallel projection has no eye point, so it has no stereo");
    require(look.aperture == 0, "a parallel projection has no lens, so it has no aperture");
  }
  if (view.projection == Projection::equirectangular) {
    require(!stereo, "an equirectangular picture looks every way, so it has no left and right eye for stereo");
    require(look.aperture == 0 && look.chromatic == 0,
            "an equirectangular picture has no optical axis, so it has no aperture or chromatic aberration");
  }
}

void check_sheet(const View& view) {
  require(!view.eye && !view.azimuth && !view.elevation && view.twist == 0 && !view.scene_camera && !view.pose,
          "a sheet has four fixed views, so it takes no eye, view direction, twist or camera");
  require(!view.turntable, "a sheet has four fixed views, so it cannot be on a turntable");
  require((view.projection == Projection::perspective || view.projection == Projection::orthographic) && !view.lens &&
              !view.field_of_view,
          "a sheet is orthographic, so it takes no other projection, field of view (fov) or intrinsics");
}

}  // namespace

void validate(const Shot& shot) {
  check_enumerators(shot.view, shot.look);
  View view = shot.view;
  if (shot.look.sheet) {
    check_sheet(view);
    view.projection = Projection::orthographic;
  }
  check_placement(view);
  check_lens(view);
  check_surfaces(shot.look);
  check_sampling(shot);
  check_eyes(view, shot.look);
}

}  // namespace smalti
