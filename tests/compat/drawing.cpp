// A program for release 1.0. It is never edited: see CMakeLists.txt.

#include <array>
#include <cstdint>
#include <utility>

#include "program.hpp"

namespace compat {
namespace {

using namespace smalti;

void name_drawing_enumerators() {
  require_in_order({ErrorCode::invalid_argument, ErrorCode::unsupported, ErrorCode::limit_exceeded,
                    ErrorCode::io_failure, ErrorCode::malformed_file});
  require_in_order({Isa::best, Isa::sse2, Isa::avx2, Isa::avx512, Isa::neon});
  require_in_order({Format::rgba8_srgb, Format::bgra8_srgb, Format::rgba8, Format::bgra8, Format::rgba32f});
  require_in_order({AlphaMode::as_blended, AlphaMode::straight, AlphaMode::premultiplied});
  require_in_order({Topology::triangles, Topology::triangle_strip, Topology::triangle_fan, Topology::lines,
                    Topology::line_strip, Topology::line_loop, Topology::points});
  require_in_order({ComponentType::float32, ComponentType::unorm8, ComponentType::srgb8});
  require_in_order({Preparation::thorough, Preparation::quick});
  require_in_order({Filter::nearest, Filter::linear});
  require_in_order({MipFilter::none, MipFilter::nearest, MipFilter::linear});
  require_in_order({Wrap::repeat, Wrap::clamp, Wrap::mirror});
  require_in_order({Shading::unlit, Shading::lambert, Shading::phong, Shading::gouraud, Shading::flat, Shading::pbr,
                    Shading::normals});
  require_in_order({LightKind::directional, LightKind::point, LightKind::spot});
  require_in_order({ToneCurve::neutral, ToneCurve::none});
  require_in_order({FogMode::none, FogMode::linear, FogMode::exponential, FogMode::exponential_squared});
  require_in_order({Cull::none, Cull::back, Cull::front, Cull::both});
  require_in_order({PolygonMode::fill, PolygonMode::line, PolygonMode::point});
  require_in_order({Compare::never, Compare::less, Compare::equal, Compare::less_equal, Compare::greater,
                    Compare::not_equal, Compare::greater_equal, Compare::always});
  using Op = StencilOperation;
  require_in_order({Op::keep, Op::zero, Op::replace, Op::increment, Op::decrement, Op::invert, Op::increment_wrap,
                    Op::decrement_wrap});
  using By = BlendFactor;
  require_in_order({By::zero, By::one, By::source_color, By::one_minus_source_color, By::destination_color,
                    By::one_minus_destination_color, By::source_alpha, By::one_minus_source_alpha,
                    By::destination_alpha, By::one_minus_destination_alpha, By::constant_color,
                    By::one_minus_constant_color, By::constant_alpha, By::one_minus_constant_alpha,
                    By::source_alpha_saturate});
  require_in_order({BlendEquation::add, BlendEquation::subtract, BlendEquation::reverse_subtract, BlendEquation::min,
                    BlendEquation::max});
}

void require_drawing_defaults() {
  const TextureMap map{.texture = {},
                       .sampler = {.magnify = Filter::linear,
                                   .minify = Filter::linear,
                                   .mip = MipFilter::linear,
                                   .wrap_u = Wrap::repeat,
                                   .wrap_v = Wrap::repeat},
                       .uv_set = 0,
                       .transform = {1, 0, 0, 0, 1, 0}};
  const Material material{.base_color = {.r = 1, .g = 1, .b = 1, .a = 1},
                          .shading = Shading::lambert,
                          .base_map = map,
                          .alpha_cutoff = 0,
                          .opaque = false,
                          .two_sided = true,
                          .fogged = true,
                          .specular = {0.25F, 0.25F, 0.25F},
                          .shininess = 32,
                          .metallic = 0,
                          .roughness = 0.5F,
                          .metallic_roughness_map = map,
                          .normal_map = map,
                          .normal_scale = 1,
                          .occlusion_map = map,
                          .occlusion_strength = 1,
                          .emissive = {0, 0, 0},
                          .emissive_map = map,
                          .shader = {}};
  require(material == Material(), "the default material");

  const BlendFunction replace{
      .source = BlendFactor::one, .destination = BlendFactor::zero, .equation = BlendEquation::add};
  const StencilOperation keep = StencilOperation::keep;
  const RasterState state{.cull = Cull::none,
                          .depth_test = true,
                          .depth_compare = Compare::less,
                          .depth_write = true,
                          .blend = {.color = replace, .alpha = replace, .constant = {0, 0, 0, 0}},
                          .color_mask = {.red = true, .green = true, .blue = true, .alpha = true},
                          .stencil = {.compare = Compare::always,
                                      .reference = 0,
                                      .read_mask = 0xFF,
                                      .write_mask = 0xFF,
                                      .on_fail = keep,
                                      .on_depth_fail = keep,
                                      .on_pass = keep},
                          .back_stencil = std::nullopt,
                          .scissor = std::nullopt,
                          .polygon_mode = PolygonMode::fill,
                          .polygon_offset = {.factor = 0, .units = 0},
                          .point_size = 1,
                          .line_width = 1,
                          .dashes = {.pattern = 0xFFFF, .pixels_per_bit = 1},
                          .clip_planes = {}};
  require(state == RasterState(), "the default raster state");
  require(max_image_size >= 16384 && max_fragments == 256 && srgb(255, 0, 0, 255) == Color{1, 0, 0}, "constants");
}

Shader make_shader(const Texture& texture) {
  const auto function = [](const Fragments& in) {
    const TextureCoordinates at{.uv = in.coordinates.uv, .per_x = in.coordinates.per_x, .per_y = in.coordinates.per_y};
    sample(in, 0, at, in.color);
    for (std::size_t i = 0; i < in.count; ++i) {
      in.color[1][i] = in.pixel[0][i] * in.normal[2][i] + in.position[2][i] + in.custom[0][2][i];
      in.discard[i] = 0;
    }
  };
  return Shader(function, {.reads_pixel = true,
                           .reads_position = true,
                           .reads_normal = true,
                           .reads_coordinates = true,
                           .discards = true,
                           .maps = {{.texture = texture}}});
}

/// A white triangle over the whole picture, under one that a shader colours (1, 0.5, 0).
DrawList make_draws() {
  static constexpr std::array<Vec3, 3> positions{{{-1, -1, 0}, {3, -1, 0}, {-1, 3, 0}}};
  static constexpr std::array<Vec3, 3> normals{{{0, 0, 1}, {0, 0, 1}, {0, 0, 1}}};
  static constexpr std::array<Vec2, 3> uvs{};
  static constexpr std::array<std::uint16_t, 3> indices{0, 1, 2};
  static constexpr std::array<std::uint8_t, 4> red{255, 0, 0, 255};
  const Geometry geometry{.positions = positions,
                          .normals = {normals.data(), 3, 3, sizeof(Vec3), ComponentType::float32},
                          .uvs = uvs,
                          .colors = {},
                          .indices = indices,
                          .topology = Topology::triangles,
                          .tangents = {},
                          .second_uvs = uvs,
                          .custom = {positions},
                          .clip_space = false};
  const Mesh mesh(geometry, {.preparation = Preparation::quick, .threads = 1});
  const ConstPixels texel{.data = red.data(), .width = 1, .height = 1, .pitch = 4, .format = Format::rgba8};
  const Texture texture(texel, {.mipmaps = false, .threads = 1});
  require(mesh.primitive_count() == 1 && texture && texture.width() == Texture::borrow(texel).height(), "resources");

  const std::array<Mat4, 1> instances{};
  DrawList draws;
  draws.add(Mesh());
  draws.clear();
  draws.add(mesh, {}, {}, {.scissor = Rect{.x = 0, .y = 0, .width = 1, .height = 1}},
            {.id = 1, .range = IndexRange{.first = 0, .count = 3}, .instances = instances});
  draws.add(geometry, {}, {.shader = make_shader(texture)}, {.depth_compare = Compare::less_equal, .blend = blend_over},
            {.id = 2});
  DrawList copy = draws;
  copy = draws;
  draws = std::move(copy);
  return draws;
}

void render_a_pixel() {
  const Light light{.kind = LightKind::spot,
                    .color = {},
                    .direction = {0, 0, -1},
                    .position = {0, 0, 1},
                    .range = 0,
                    .inner_angle = 0,
                    .outer_angle = 1,
                    .follows_camera = true};
  const Pass pass{
      .camera = {},
      .lighting = {.lights = {light},
                   .ambient = {},
                   .sky = {.zenith = {}, .horizon = {}, .ground = {}, .up = {0, 1, 0}, .follows_camera = true},
                   .exposure = 1,
                   .tone_curve = ToneCurve::none},
      .clear_color = std::nullopt,
      .clear_depth = 1,
      .clear_stencil = 3,
      .clear_id = 0,
      .clear_normal = Vec3{},
      .viewport = std::nullopt,
      .msaa = 1,
      .fog = {.mode = FogMode::none, .color = {}, .start = 0, .end = 1, .density = 1, .radial = false}};
  Color color;
  float depth = 0;
  std::uint8_t stencil = 0;
  std::uint32_t id = 0;
  Vec3 normal;
  const Target target{.color = {.data = &color, .width = 1, .height = 1, .pitch = 0, .format = Format::rgba32f},
                      .alpha = AlphaMode::as_blended,
                      .depth = {.data = &depth, .width = 1, .height = 1, .pitch = 0},
                      .stencil = {&stencil, 1, 1},
                      .ids = {&id, 1, 1},
                      .normals = {&normal, 1, 1}};
  Renderer renderer;
  renderer = Renderer({.threads = 1, .isa = supported_isas().front(), .bin_budget = 1U << 24U});
  const DrawList draws = make_draws();
  const FrameStatistics frame = renderer.render(draws, pass, target);
  require(is_close({color.r, color.g, color.b}, {1, 0.5F, 0}) && is_close(normal, {0, 0, 1}), "the colour and normal");
  require(is_close(depth, 0.5F) && stencil == 3 && id == 2, "the depth, stencil and id");
  require(frame.submitted == draws.size() && frame.submitted == frame.non_finite + frame.culled + frame.drawn &&
              frame.prepare_ms + frame.geometry_ms + frame.tiles_ms >= 0 && frame.scratch_bytes < SIZE_MAX,
          "statistics");
  require(renderer.threads() == 1 && !to_string(renderer.isa()).empty() && !version().empty(), "queries");
  require(Pass().lighting.lights.size() == studio_lighting().lights.size(), "the default lights");
}

}  // namespace

void use_drawing() {
  name_drawing_enumerators();
  require_drawing_defaults();
  render_a_pixel();
}

}  // namespace compat
