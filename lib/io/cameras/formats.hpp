#pragma once

/// The camera formats, from and to bytes in memory. Readers throw Error, naming the place but not the file.

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <smalti/camera_file.hpp>

namespace smalti::io {

/// Reads the decoded text of a transforms.json or a scene_camera.json.
std::vector<FileCamera> parse_json_cameras(std::string_view text, const CameraFileOptions& options);

/// The text of a transforms.json.
std::string format_transforms(std::span<const FileCamera> cameras);

/// The lenses of a COLMAP model, by camera id.
using ColmapLenses = std::map<std::int64_t, Lens>;

/// Read the decoded text of cameras.txt and of images.txt.
ColmapLenses parse_colmap_text_lenses(std::string_view text);
std::vector<FileCamera> parse_colmap_text_images(std::string_view text, const ColmapLenses& lenses,
                                                 const CameraFileOptions& options);

/// Read cameras.bin and images.bin.
ColmapLenses parse_colmap_binary_lenses(std::string_view bytes);
std::vector<FileCamera> parse_colmap_binary_images(std::string_view bytes, const ColmapLenses& lenses,
                                                   const CameraFileOptions& options);

}  // namespace smalti::io
