#pragma once

/// Reading models and images. These functions are in smalti::io; docs/formats.md says what they read, and the limits.
/// They read only regular files, never use the network, print nothing, and may be called from several threads at once.
/// The formats that Assimp reads are read in a child process, which load_model forks and waits for.

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <smalti/error.hpp>
#include <smalti/export.h>
#include <smalti/math.hpp>
#include <smalti/pixels.hpp>
#include <smalti/scene.hpp>

namespace smalti {

/// How a model is read.
struct LoadOptions {
  int threads = 0;  ///< As RendererOptions::threads. The result does not depend on it.
  /// Where normals have to be made, faces that meet at a greater angle keep a sharp edge, unless the file has
  /// smoothing groups. From 0 to π.
  float crease_angle = degrees(35);
  std::optional<std::size_t> scene{};  ///< Which scene of a glTF file; by default the one that the file prefers.
  /// Morph targets that the file stores sparsely stay so, with MorphTarget::vertices, and take far less memory.
  bool sparse_morph_targets = false;
};

/// What a model file holds.
struct Model {
  Scene scene{};
  /// What was missing or left out, such as a texture. Each is one line of UTF-8 that begins with the model's path.
  /// Of very many, only the first are listed, and then their count.
  std::vector<std::string> warnings{};
};

/// Reads a model, with the materials and textures that it names. The format is told by the extension, in any letter
/// case, or else by the first bytes. Names in the result are UTF-8, and may hold control characters.
/// Throws Error, naming the file and the place, if it is unreadable, malformed, unsupported or past a limit.
SMALTI_API Model load_model(const std::filesystem::path& path, const LoadOptions& options = {});

/// Pixels of four bytes, red first and straight alpha last, in rows from the top and without padding.
struct Image {
  int width = 0;
  int height = 0;
  std::vector<std::uint8_t> rgba{};

  /// A view to make a Texture of. Data such as normal maps want Format::rgba8. It is valid while `rgba` is.
  [[nodiscard]] ConstPixels pixels(Format format = Format::rgba8_srgb) const {
    return {rgba.data(), width, height, 0, format};
  }
};

/// Reads a PNG, JPEG, WebP, TIFF, BMP or TGA file, told by its contents. Colour profiles are ignored.
/// Throws Error as load_model does.
SMALTI_API Image load_image(const std::filesystem::path& path);

}  // namespace smalti
