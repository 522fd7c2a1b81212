#pragma once

/// The camera files of photogrammetry, view synthesis and pose estimation. Part of smalti::io; docs/batch.md gives
/// each format's conventions. Only regular files are read, and several threads may call these functions at once.

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include <smalti/error.hpp>
#include <smalti/export.h>
#include <smalti/view.hpp>

namespace smalti {

/// A camera, and the image that it takes.
struct FileCamera {
  std::string image{};  ///< The image's name as the file has it, which may hold anything, or be empty.
  int width = 0;        ///< The size of the image in pixels.
  int height = 0;
  View view{};  ///< Placed by `pose`.
  bool operator==(const FileCamera&) const = default;
};

/// How a camera file is read.
struct CameraFileOptions {
  /// The size of the pictures to be taken, to which lenses are scaled. With 0 for both, each camera has the size that
  /// the file gives it, or else 1280 by 720.
  int width = 0;
  int height = 0;
};

/// Reads a NeRF or nerfstudio transforms.json, a BOP scene_camera.json, or a COLMAP folder in text or binary form.
/// There is at least one camera. They keep the order of a transforms.json, and are otherwise in order of image id.
/// Throws Error, naming the file and the place, if it is unreadable or malformed, or has a lens model that Lens lacks.
SMALTI_API std::vector<FileCamera> load_cameras(const std::filesystem::path& path,
                                                const CameraFileOptions& options = {});

/// Writes a transforms.json that load_cameras reads back to the same pictures, in the manner of save_file.
/// Throws Error unless each view passes validate() and has a pose, and a lens if it is a perspective: as from
/// PreparedScene::resolve.
SMALTI_API void save_cameras(const std::filesystem::path& path, std::span<const FileCamera> cameras);

}  // namespace smalti
