// The transforms.json of NeRF, Instant NGP and nerfstudio: camera-to-world matrices by rows in OpenGL's axes, and the
// first pixel's centre at 0.5. A frame takes from the top level whatever it does not give itself.

#include <cmath>
#include <numbers>

#include "io/cameras/json_fields.hpp"
#include "io/cameras/projection_names.hpp"
#include "io/common/ascii.hpp"
#include "io/common/unicode.hpp"

namespace smalti::io {
namespace {

CameraPose read_pose(const JsonFields& frame) {
  const std::vector<double> m = frame.all_numbers("transform_matrix", 4);
  if (m.size() != 12 && m.size() != 16) {
    throw malformed("transform_matrix must have 3 or 4 rows of 4 numbers");
  }
  if (m.size() == 16 && !(std::abs(m[12]) + std::abs(m[13]) + std::abs(m[14]) + std::abs(m[15] - 1) < 1e-4)) {
    throw malformed("the last row of transform_matrix must be 0, 0, 0, 1; is it stored by columns?");
  }
  const auto column = [&](std::size_t index) {
    return Vec3{static_cast<float>(m[index]), static_cast<float>(m[4 + index]), static_cast<float>(m[8 + index])};
  };
  return {.right = column(0), .up = column(1), .back = column(2), .eye = {m[3], m[7], m[11]}};
}

/// The focal length along `axis`, given as such or as the angle across `pixels`.
std::optional<double> read_focal_length(const JsonFields& fields, const std::string& axis, int pixels) {
  if (const std::optional<double> length = fields.number("fl_" + axis)) {
    return length;
  }
  std::optional<double> angle = fields.number("camera_angle_" + axis);
  if (angle && !(*angle > 0 && *angle < std::numbers::pi)) {
    throw malformed("camera_angle_" + axis + " must be in radians, between 0 and pi");
  }
  if (const std::optional<double> in_degrees = fields.number(axis + "_fov"); in_degrees && !angle) {
    angle = *in_degrees > 0 && *in_degrees < 180 ? *in_degrees * std::numbers::pi / 180
                                                 : throw malformed(axis + "_fov must be in degrees, between 0 and 180");
  }
  return angle ? std::optional(0.5 * pixels / std::tan(*angle / 2)) : std::nullopt;
}

void read_distortion(const JsonFields& frame, const std::string& model, Lens& lens) {
  for (std::size_t index = 0; index < lens.k.size(); ++index) {
    lens.k[index] = frame.number("k" + std::to_string(index + 1)).value_or(0);
  }
  lens.p = {frame.number("p1").value_or(0), frame.number("p2").value_or(0)};
  if (frame.find("distortion_params") != nullptr) {
    const auto c = frame.numbers<6>("distortion_params");
    lens.k = {c[0], c[1], c[2], c[3]};
    lens.p = {c[4], c[5]};
  }
  if (model.ends_with("fisheye") || frame.flag("is_fisheye")) {
    lens.model = LensModel::fisheye;
  } else if (model != "full_opencv" && (lens.k[3] != 0 || lens.k[4] != 0 || lens.k[5] != 0)) {
    // In nerfstudio k4 multiplies r⁸, and in OpenCV it divides.
    throw Error(ErrorCode::unsupported, "k4, k5 and k6 need a camera_model of FULL_OPENCV or OPENCV_FISHEYE");
  }
}

/// `frame` has the top level's members too, and `own` only the frame's.
Lens read_lens(const JsonFields& frame, const JsonFields& own, const FileCamera& camera) {
  const auto [width, height] = frame.image_size("w", "h");
  // A single field of view does not depend on pixels, so it holds for any image size, with square pixels.
  const bool in_pixels = width > 0 && (frame.number("fl_x") || frame.number("fl_y") || frame.number("cx") ||
                                       frame.number("cy") || frame.number("camera_angle_y") || frame.number("y_fov"));
  Lens lens{.width = in_pixels ? width : camera.width, .height = in_pixels ? height : camera.height};
  const auto focal_length = [&](const std::string& axis, int pixels) {
    const std::optional<double> length = read_focal_length(own, axis, pixels);
    return length ? length : read_focal_length(frame, axis, pixels);
  };
  const std::optional<double> fx = focal_length("x", lens.width);
  // Two fields of view without an image size imply an aspect ratio, which need not be the picture's.
  const bool angles_only = width == 0 && fx && !frame.number("fl_y");
  const std::optional<double> fy = angles_only ? fx : focal_length("y", lens.height);
  if (!fx && !fy) {
    throw malformed("there is neither camera_angle_x nor fl_x");
  }
  lens.fx = fx ? *fx : *fy;
  lens.fy = fy ? *fy : *fx;
  lens.cx = frame.number("cx").value_or(0.5 * lens.width) - half_pixel;
  lens.cy = frame.number("cy").value_or(0.5 * lens.height) - half_pixel;
  return lens;
}

void read_extension(const JsonFields& extension, View& view) {
  if (const std::optional<std::string> name = extension.text("projection")) {
    const auto* const named = std::find_if(projection_names.begin(), projection_names.end(),
                                           [&](const auto& entry) { return entry.first == *name; });
    if (named == projection_names.end()) {
      throw Error(ErrorCode::unsupported, "the projection " + in_quotes(*name) + " is not supported");
    }
    view.projection = named->second;
  }
  if (extension.find("target") != nullptr) {
    const auto [x, y, z] = extension.numbers<3>("target");
    view.target = {x, y, z};
  }
  const auto single = [&](const std::string& key) {
    const std::optional<double> value = extension.number(key);
    return value ? std::optional(static_cast<float>(*value)) : std::nullopt;
  };
  view.field_of_view = single("field_of_view");
  view.extent = single("extent");
  view.z_near = single("near");
  view.z_far = single("far");
}

/// In nerfstudio's parallel camera, the focal length is the pixels in a unit, and rays start on the camera's plane.
void make_orthophoto(const Lens& lens, View& view) {
  check_view({.lens = lens});
  if (std::abs(lens.fx - lens.fy) > 1e-6 * lens.fy) {
    throw Error(ErrorCode::unsupported, "an ORTHOPHOTO whose fl_x and fl_y differ is not supported");
  }
  const double rightward = (0.5 * lens.width - lens.cx - half_pixel) / lens.fx;
  const double upward = (lens.cy + half_pixel - 0.5 * lens.height) / lens.fy;
  const Vec3 right = normalize(view.pose->right);
  const Vec3 up = normalize(view.pose->up);
  Position& eye = view.pose->eye;
  eye = {eye.x + rightward * right.x + upward * up.x, eye.y + rightward * right.y + upward * up.y,
         eye.z + rightward * right.z + upward * up.z};
  view.projection = Projection::orthographic;
  view.extent = static_cast<float>(lens.height / lens.fy);
  view.z_near = view.z_near.value_or(0);
}

/// Instant NGP names a model by a member of its own, and has no camera_model. Its "equirectangular" has rows of equal
/// area, and the size of its "orthographic" view depends on a scale of the scene that the file need not state.
std::string instant_ngp_model(const JsonFields& frame) {
  for (const char* key : {"equirectangular", "orthographic", "ftheta_p0", "ftheta_p1"}) {
    if (frame.flag(key)) {
      throw Error(ErrorCode::unsupported, "Instant NGP's camera model " + in_quotes(key) + " is not supported");
    }
  }
  return frame.flag("latlong") ? "EQUIRECTANGULAR" : "OPENCV";
}

void read_camera_model(const JsonFields& frame, const JsonFields& own, FileCamera& camera) {
  constexpr std::array<std::string_view, 12> lens_models{
      "opencv",      "opencv_fisheye", "full_opencv",           "pinhole", "simple_pinhole", "radial", "simple_radial",
      "perspective", "radial_fisheye", "simple_radial_fisheye", "fisheye", "simple_fisheye"};
  const std::optional<std::string> given = frame.text("camera_model");
  const std::string name = given && !same_letters(*given, "OPENCV") ? *given : instant_ngp_model(frame);
  const std::string model = lower_case(name);
  if (model == "equirectangular") {
    camera.view.projection = Projection::equirectangular;
  } else if (model == "orthophoto") {
    make_orthophoto(read_lens(frame, own, camera), camera.view);
  } else if (std::find(lens_models.begin(), lens_models.end(), model) != lens_models.end()) {
    camera.view.lens = read_lens(frame, own, camera);
    read_distortion(frame, model, *camera.view.lens);
  } else {
    throw Error(ErrorCode::unsupported, "the camera model " + in_quotes(name) + " is not supported");
  }
}

FileCamera read_frame(const nlohmann::json& object, const nlohmann::json& root, const CameraFileOptions& options,
                      bool side_by_side) {
  const JsonFields own(object);
  const JsonFields frame(object, &root);
  const auto [width, height] = frame.image_size("w", "h");
  FileCamera camera = sized_camera(width, height, options);
  camera.image = own.text("file_path").value_or("");
  camera.view.pose = read_pose(own);
  if (const nlohmann::json* extension = own.find("smalti")) {
    naming_place([&] { return std::string("smalti"); }, [&] { read_extension(JsonFields(*extension), camera.view); });
  }
  if (camera.view.projection == Projection::perspective) {
    read_camera_model(frame, own, camera);
  }
  if (const nlohmann::json* extension = own.find("smalti"); extension != nullptr && side_by_side) {
    const double both_halves = JsonFields(*extension).number("side_by_side_width").value_or(camera.width);
    camera.width = sized_camera(image_side(both_halves, "side_by_side_width"), camera.height, options).width;
  }
  return camera;
}

}  // namespace

std::vector<FileCamera> read_transforms(const nlohmann::json& root, const CameraFileOptions& options,
                                        bool side_by_side) {
  if (JsonFields(root).number("smalti_version").value_or(0) > transforms_extension_version) {
    throw Error(ErrorCode::unsupported, "its smalti_version is that of a later release");
  }
  const nlohmann::json& frames = root.at("frames");
  if (!frames.is_array()) {
    throw malformed("frames must be an array");
  }
  CamerasById cameras;
  for (std::size_t index = 0; index < frames.size(); ++index) {
    naming_place(
        [&] { return "frames[" + std::to_string(index) + "]"; },
        [&] { cameras.add(static_cast<std::int64_t>(index), read_frame(frames[index], root, options, side_by_side)); });
  }
  return cameras.take_in_order();
}

}  // namespace smalti::io
