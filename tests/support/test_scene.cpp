#include "support/test_scene.hpp"

#include <sstream>

#include <smalti/projection.hpp>

namespace smalti::test {
namespace {

// Writes a line of numbers. Enumerators are given by their place in the declaration.
template <class... Values>
void describe_line(std::ostream& out, const char* name, Values... values) {
  out << "  " << name << ':';
  ((out << ' ' << static_cast<double>(values)), ...) << '\n';
}

void describe_vector(std::ostream& out, const char* name, Vec4 v) { describe_line(out, name, v.x, v.y, v.z, v.w); }
void describe_color(std::ostream& out, const char* name, Color c) { describe_line(out, name, c.r, c.g, c.b, c.a); }

void describe_stencil(std::ostream& out, const char* name, const Stencil& s) {
  describe_line(out, name, s.compare, s.reference, s.read_mask, s.write_mask, s.on_fail, s.on_depth_fail, s.on_pass);
}

void describe_state(std::ostream& out, const RasterState& state) {
  const auto& [color, alpha, constant] = state.blend;
  describe_line(out, "cull, polygon mode", state.cull, state.polygon_mode);
  describe_line(out, "depth test, compare, write", state.depth_test, state.depth_compare, state.depth_write);
  describe_line(out, "blend", color.source, color.destination, color.equation, alpha.source, alpha.destination,
                alpha.equation);
  describe_color(out, "blend constant", constant);
  describe_line(out, "color mask", state.color_mask.red, state.color_mask.green, state.color_mask.blue,
                state.color_mask.alpha);
  describe_stencil(out, "stencil", state.stencil);
  if (state.back_stencil) {
    describe_stencil(out, "back stencil", *state.back_stencil);
  }
  if (state.scissor) {
    describe_line(out, "scissor", state.scissor->x, state.scissor->y, state.scissor->width, state.scissor->height);
  }
  describe_line(out, "polygon offset", state.polygon_offset.factor, state.polygon_offset.units);
  describe_line(out, "point size, line width, dashes", state.point_size, state.line_width, state.dashes.pattern,
                state.dashes.pixels_per_bit);
  for (const Vec4& plane : state.clip_planes) {
    if (plane != Vec4{}) {
      describe_vector(out, "clip plane", plane);
    }
  }
}

void describe_pass(std::ostream& out, const Pass& pass) {
  for (const Vec4& column : pass.camera.projection.columns) {
    describe_vector(out, "projection column", column);
  }
  describe_line(out, "clip depth, msaa", pass.camera.clip_depth, pass.msaa);
  describe_color(out, "clear color", pass.clear_color.value_or(Color{}));
  describe_line(out, "clear depth, stencil", pass.clear_depth.value_or(-1), pass.clear_stencil.value_or(0));
  if (const std::optional<Viewport>& area = pass.viewport) {
    describe_line(out, "viewport", area->x, area->y, area->width, area->height, area->near_depth, area->far_depth);
  }
  describe_line(out, "fog", pass.fog.mode, pass.fog.start, pass.fog.end, pass.fog.density);
}

}  // namespace

// The buffers begin with values that no pass clears to, so that a pixel left unwritten shows.
Frame::Frame(int width, int height)
    : color(width, height, {1, 2, 3, 4}),
      depth(width, height, -1),
      stencil(width, height, 0xA5),
      ids(width, height, 0xA5A5A5A5),
      normals(width, height, {9, 9, 9}) {}

Target Frame::target(Format format) {
  return {.color = target_pixels(color, format),
          .depth = depth.plane(),
          .stencil = stencil.plane(),
          .ids = ids.plane(),
          .normals = normals.plane()};
}

void add_draw(DrawList& list, const TestDraw& draw, std::uint32_t id) {
  Material material = draw.material;
  if (!draw.texture.values.empty()) {
    material.base_map.texture = Texture(source_pixels(draw.texture, draw.texture_format));
  }
  if (draw.preparation) {
    list.add(Mesh(draw.shape.geometry(), {*draw.preparation}), draw.model, material, draw.state, {.id = id});
  } else {
    list.add(draw.shape.geometry(), draw.model, material, draw.state, {.id = id});
  }
}

DrawList draw_list(const TestScene& scene) {
  DrawList list;
  for (const TestDraw& draw : scene.draws) {
    add_draw(list, draw, static_cast<std::uint32_t>(list.size() + 1));
  }
  return list;
}

Frame render(Renderer& renderer, const TestScene& scene) {
  Frame frame(scene.width, scene.height);
  frame.statistics = renderer.render(draw_list(scene), scene.pass, frame.target(scene.format));
  return frame;
}

Buffer<Color> render_linear(Renderer& renderer, const TestScene& scene) {
  Buffer<Color> colors(scene.width, scene.height, {-1, -1, -1, -1});
  renderer.render(draw_list(scene), scene.pass, {.color = target_pixels(colors)});
  return colors;
}

TestScene pixel_scene(int width, int height) {
  const Window window{0, static_cast<float>(width), static_cast<float>(height), 0};
  return {width, height, {.camera = {.projection = orthographic(window, 0, 1)}}};
}

std::string describe(const TestScene& scene) {
  std::ostringstream out;
  out << "pass\n";
  describe_line(out, "size, format", scene.width, scene.height, scene.format);
  describe_pass(out, scene.pass);
  for (const TestDraw& draw : scene.draws) {
    out << "draw\n";
    describe_line(out, "topology, vertices, indices", draw.shape.topology, draw.shape.positions.size(),
                  draw.shape.indices.size());
    describe_line(out, "mesh, shading, texture width, alpha cutoff, fogged", draw.preparation.has_value(),
                  draw.material.shading, draw.texture.width, draw.material.alpha_cutoff, draw.material.fogged);
    describe_color(out, "base color", draw.material.base_color);
    describe_state(out, draw.state);
  }
  return out.str();
}

}  // namespace smalti::test
