#pragma once

// The camera formats. The parsers throw Error, naming the place but not the file.

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <smalti/camera_file.hpp>

namespace smalti::io {

/// Reads the decoded text of a transforms.json or a scene_camera.json. If it is for `side_by_side` stereo, a camera
/// that was saved from such a picture gets the width of the whole picture, and otherwise that of one eye's half.
std::vector<FileCamera> parse_json_cameras(std::string_view text, const CameraFileOptions& options,
                                           bool side_by_side = false);

/// The public load_cameras, with the same choice.
std::vector<FileCamera> read_cameras(const std::filesystem::path& path, const CameraFileOptions& options,
                                     bool side_by_side);

/// The files that read_cameras opens for `path`. Throws Error for a folder that has none.
std::vector<std::filesystem::path> camera_files(const std::filesystem::path& path);

/// The text of a transforms.json. With `side_by_side` stereo, it describes one eye's half of each image.
std::string format_transforms(std::span<const FileCamera> cameras, bool side_by_side = false);

/// Why nerfstudio could not load the lenses of these cameras, or nothing if it can. There must be a camera.
std::optional<std::string> nerfstudio_lens_fault(std::span<const FileCamera> cameras);

/// The cameras of a COLMAP model by id, with their sizes and lenses but no poses.
using ColmapLenses = std::map<std::int64_t, FileCamera>;

/// Read the decoded text of cameras.txt and of images.txt.
ColmapLenses parse_colmap_text_lenses(std::string_view text);
std::vector<FileCamera> parse_colmap_text_images(std::string_view text, const ColmapLenses& lenses,
                                                 const CameraFileOptions& options);

/// Read cameras.bin and images.bin.
ColmapLenses parse_colmap_binary_lenses(std::string_view bytes);
std::vector<FileCamera> parse_colmap_binary_images(std::string_view bytes, const ColmapLenses& lenses,
                                                   const CameraFileOptions& options);

}  // namespace smalti::io
