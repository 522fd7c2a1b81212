// Tells the camera formats apart, and connects them to files.

#include <smalti/camera_file.hpp>
#include <smalti/save.hpp>

#include "io/cameras/formats.hpp"
#include "io/cameras/json_fields.hpp"
#include "io/common/file.hpp"
#include "io/common/json.hpp"
#include "io/common/unicode.hpp"

namespace smalti {
namespace {

namespace fs = std::filesystem;

std::vector<FileCamera> load_colmap(const fs::path& folder, const std::string& extension,
                                    const CameraFileOptions& options) {
  const fs::path lens_file = folder / ("cameras" + extension);
  const fs::path image_file = folder / ("images" + extension);
  const bool binary = extension == ".bin";
  const io::ColmapLenses lenses = io::reading(lens_file, [&] {
    return binary ? io::parse_colmap_binary_lenses(io::read_file(lens_file))
                  : io::parse_colmap_text_lenses(io::read_text(lens_file));
  });
  return io::reading(image_file, [&] {
    return binary ? io::parse_colmap_binary_images(io::read_file(image_file), lenses, options)
                  : io::parse_colmap_text_images(io::read_text(image_file), lenses, options);
  });
}

std::vector<FileCamera> load_colmap_folder(const fs::path& path, const CameraFileOptions& options) {
  for (const fs::path& folder : {path, path / "0", path / "sparse", path / "sparse" / "0"}) {
    for (const char* extension : {".bin", ".txt"}) {  // COLMAP prefers the binary form too.
      std::error_code ignored;
      if (fs::exists((folder / "images").concat(extension), ignored)) {
        return load_colmap(folder, extension, options);
      }
    }
  }
  throw io::file_error(ErrorCode::io_failure, path, "is a folder without COLMAP's images.bin or images.txt");
}

}  // namespace

std::vector<FileCamera> io::parse_json_cameras(std::string_view text, const CameraFileOptions& options) {
  const nlohmann::json root = parse_json(text);
  if (!root.is_object()) {
    throw malformed("is neither a transforms.json nor a BOP scene_camera.json");
  }
  return root.contains("frames") ? read_transforms(root, options) : read_bop(root, options);
}

std::vector<FileCamera> load_cameras(const fs::path& path, const CameraFileOptions& options) {
  const auto [least, most] = std::minmax(options.width, options.height);
  if (least < 0 || most > max_image_size || (least == 0 && most != 0)) {
    throw Error(ErrorCode::invalid_argument,
                "width and height must both be 0, or from 1 to " + std::to_string(max_image_size));
  }
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) {
    return load_colmap_folder(path, options);
  }
  const std::string extension = path.extension().string();
  if ((extension == ".txt" || extension == ".bin") && (path.stem() == "images" || path.stem() == "cameras")) {
    return load_colmap(path.parent_path(), extension, options);
  }
  return io::reading(path, [&] { return io::parse_json_cameras(io::read_text(path), options); });
}

void save_cameras(const fs::path& path, std::span<const FileCamera> cameras) {
  const std::string text = io::format_transforms(cameras);
  save_file(path, {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()});
}

}  // namespace smalti
