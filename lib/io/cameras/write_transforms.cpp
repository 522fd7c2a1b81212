#include <algorithm>
#include <cmath>

#include <nlohmann/json.hpp>

#include <smalti/picture.hpp>

#include "io/cameras/calibration.hpp"
#include "io/cameras/formats.hpp"
#include "io/cameras/projection_names.hpp"
#include "io/common/unicode.hpp"

namespace smalti::io {
namespace {

/// The lens in the pixels of the camera's own image, as nerfstudio names its values.
void describe_lens(const FileCamera& camera, const Lens& lens, nlohmann::json& fields) {
  const double scale_x = lens.width > 0 ? static_cast<double>(camera.width) / lens.width : 1;
  const double scale_y = lens.height > 0 ? static_cast<double>(camera.height) / lens.height : 1;
  fields["fl_x"] = lens.fx * scale_x;
  fields["fl_y"] = lens.fy * scale_y;
  fields["cx"] = (lens.cx + half_pixel) * scale_x;
  fields["cy"] = (lens.cy + half_pixel) * scale_y;
  for (std::size_t index = 0; index < lens.k.size(); ++index) {
    if (lens.k[index] != 0) {
      fields["k" + std::to_string(index + 1)] = lens.k[index];
    }
  }
  if (lens.p[0] != 0 || lens.p[1] != 0) {
    fields["p1"] = lens.p[0];
    fields["p2"] = lens.p[1];
  }
  if (lens.model == LensModel::fisheye) {
    fields["camera_model"] = "OPENCV_FISHEYE";
    return;
  }
  fields["camera_model"] = lens.k[3] != 0 || lens.k[4] != 0 || lens.k[5] != 0 ? "FULL_OPENCV" : "OPENCV";
  fields["camera_angle_x"] = 2 * std::atan(0.5 * camera.width / (lens.fx * scale_x));
}

nlohmann::json describe_intrinsics(const FileCamera& camera) {
  nlohmann::json fields{{"w", camera.width}, {"h", camera.height}};
  const View& view = camera.view;
  if (view.lens) {
    describe_lens(camera, *view.lens, fields);
  } else if (view.projection == Projection::fisheye) {
    const double focal_length = camera.height / static_cast<double>(view.field_of_view.value_or(degrees(180)));
    const double cx = 0.5 * camera.width - half_pixel;
    const double cy = 0.5 * camera.height - half_pixel;
    describe_lens(camera, {.fx = focal_length, .fy = focal_length, .cx = cx, .cy = cy, .model = LensModel::fisheye},
                  fields);
  } else {
    fields["camera_model"] = view.projection == Projection::equirectangular ? "EQUIRECTANGULAR" : "ORTHOGRAPHIC";
  }
  return fields;
}

nlohmann::json describe_extension(const View& view) {
  nlohmann::json fields = nlohmann::json::object();
  for (const auto& [name, projection] : projection_names) {
    if (projection == view.projection) {
      fields["projection"] = name;
    }
  }
  if (view.target) {
    fields["target"] = {view.target->x, view.target->y, view.target->z};
  }
  for (const auto& [key, value] : {std::pair{"field_of_view", view.field_of_view}, std::pair{"extent", view.extent},
                                   std::pair{"near", view.z_near}, std::pair{"far", view.z_far}}) {
    if (value) {
      fields[key] = *value;
    }
  }
  return fields;
}

nlohmann::json describe_frame(const FileCamera& camera) {
  const View& view = camera.view;
  if (!view.pose || (view.projection == Projection::perspective && !view.lens) ||
      std::min(camera.width, camera.height) < 1) {
    throw Error(ErrorCode::invalid_argument, "a camera to be saved needs a size, a pose and, in perspective, a lens");
  }
  validate({.view = view});
  const auto& [right, up, back, eye] = *view.pose;
  nlohmann::json frame = describe_intrinsics(camera);
  frame["file_path"] = as_utf8(camera.image);
  frame["transform_matrix"] = {{right.x, up.x, back.x, eye.x},
                               {right.y, up.y, back.y, eye.y},
                               {right.z, up.z, back.z, eye.z},
                               {0.0, 0.0, 0.0, 1.0}};
  frame["smalti"] = describe_extension(view);
  return frame;
}

}  // namespace

std::string format_transforms(std::span<const FileCamera> cameras) {
  if (cameras.empty()) {
    throw Error(ErrorCode::invalid_argument, "there are no cameras to save");
  }
  // NeRF's own reader looks for intrinsics only at the top level, so they are repeated there if all frames agree.
  nlohmann::json shared = describe_intrinsics(cameras.front());
  std::string frames;
  for (const FileCamera& camera : cameras) {
    frames += (frames.empty() ? "    " : ",\n    ") + describe_frame(camera).dump();
    if (describe_intrinsics(camera) != shared) {
      shared.clear();
    }
  }
  shared["smalti_version"] = transforms_extension_version;
  std::string text = "{\n";
  for (const auto& member : shared.items()) {
    text += "  \"" + member.key() + "\": " + member.value().dump() + ",\n";
  }
  return text + "  \"frames\": [\n" + frames + "\n  ]\n}\n";
}

}  // namespace smalti::io
