#include "io/cameras/calibration.hpp"

#include <cmath>

#include <smalti/picture.hpp>

namespace smalti::io {

int image_side(double pixels, std::string_view name) {
  // Photographs may be larger than any picture, and be drawn at a smaller size.
  constexpr int longest_side = 1'000'000;
  if (!(pixels >= 1 && pixels <= longest_side) || pixels != std::floor(pixels)) {
    throw malformed(std::string(name) + " must be a whole number from 1 to " + std::to_string(longest_side));
  }
  return static_cast<int>(pixels);
}

CameraPose pose_from_opencv(const std::array<double, 9>& rotation, const std::array<double, 3>& translation) {
  const auto row = [&](std::size_t index) {
    return Vec3{static_cast<float>(rotation[3 * index]), static_cast<float>(rotation[3 * index + 1]),
                static_cast<float>(rotation[3 * index + 2])};
  };
  // The eye is −Rᵀt.
  const auto eye = [&](std::size_t axis) {
    return -(rotation[axis] * translation[0] + rotation[3 + axis] * translation[1] +
             rotation[6 + axis] * translation[2]);
  };
  return {.right = row(0), .up = -row(1), .back = -row(2), .eye = {eye(0), eye(1), eye(2)}};
}

FileCamera sized_camera(int width, int height, const CameraFileOptions& options) {
  if (options.width > 0) {
    return {.width = options.width, .height = options.height};
  }
  if (std::max(width, height) > max_image_size) {
    throw Error(ErrorCode::limit_exceeded, "the image is past the limit of " + std::to_string(max_image_size) +
                                               " pixels a side; ask for a smaller size");
  }
  return width > 0 ? FileCamera{.width = width, .height = height} : FileCamera{.width = 1280, .height = 720};
}

void check_view(const View& view) {
  try {
    validate({.view = view});
  } catch (const Error& error) {
    throw malformed(error.what());
  }
}

void CamerasById::add(std::int64_t id, FileCamera camera) {
  check_view(camera.view);
  if (!cameras_.emplace(id, std::move(camera)).second) {
    throw malformed("image id " + std::to_string(id) + " is given twice");
  }
}

std::vector<FileCamera> CamerasById::take_in_order() {
  if (cameras_.empty()) {
    throw malformed("there are no cameras in it");
  }
  std::vector<FileCamera> cameras;
  cameras.reserve(cameras_.size());
  for (auto& [id, camera] : cameras_) {
    cameras.push_back(std::move(camera));
  }
  return cameras;
}

}  // namespace smalti::io
