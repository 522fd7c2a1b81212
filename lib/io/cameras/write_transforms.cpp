// Writes a transforms.json. Its members are those that nerfstudio, Instant NGP and the original NeRF look for, and
// each frame's "smalti" member holds what none of them has words for.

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

bool has_rational_distortion(const Lens& lens) {
  return lens.model == LensModel::pinhole && (lens.k[3] != 0 || lens.k[4] != 0 || lens.k[5] != 0);
}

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
    fields["is_fisheye"] = true;
    return;
  }
  fields["camera_model"] = has_rational_distortion(lens) ? "FULL_OPENCV" : "OPENCV";
  fields["camera_angle_x"] = 2 * std::atan(0.5 * camera.width / (lens.fx * scale_x));
}

nlohmann::json describe_intrinsics(const FileCamera& camera) {
  nlohmann::json fields{{"w", camera.width}, {"h", camera.height}};
  const View& view = camera.view;
  const double width = camera.width;
  const double height = camera.height;
  const auto describe_centred = [&](const char* model, double fl_x, double fl_y) {
    fields.update({{"camera_model", model}, {"fl_x", fl_x}, {"fl_y", fl_y}, {"cx", width / 2}, {"cy", height / 2}});
  };
  if (view.lens) {
    describe_lens(camera, *view.lens, fields);
  } else if (view.projection == Projection::fisheye) {
    const double focal_length = height / view.field_of_view.value_or(degrees(180));
    describe_centred("OPENCV_FISHEYE", focal_length, focal_length);
    fields["is_fisheye"] = true;
  } else if (view.projection == Projection::equirectangular) {
    // For nerfstudio, one focal length is half a turn.
    describe_centred("EQUIRECTANGULAR", width / 2, height);
    fields["latlong"] = true;
  } else if (view.projection == Projection::orthographic && view.extent) {
    describe_centred("ORTHOPHOTO", height / *view.extent, height / *view.extent);
  } else {
    fields["camera_model"] = "ORTHOGRAPHIC";  // No other program knows this name, so none misreads an oblique view.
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

void check_saved_camera(const FileCamera& camera) {
  const View& view = camera.view;
  if (!view.pose || (view.projection == Projection::perspective && !view.lens) ||
      std::min(camera.width, camera.height) < 1) {
    throw Error(ErrorCode::invalid_argument, "a camera to be saved needs a size, a pose and, in perspective, a lens");
  }
  validate({.view = view});
}

/// In side-by-side stereo, a camera is described by the size of one eye's half of the image.
FileCamera one_view_of(FileCamera camera, bool side_by_side) {
  camera.width = side_by_side ? std::max(camera.width / 2, 1) : camera.width;
  return camera;
}

/// The original NeRF looks for all intrinsics at the top level alone, and nerfstudio for the camera model. Instant NGP
/// and nerfstudio each take some numbers from there only together, so the numbers are repeated all or not at all.
nlohmann::json describe_top_level(std::span<const FileCamera> cameras, bool side_by_side) {
  nlohmann::json shared = describe_intrinsics(one_view_of(cameras.front(), side_by_side));
  for (const FileCamera& camera : cameras) {
    if (const nlohmann::json own = describe_intrinsics(one_view_of(camera, side_by_side)); own != shared) {
      nlohmann::json model = nlohmann::json::object();
      for (const char* key : {"camera_model", "is_fisheye", "latlong"}) {
        if (shared.contains(key) && own.contains(key) && shared[key] == own[key]) {
          model[key] = own[key];
        }
      }
      shared = std::move(model);
    }
  }
  shared["smalti_version"] = transforms_extension_version;
  return shared;
}

nlohmann::json describe_frame(const FileCamera& camera, bool side_by_side) {
  const View& view = camera.view;
  const auto& [right, up, back, eye] = *view.pose;
  nlohmann::json frame = describe_intrinsics(one_view_of(camera, side_by_side));
  frame["file_path"] = as_utf8(camera.image);
  frame["transform_matrix"] = {{right.x, up.x, back.x, eye.x},
                               {right.y, up.y, back.y, eye.y},
                               {right.z, up.z, back.z, eye.z},
                               {0.0, 0.0, 0.0, 1.0}};
  frame["smalti"] = describe_extension(view);
  if (side_by_side) {
    frame["smalti"]["side_by_side_width"] = camera.width;
  }
  return frame;
}

}  // namespace

std::optional<std::string> nerfstudio_lens_fault(std::span<const FileCamera> cameras) {
  const auto model_of = [](const FileCamera& camera) { return describe_intrinsics(camera)["camera_model"]; };
  const nlohmann::json first_model = model_of(cameras.front());
  for (const FileCamera& camera : cameras) {
    if (camera.view.lens && has_rational_distortion(*camera.view.lens)) {
      return "nerfstudio has no camera model for the k4, k5 and k6 of FULL_OPENCV";
    }
    if (model_of(camera) != first_model) {
      return "nerfstudio takes one camera model for all frames";
    }
  }
  return std::nullopt;
}

std::string format_transforms(std::span<const FileCamera> cameras, bool side_by_side) {
  if (cameras.empty()) {
    throw Error(ErrorCode::invalid_argument, "there are no cameras to save");
  }
  std::ranges::for_each(cameras, check_saved_camera);
  const nlohmann::json shared = describe_top_level(cameras, side_by_side);
  std::string frames;
  for (const FileCamera& camera : cameras) {
    frames += (frames.empty() ? "    " : ",\n    ") + describe_frame(camera, side_by_side).dump();
  }
  std::string text = "{\n";
  for (const auto& member : shared.items()) {
    text += "  \"" + member.key() + "\": " + member.value().dump() + ",\n";
  }
  return text + "  \"frames\": [\n" + frames + "\n  ]\n}\n";
}

}  // namespace smalti::io
