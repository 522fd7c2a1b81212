// Draws with arbitrary vertices, indices and state. Each is refused with an Error, or drawn; and what is drawn keeps
// the promises: it stays within the target, and its depth, ids and stencil are the same on every instruction set.

#include <algorithm>
#include <array>
#include <bit>
#include <span>
#include <stdexcept>
#include <vector>

#include <smalti/smalti.hpp>

#include "fuzz/target.hpp"

namespace smalti {
namespace {

/// Turns the fuzzer's bytes into values. Zeros, which follow the last byte, leave everything at its default.
class Choices {
 public:
  explicit Choices(std::span<const std::uint8_t> bytes) : bytes_(bytes) {}

  std::uint8_t byte() { return next_ < bytes_.size() ? bytes_[next_++] : 0; }
  bool flag() { return (byte() & 1U) != 0; }
  int below(int limit) { return byte() % limit; }
  std::size_t count(std::size_t most) { return byte() % (most + 1); }

  /// Mostly small, but anything can come.
  int integer() {
    const std::uint8_t first = byte();
    return first < 250 ? first - (first > 200 ? 250 : 0)
                       : std::bit_cast<int>(std::array{byte(), byte(), byte(), byte()});
  }

  /// Mostly from −2 to 2, but anything can come.
  float number() {
    const auto first = static_cast<std::int8_t>(byte());
    return first < 124 ? static_cast<float>(first) / 64
                       : std::bit_cast<float>(std::array{byte(), byte(), byte(), byte()});
  }

  /// Each of these may change a field.
  void vary(bool& value) { value = value != flag(); }
  void vary(float& value) { value = flag() ? number() : value; }
  void vary(int& value) { value = flag() ? integer() : value; }
  void vary(Vec3& v) { vary(v.x, v.y, v.z); }
  void vary(Vec4& v) { vary(v.x, v.y, v.z, v.w); }
  void vary(Color& c) { vary(c.r, c.g, c.b, c.a); }

  void vary(Mat4& matrix) {
    for (int changes = below(5); changes > 0; --changes) {
      vary(matrix.columns[count(3)]);
    }
  }

  template <class... Fields>
  requires(sizeof...(Fields) > 1) void vary(Fields&... fields) { (vary(fields), ...); }

  /// Rarely, the result is past the last enumerator.
  template <class Enum>
  void pick(Enum& value, Enum last) {
    const std::uint8_t choice = byte();
    const int limit = static_cast<int>(last) + 1;
    value = static_cast<Enum>(choice == 255 ? limit : (static_cast<int>(value) + choice) % limit);
  }

