#pragma once

#include <cstdint>
#include <vector>

#include "parallel/threads.hpp"
#include "scene/camera/optics.hpp"
#include "scene/camera/rig.hpp"

namespace smalti::scene {

/// Facets have this many pixels along each pixel of the picture, so that resampling them leaves it sharp.
inline constexpr float facet_oversampling = 1.5F;

/// Where a pixel of the picture looks.
struct Tap {
  std::uint16_t x = 0;
  std::uint16_t y = 0;
  Vec2 source{};  ///< In its facet, with the centre of the top-left pixel at (0, 0).
};

/// A flat view, and the pixels of the picture that are taken from it.
struct TappedFacet {
  Facet facet{};
  std::vector<Tap> taps{};
};

/// How a wide or distorted picture is made from flat ones that share its eye.
struct FacetMap {
  std::vector<TappedFacet> facets{};
  std::vector<Tap> blind{};  ///< The pixels that no ray reaches.
};

/// All that decides a FacetMap.
struct FacetRequest {
  Optics optics{};
  Size size{};
  int margin = 0;  ///< The pixels that each facet has beyond its taps: at least 2.
  bool operator==(const FacetRequest&) const = default;
};

FacetMap map_facets(const FacetRequest& request, parallel::Threads& threads);

}  // namespace smalti::scene
