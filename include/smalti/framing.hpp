#pragma once

#include <optional>
#include <span>

#include <smalti/box.hpp>
#include <smalti/camera.hpp>
#include <smalti/error.hpp>
#include <smalti/export.h>

namespace smalti {

/// How a subject sits in the picture.
struct FitOptions {
  float fill = 0.85F;  ///< The share of the picture's width or height that it may reach across. Above 0.
  /// The world point to put in the middle of the picture, such as the target of an orbit. Without it the subject's
  /// outline is centred, and spans exactly `fill`.
  std::optional<Vec3> center{};
};

/// Moves a camera, without turning it, until it shows all of `box`, and then applies fit_depth(). A perspective keeps
/// its angles; a parallel projection keeps its aspect and slant, and is zoomed. The box may be flat or a single point.
/// Throws Error if it is empty or not finite, if the view is not affine, or if the projection has no inverse.
SMALTI_API Camera fit(const Camera& camera, const Box& box, const FitOptions& options = {});

/// The same for any points, such as the corners of several boxes.
SMALTI_API Camera fit(const Camera& camera, std::span<const Vec3> points, const FitOptions& options = {});

/// Puts the near and far planes closely around `box`, and changes nothing else. In perspective the near plane comes
/// no closer than 1/2000 of the far one's distance, which matters where the box holds the eye. Throws as fit() does.
SMALTI_API Camera fit_depth(const Camera& camera, const Box& box);

}  // namespace smalti
