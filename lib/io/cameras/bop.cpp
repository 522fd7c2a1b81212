// The scene_camera.json of the Benchmark for 6D Object Pose Estimation: an object of cameras by image id, with matrices
// by rows, world-to-camera poses in OpenCV's axes, and the first pixel's centre at 0.

#include "io/cameras/json_fields.hpp"
#include "io/common/numbers.hpp"
#include "io/common/unicode.hpp"

namespace smalti::io {
namespace {

FileCamera read_bop_camera(const JsonFields& fields, const CameraFileOptions& options) {
  const auto k = fields.numbers<9>("cam_K", 3);
  if (k[1] != 0 || k[3] != 0 || k[6] != 0 || k[7] != 0 || k[8] != 1) {
    throw malformed("cam_K must be [fx, 0, cx, 0, fy, cy, 0, 0, 1]");
  }
  const auto [width, height] = fields.image_size("width", "height");
  FileCamera camera = sized_camera(width, height, options);
  const auto rotation = fields.numbers<9>("cam_R_w2c", 3);
  camera.view.pose = pose_from_opencv(rotation, fields.numbers<3>("cam_t_w2c"));
  camera.view.lens = {.fx = k[0], .fy = k[4], .cx = k[2], .cy = k[5], .width = width, .height = height};
  return camera;
}

/// BOP names an image by its id in six digits.
std::string bop_image_name(std::int64_t id) {
  const std::string digits = std::to_string(id);
  return std::string(6 - std::min<std::size_t>(digits.size(), 6), '0') + digits;
}

}  // namespace

std::vector<FileCamera> read_bop(const nlohmann::json& root, const CameraFileOptions& options) {
  CamerasById cameras;
  for (const auto& member : root.items()) {
    const std::optional<std::int64_t> id = parse_integer(member.key());
    if (!id || *id < 0) {
      throw malformed("it has no \"frames\" as a transforms.json has, and " + in_quotes(member.key()) +
                      " is no image id as in a BOP scene_camera.json");
    }
    naming_place([&] { return "image " + std::to_string(*id); },
                 [&] {
                   FileCamera camera = read_bop_camera(JsonFields(member.value()), options);
                   camera.image = bop_image_name(*id);
                   cameras.add(*id, std::move(camera));
                 });
  }
  return cameras.take_in_order();
}

}  // namespace smalti::io
