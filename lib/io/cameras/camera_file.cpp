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

std::vector<FileCamera> load_colmap(const fs::path& lens_file, const fs::path& image_file,
                                    const CameraFileOptions& options) {
  const bool binary = lens_file.extension() == ".bin";
  const io::ColmapLenses lenses = io::reading(lens_file, [&] {
    return binary ? io::parse_colmap_binary_lenses(io::read_file(lens_file))
                  : io::parse_colmap_text_lenses(io::read_text(lens_file));
  });
  return io::reading(image_file, [&] {
    return binary ? io::parse_colmap_binary_images(io::read_file(image_file), lenses, options)
                  : io::parse_colmap_text_images(io::read_text(image_file), lenses, options);
  });
}

std::vector<fs::path> colmap_files(const fs::path& folder, const std::string& extension) {
  return {folder / ("cameras" + extension), folder / ("images" + extension)};
}

std::vector<fs::path> find_colmap_files(const fs::path& path) {
  for (const fs::path& folder : {path, path / "0", path / "sparse", path / "sparse" / "0"}) {
    for (const char* extension : {".bin", ".txt"}) {  // COLMAP prefers the binary form too.
      std::error_code ignored;
      if (fs::exists((folder / "images").concat(extension), ignored)) {
        return colmap_files(folder, extension);
      }
    }
  }
  throw io::file_error(ErrorCode::io_failure, path, "is a folder without COLMAP's images.bin or images.txt");
}

}  // namespace

std::vector<FileCamera> io::parse_json_cameras(std::string_view text, const CameraFileOptions& options,
                                               bool side_by_side) {
  const nlohmann::json root = parse_json(text);
  if (!root.is_object()) {
    throw malformed("is neither a transforms.json nor a BOP scene_camera.json");
  }
  return root.contains("frames") ? read_transforms(root, options, side_by_side) : read_bop(root, options);
}

std::vector<fs::path> io::camera_files(const fs::path& path) {
  if (std::error_code ignored; fs::is_directory(path, ignored)) {
    return find_colmap_files(path);
  }
  const std::string extension = path.extension().string();
  const bool is_colmap =
      (extension == ".txt" || extension == ".bin") && (path.stem() == "images" || path.stem() == "cameras");
  return is_colmap ? colmap_files(path.parent_path(), extension) : std::vector{path};
}

std::vector<FileCamera> io::read_cameras(const fs::path& path, const CameraFileOptions& options, bool side_by_side) {
  const auto [least, most] = std::minmax(options.width, options.height);
  if (least < 0 || most > max_image_size || (least == 0 && most != 0)) {
    throw Error(ErrorCode::invalid_argument,
                "width and height must both be 0, or from 1 to " + std::to_string(max_image_size));
  }
  if (const std::vector<fs::path> files = camera_files(path); files.size() == 2) {
    return load_colmap(files[0], files[1], options);
  }
  return reading(path, [&] { return parse_json_cameras(read_text(path), options, side_by_side); });
}

std::vector<FileCamera> load_cameras(const fs::path& path, const CameraFileOptions& options) {
  return io::read_cameras(path, options, /*side_by_side=*/false);
}

void save_cameras(const fs::path& path, std::span<const FileCamera> cameras) {
  const std::string text = io::format_transforms(cameras);
  save_file(path, {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()});
}

}  // namespace smalti