 private:
  std::span<const std::uint8_t> bytes_;
  std::size_t next_ = 0;
};

TextureMap any_map(Choices& in) {
  TextureMap map;
  if (in.flag()) {
    const std::array size{1 + in.below(9), 1 + in.below(9)};
    std::vector<std::uint32_t> texels(static_cast<std::size_t>(size[0] * size[1]));
    std::generate(texels.begin(), texels.end(),
                  [seed = std::uint32_t{in.byte()}]() mutable { return seed = seed * 69069 + 1; });
    map.texture = Texture({texels.data(), size[0], size[1]}, {.mipmaps = in.flag(), .threads = 1});
    in.pick(map.sampler.magnify, Filter::linear);
    in.pick(map.sampler.minify, Filter::linear);
    in.pick(map.sampler.mip, MipFilter::linear);
    in.pick(map.sampler.wrap_u, Wrap::mirror);
    in.pick(map.sampler.wrap_v, Wrap::mirror);
    in.vary(map.uv_set, map.transform[0], map.transform[1], map.transform[5]);
  }
  return map;
}

Material any_material(Choices& in) {
  Material material;
  in.pick(material.shading, Shading::normals);
  material.base_map = any_map(in);
  in.vary(material.base_color, material.alpha_cutoff, material.opaque, material.two_sided);
  if (in.flag()) {
    in.vary(material.shininess, material.metallic, material.roughness, material.normal_scale);
    material.normal_map = any_map(in);
    material.metallic_roughness_map = material.occlusion_map = material.emissive_map = any_map(in);
  }
  if (in.flag()) {
    const auto function = [](const Fragments& fragments) {
      sample(fragments, 0, fragments.coordinates, fragments.color);
      for (std::size_t i = 0; fragments.discard != nullptr && i < fragments.count; ++i) {
        fragments.discard[i] = fragments.pixel[0][i] > fragments.pixel[1][i] ? 1 : 0;
      }
    };
    material.shader = Shader(function, {true, in.flag(), in.flag(), true, in.flag(), {any_map(in)}});
  }
  return material;
}

Stencil any_stencil(Choices& in) {
  Stencil stencil{.reference = in.byte()};
  in.pick(stencil.compare, Compare::always);
  for (StencilOperation* operation : {&stencil.on_fail, &stencil.on_depth_fail, &stencil.on_pass}) {
    in.pick(*operation, StencilOperation::decrement_wrap);
  }
  return stencil;
}

RasterState any_state(Choices& in) {
  RasterState state;
  in.pick(state.cull, Cull::both);
  in.pick(state.depth_compare, Compare::always);
  in.pick(state.polygon_mode, PolygonMode::point);
  in.vary(state.depth_test, state.depth_write, state.color_mask.green);
  if (in.flag()) {
    state.blend = blend_over;
    in.pick(state.blend.color.source, BlendFactor::source_alpha_saturate);
    in.pick(state.blend.alpha.equation, BlendEquation::max);
  }
  if (in.flag()) {
    state.stencil = any_stencil(in);
    state.back_stencil = any_stencil(in);
  }
  if (in.flag()) {
    state.scissor = Rect{in.integer(), in.integer(), in.integer(), in.integer()};
  }
  if (in.flag()) {
    in.vary(state.polygon_offset.factor, state.polygon_offset.units, state.point_size, state.line_width);
    state.dashes = {static_cast<std::uint16_t>(in.byte() * 0x101), 1 + in.integer() % 1000};
  }
  for (std::size_t plane = in.count(state.clip_planes.size()); plane > 0; --plane) {
    state.clip_planes[plane - 1] = {in.number(), in.number(), in.number(), in.number()};
  }
  return state;
}

/// What a draw's geometry views, in vectors of the exact size, so that AddressSanitizer sees any read past them.
struct Arrays {
  std::vector<Vec4> vertices;
  std::vector<std::uint32_t> indices;
};

void add_any_draw(Choices& in, Arrays& arrays, DrawList& draws) {
  arrays.vertices.resize(in.count(100));
  for (Vec4& vertex : arrays.vertices) {
    vertex = {in.number(), in.number(), in.number(), 1 + in.number()};
  }
  arrays.indices.resize(in.count(255));
  for (std::uint32_t& index : arrays.indices) {
    const int choice = in.integer();
    index = static_cast<std::uint32_t>(
        choice >= 0 && choice < 200 && !arrays.vertices.empty() ? choice % std::ssize(arrays.vertices) : choice);
  }
  const auto view = [&](int components) {
    return Attribute(arrays.vertices.data(), arrays.vertices.size(), components, sizeof(Vec4));
  };
  const auto perhaps = [&](int components) { return in.flag() ? view(components) : Attribute(); };
  Geometry geometry{.normals = perhaps(3),
                    .uvs = perhaps(2),
                    .colors = perhaps(4),
                    .indices = arrays.indices,
                    .tangents = perhaps(4),
                    .second_uvs = perhaps(2),
                    .custom = {perhaps(1)},
                    .clip_space = in.flag()};
  geometry.positions = view(geometry.clip_space ? 4 : 3 - in.below(2));
  in.pick(geometry.topology, Topology::points);

  std::vector<Mat4> matrices(1 + in.count(3));
  for (Mat4& matrix : matrices) {
    in.vary(matrix);
  }
  DrawOptions options{.id = static_cast<std::uint32_t>(draws.size() + 1), .instances = std::span(matrices).subspan(1)};
  if (in.flag()) {
    options.range = IndexRange{static_cast<std::size_t>(in.integer()), static_cast<std::size_t>(in.integer())};
  }
  const Material material = any_material(in);
  const RasterState state = any_state(in);
  if (in.flag()) {
    const Mesh mesh(geometry, {.preparation = in.flag() ? Preparation::quick : Preparation::thorough, .threads = 1});
    draws.add(mesh, matrices[0], material, state, options);
  } else {
    draws.add(geometry, matrices[0], material, state, options);
  }
}

Pass any_pass(Choices& in) {
  Pass pass{.msaa = in.flag() ? 4 : 1};
  if (in.flag()) {
    pass.camera = {translation({0, 0, -1}), perspective(1, 1, 0.1F, 3)};
  }
  in.vary(pass.camera.view, pass.camera.projection);
  in.pick(pass.camera.clip_depth, ClipDepth::zero_to_one);
  if (in.flag()) {
    pass.viewport = Viewport{in.integer(), in.integer(), in.integer(), in.integer()};
    in.vary(pass.viewport->near_depth, pass.viewport->far_depth);
  }
  if (in.flag()) {
    in.pick(pass.fog.mode, FogMode::exponential_squared);
    Light& light = pass.lighting.lights.emplace_back();
    in.pick(light.kind, LightKind::spot);
    in.vary(pass.fog.end, pass.fog.density, light.direction, light.position, light.range, light.outer_angle);
  }
  if (in.flag()) {
    pass.clear_color.reset();
    pass.clear_depth.reset();
  }
  return pass;
}

/// The data outputs of one render.
struct Outputs {
  std::vector<float> depth;
  std::vector<std::uint8_t> stencil;
  std::vector<std::uint32_t> ids;
  bool operator==(const Outputs&) const = default;
};

Outputs render(Renderer& renderer, const DrawList& draws, const Pass& pass, Target target) {
  const int width = target.color.width;
  const int height = target.color.height;
  const auto size = static_cast<std::size_t>(width) * static_cast<std::size_t>(height);
  Outputs outputs{std::vector(size, 0.5F), std::vector<std::uint8_t>(size), std::vector<std::uint32_t>(size)};
  std::vector<std::uint32_t> color(target.color.format == Format::rgba32f ? 4 * size : size);
  std::vector<Vec3> normals(size);
  target.color.data = color.data();
  target.depth = {outputs.depth.data(), width, height};
  target.stencil = {outputs.stencil.data(), width, height};
  // Ids and normals turn some faster paths off, so only pictures of even width have them.
  if (width % 2 == 0) {
    target.ids = {outputs.ids.data(), width, height};
    target.normals = {normals.data(), width, height};
  }
  const FrameStatistics frame = renderer.render(draws, pass, target);
  if (frame.submitted != frame.non_finite + frame.culled + frame.drawn) {
    throw std::logic_error("the statistics do not add up");
  }
  return outputs;
}

void draw_anything(Choices& in) {
  Target target{.color = {.width = 1 + in.below(140), .height = 1 + in.below(70)}};
  in.pick(target.color.format, Format::rgba32f);
  in.pick(target.alpha, AlphaMode::premultiplied);
  const Pass pass = any_pass(in);
  std::vector<Arrays> arrays(1 + in.count(3));
  DrawList draws;
  for (Arrays& of_draw : arrays) {
    add_any_draw(in, of_draw, draws);
  }
  // These last from input to input, because making their memory takes longer than a frame.
  static Renderer first({.threads = 1, .isa = supported_isas().front()});
  static Renderer best({.threads = 1});
  if (render(first, draws, pass, target) != render(best, draws, pass, target)) {
    throw std::logic_error("depth, stencil or ids depend on the instruction set");
  }
}

}  // namespace
}  // namespace smalti

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    smalti::Choices choices({data, size});
    smalti::draw_anything(choices);
  } catch (const smalti::Error&) {
    return 0;  // Refusing is allowed.
  }
  return 0;
}
