#pragma once

/// What the camera formats have in common.

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include <smalti/camera_file.hpp>

#include "io/common/file.hpp"

namespace smalti::io {

/// Where most formats put the centre of the first pixel. Lens puts it at 0.
inline constexpr double half_pixel = 0.5;

/// Checks a width or height from a file.
int image_side(double pixels, std::string_view name);

/// The pose of a camera in OpenCV's axes, from the rows of its world-to-camera rotation and its translation.
CameraPose pose_from_opencv(const std::array<double, 9>& rotation, const std::array<double, 3>& translation);

/// A camera of the size that `options` asks for. `width` and `height` are the file's, or 0.
FileCamera sized_camera(int width, int height, const CameraFileOptions& options);

/// Throws Error, as a fault of the file, if no picture could be taken with `view`.
void check_view(const View& view);

/// Puts the cameras of a file in order.
class CamerasById {
 public:
  /// Throws Error if the id is taken, or as check_view does.
  void add(std::int64_t id, FileCamera camera);

  /// Throws Error if there are none.
  std::vector<FileCamera> take_in_order();

 private:
  std::map<std::int64_t, FileCamera> cameras_;
};

}  // namespace smalti::io
