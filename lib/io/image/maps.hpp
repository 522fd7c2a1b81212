#pragma once

/// Turns the images of other formats' materials into the maps of glTF's.

#include <smalti/load.hpp>

namespace smalti::io {

/// Whether a bump map holds tangent-space normals and not heights. Exporters put both under the same keyword.
bool looks_like_normal_map(const Image& image);

/// The normal map of a repeating height field, in which white lies above black by 1/64 of the image's width.
Image normals_of_heights(const Image& heights);

/// Sets one channel of `image` (0 for red) from `source`, stretched to fit: from its alpha if `channel` is alpha and it
/// has any, or else from its grey level.
void copy_into_channel(const Image& source, Image& image, std::size_t channel);

/// What the alpha of an image amounts to.
enum class Transparency {
  none,
  cut_out,  ///< Nearly every pixel is either opaque or clear, and there are some of each.
  gradual,
};

Transparency transparency_of(const Image& image);

}  // namespace smalti::io
