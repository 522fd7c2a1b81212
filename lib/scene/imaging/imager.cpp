#include "scene/imaging/imager.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "scene/drawing/palette.hpp"
#include "scene/imaging/planes.hpp"

namespace smalti::scene {
namespace {

Picture picture_of(const Layers& layers) {
  return {pixels_of(layers.color), AlphaMode::premultiplied, layers.depth, layers.ids, layers.normals};
}

/// Room for resampling, and for the wide lines and points whose middles lie beyond a facet's last tap.
int facet_margin(const Look& look) {
  return 2 + static_cast<int>(std::ceil(std::max(line_width_of(look), look.point_size) / 2));
}

}  // namespace

PassCamera Imager::draw(const Stage& stage, const Rig& rig, const Facet& facet, Vec2 jitter, const Picture& picture) {
  const PassCamera camera = pass_camera(rig, facet, jitter, stage.bounds(), DepthOrder::reversed);
  const FrameStatistics pass =
      renderer_.render(stage.draws(rig, camera, has_data_outputs(picture), draws_), stage.pass(rig, camera),
                       {.color = picture.color,
                        .alpha = picture.alpha,
                        .depth = picture.depth,
                        .ids = picture.ids,
                        .normals = picture.normals});
  draws_.clear();  // It would keep the scene's meshes and textures alive.
  statistics_.submitted += pass.submitted;
  statistics_.non_finite += pass.non_finite;
  statistics_.culled += pass.culled;
  statistics_.drawn += pass.drawn;
  statistics_.prepare_ms += pass.prepare_ms;
  statistics_.geometry_ms += pass.geometry_ms;
  statistics_.tiles_ms += pass.tiles_ms;
  statistics_.scratch_bytes = pass.scratch_bytes;
  return camera;
}

void Imager::take(const Stage& stage, const Rig& rig, Vec2 jitter, const Picture& picture) {
  // Where several views share a picture of odd size, the last has a row or column more than its lens was made for.
  const Size size = size_of(picture);
  Facet whole{.lens = rig.optics.lens};
  whole.lens.width = size.width;
  whole.lens.height = size.height;
  const PassCamera camera = draw(stage, rig, whole, jitter, picture);
  if (picture.depth.data != nullptr) {
    to_distances(picture.depth, camera, threads_);
  }
}

Layers Imager::facet_layers(const Layers& wanted, Size size) {
  const auto like = [&](const auto& plane, auto& memory) {
    return plane.data != nullptr ? plane_in(memory, size) : decltype(plane_in(memory, size)){};
  };
  return {like(wanted.color, facet_color_), like(wanted.depth, facet_depth_), like(wanted.normals, facet_normals_),
          like(wanted.ids, facet_ids_)};
}

void Imager::take(const Stage& stage, const Rig& rig, Vec2 jitter, const Layers& layers) {
  if (is_linear(rig.optics)) {
    take(stage, rig, jitter, picture_of(layers));
    return;
  }
  const FacetRequest request{rig.optics, size_of(picture_of(layers)), facet_margin(stage.look())};
  const auto map = facet_maps_.get(request, [&] { return map_facets(request, threads_); });
  for (const TappedFacet& tapped : map->facets) {
    const Layers source = facet_layers(layers, {tapped.facet.lens.width, tapped.facet.lens.height});
    // Resampling blurs by a part of a pixel already, so a facet moves by its own pixels, not the picture's.
    const PassCamera camera = draw(stage, rig, tapped.facet, jitter, picture_of(source));
    resample(tapped, source, rig, camera, layers, threads_);
  }
  fill_blind(map->blind, background_of(stage.look()), layers);
}

FrameStatistics Imager::collect_statistics() { return std::exchange(statistics_, {}); }

}  // namespace smalti::scene
