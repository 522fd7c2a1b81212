#include <vector>

#include "c/convert.hpp"

namespace smalti::c {
namespace {

std::vector<Mat4> to_instances(const smalti_draw& draw) {
  if (draw.instance_count > 0) {
    required(draw.instances, "draw.instances");
  }
  std::vector<Mat4> instances(draw.instance_count);
  for (std::size_t instance = 0; instance < instances.size(); ++instance) {
    instances[instance] = to_mat4(draw.instances + 16 * instance);
  }
  return instances;
}

void add_draw(DrawList& draws, const smalti_draw& draw) {
  require((draw.mesh == nullptr) != (draw.geometry == nullptr),
          "exactly one of draw.mesh and draw.geometry must be set");
  const Mat4 model = draw.model != nullptr ? to_mat4(draw.model) : Mat4();
  const Material material = draw.material != nullptr ? to_material(draw.material) : Material();
  const RasterState state = draw.state != nullptr ? to_raster_state(draw.state) : RasterState();
  const std::vector<Mat4> instances = to_instances(draw);
  DrawOptions options{.id = draw.id, .instances = instances};
  if (draw.range != nullptr) {
    options.range = IndexRange{draw.range->first, draw.range->count};
  }
  if (draw.mesh != nullptr) {
    draws.add(draw.mesh->value, model, material, state, options);
  } else {
    draws.add(to_geometry(draw.geometry), model, material, state, options);
  }
}

}  // namespace
}  // namespace smalti::c

smalti_status smalti_create_draw_list(smalti_draw_list** draws) {
  return smalti::c::create(draws, [] { return smalti::DrawList(); });
}

void smalti_destroy_draw_list(smalti_draw_list* draws) { delete draws; }

smalti_status smalti_add_draw(smalti_draw_list* draws, const smalti_draw* draw) {
  using namespace smalti::c;
  return guarded([&] { add_draw(required(draws, "draws")->value, read_sized(draw, "draw")); });
}

void smalti_clear_draw_list(smalti_draw_list* draws) {
  if (draws != nullptr) {
    draws->value.clear();
  }
}
