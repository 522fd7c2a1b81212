#pragma once

/// Image files from pixels. Part of smalti::io. Any number of threads may call these at once.

#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <vector>

#include <smalti/error.hpp>
#include <smalti/export.h>
#include <smalti/math.hpp>
#include <smalti/pixels.hpp>

namespace smalti {

/// The kinds of image file that can be written.
enum class ImageFormat { png, jpeg, exr, ppm, npy };

/// The format that the extension of `path` names, in any letter case. Later versions may know more of them.
SMALTI_API std::optional<ImageFormat> image_format(const std::filesystem::path& path);

/// How an image is encoded. Within one version, the same pixels and options always give the same bytes.
struct EncodeOptions {
  ImageFormat format = ImageFormat::png;
  int jpeg_quality = 92;      ///< From 1 to 100.
  double depth_scale = 1000;  ///< The steps of a depth PNG in one unit of length; positive.
  bool keep_alpha = false;    ///< Whether a PNG of colours has an alpha channel even if it is opaque throughout.
};

/// The bytes of an image file of colours with straight alpha. PNG, JPEG and PPM take the 8-bit formats and store their
/// codes unchanged; JPEG and PPM drop alpha, as by default does a PNG that is opaque throughout. EXR takes
/// Format::rgba32f, and stores half floats multiplied by alpha. Throws Error for another pairing, or unless the image
/// has data and a size.
SMALTI_API std::vector<std::uint8_t> encode_color(const ConstPixels& pixels, const EncodeOptions& options = {});

/// The same for distances: NPY (float32, H×W), EXR (one float channel, Y), or a 16-bit PNG of
/// round(depth × depth_scale), held between 0 and 65535.
SMALTI_API std::vector<std::uint8_t> encode_depth(const Plane<const float>& depth, const EncodeOptions& options = {});

/// The same for unit vectors: NPY (float32, H×W×3), EXR (float R, G and B), or an 8-bit PNG of (n + 1) / 2.
SMALTI_API std::vector<std::uint8_t> encode_normals(const Plane<const Vec3>& normals,
                                                    const EncodeOptions& options = {});

/// The same for ids: NPY (uint32, H×W), or a 16-bit PNG, for which an id above 65535 is an Error.
SMALTI_API std::vector<std::uint8_t> encode_ids(const Plane<const std::uint32_t>& ids,
                                                const EncodeOptions& options = {});

/// Makes or replaces a file, and any missing folders. The bytes go to a hidden file beside it, which is then renamed,
/// so `path` never names part of a file even if the process is killed; saving it again removes what such a process
/// left. A symbolic link is followed, and a device or pipe is written to directly. A replaced file's permissions are
/// kept. It does not wait for the disk. Throws Error, naming the file and the cause.
SMALTI_API void save_file(const std::filesystem::path& path, std::span<const std::uint8_t> bytes);

/// Calls encode_color with the format that the extension names and otherwise default options, then save_file.
/// Throws Error as they do, or if the extension names no format.
SMALTI_API void save_image(const std::filesystem::path& path, const ConstPixels& pixels);

}  // namespace smalti
