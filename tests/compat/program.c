/* A program for release 1.0. It is never edited: see CMakeLists.txt. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <smalti/smalti.h>

static void require(int holds, const char* what) {
  if (!holds) {
    fprintf(stderr, "a program for version 1.0 has broken: %s\n", what);
    exit(EXIT_FAILURE);
  }
}

static void check(smalti_status status) { require(status == SMALTI_OK, smalti_error_message()); }

static int is_close(float a, float b) { return a - b < 2e-3F && b - a < 2e-3F; }

static void require_in_order(const int* constants, size_t bytes) {
  for (size_t i = 0; i < bytes / sizeof *constants; ++i) {
    require(constants[i] == (int)i, "a constant has another value");
  }
}

#define REQUIRE_IN_ORDER(...) require_in_order((int[]){__VA_ARGS__}, sizeof((int[]){__VA_ARGS__}))

static void name_constants(void) {
  REQUIRE_IN_ORDER(SMALTI_OK, SMALTI_INVALID_ARGUMENT, SMALTI_UNSUPPORTED, SMALTI_LIMIT_EXCEEDED, SMALTI_OUT_OF_MEMORY,
                   SMALTI_SHADER_FAILED, SMALTI_SYSTEM_FAILURE);
  REQUIRE_IN_ORDER(SMALTI_COMPONENT_FLOAT32, SMALTI_COMPONENT_UNORM8, SMALTI_COMPONENT_SRGB8);
  REQUIRE_IN_ORDER(SMALTI_TOPOLOGY_TRIANGLES, SMALTI_TOPOLOGY_TRIANGLE_STRIP, SMALTI_TOPOLOGY_TRIANGLE_FAN,
                   SMALTI_TOPOLOGY_LINES, SMALTI_TOPOLOGY_LINE_STRIP, SMALTI_TOPOLOGY_LINE_LOOP,
                   SMALTI_TOPOLOGY_POINTS);
  REQUIRE_IN_ORDER(SMALTI_PREPARATION_THOROUGH, SMALTI_PREPARATION_QUICK);
  REQUIRE_IN_ORDER(SMALTI_FORMAT_RGBA8_SRGB, SMALTI_FORMAT_BGRA8_SRGB, SMALTI_FORMAT_RGBA8, SMALTI_FORMAT_BGRA8,
                   SMALTI_FORMAT_RGBA32F);
  REQUIRE_IN_ORDER(SMALTI_FILTER_LINEAR, SMALTI_FILTER_NEAREST, SMALTI_FILTER_NONE);
  REQUIRE_IN_ORDER(SMALTI_WRAP_REPEAT, SMALTI_WRAP_CLAMP, SMALTI_WRAP_MIRROR);
  REQUIRE_IN_ORDER(SMALTI_SHADING_UNLIT, SMALTI_SHADING_LAMBERT, SMALTI_SHADING_PHONG, SMALTI_SHADING_GOURAUD,
                   SMALTI_SHADING_FLAT, SMALTI_SHADING_PBR, SMALTI_SHADING_NORMALS);
  REQUIRE_IN_ORDER(SMALTI_CULL_NONE, SMALTI_CULL_BACK, SMALTI_CULL_FRONT, SMALTI_CULL_BOTH);
  REQUIRE_IN_ORDER(SMALTI_COMPARE_NEVER, SMALTI_COMPARE_LESS, SMALTI_COMPARE_EQUAL, SMALTI_COMPARE_LESS_EQUAL,
                   SMALTI_COMPARE_GREATER, SMALTI_COMPARE_NOT_EQUAL, SMALTI_COMPARE_GREATER_EQUAL,
                   SMALTI_COMPARE_ALWAYS);
  REQUIRE_IN_ORDER(SMALTI_STENCIL_KEEP, SMALTI_STENCIL_ZERO, SMALTI_STENCIL_REPLACE, SMALTI_STENCIL_INCREMENT,
                   SMALTI_STENCIL_DECREMENT, SMALTI_STENCIL_INVERT, SMALTI_STENCIL_INCREMENT_WRAP,
                   SMALTI_STENCIL_DECREMENT_WRAP);
  REQUIRE_IN_ORDER(
      SMALTI_FACTOR_ZERO, SMALTI_FACTOR_ONE, SMALTI_FACTOR_SOURCE_COLOR, SMALTI_FACTOR_ONE_MINUS_SOURCE_COLOR,
      SMALTI_FACTOR_DESTINATION_COLOR, SMALTI_FACTOR_ONE_MINUS_DESTINATION_COLOR, SMALTI_FACTOR_SOURCE_ALPHA,
      SMALTI_FACTOR_ONE_MINUS_SOURCE_ALPHA, SMALTI_FACTOR_DESTINATION_ALPHA, SMALTI_FACTOR_ONE_MINUS_DESTINATION_ALPHA,
      SMALTI_FACTOR_CONSTANT_COLOR, SMALTI_FACTOR_ONE_MINUS_CONSTANT_COLOR, SMALTI_FACTOR_CONSTANT_ALPHA,
      SMALTI_FACTOR_ONE_MINUS_CONSTANT_ALPHA, SMALTI_FACTOR_SOURCE_ALPHA_SATURATE);
  REQUIRE_IN_ORDER(SMALTI_EQUATION_ADD, SMALTI_EQUATION_SUBTRACT, SMALTI_EQUATION_REVERSE_SUBTRACT, SMALTI_EQUATION_MIN,
                   SMALTI_EQUATION_MAX);
  REQUIRE_IN_ORDER(SMALTI_POLYGON_FILL, SMALTI_POLYGON_LINE, SMALTI_POLYGON_POINT);
  REQUIRE_IN_ORDER(SMALTI_LIGHT_DIRECTIONAL, SMALTI_LIGHT_POINT, SMALTI_LIGHT_SPOT);
  REQUIRE_IN_ORDER(SMALTI_CLIP_DEPTH_MINUS_ONE_TO_ONE, SMALTI_CLIP_DEPTH_ZERO_TO_ONE);
  REQUIRE_IN_ORDER(SMALTI_TONE_CURVE_NEUTRAL, SMALTI_TONE_CURVE_NONE);
  REQUIRE_IN_ORDER(SMALTI_FOG_NONE, SMALTI_FOG_LINEAR, SMALTI_FOG_EXPONENTIAL, SMALTI_FOG_EXPONENTIAL_SQUARED);
  REQUIRE_IN_ORDER(SMALTI_ALPHA_AS_BLENDED, SMALTI_ALPHA_STRAIGHT, SMALTI_ALPHA_PREMULTIPLIED);
  REQUIRE_IN_ORDER(SMALTI_ISA_BEST, SMALTI_ISA_SSE2, SMALTI_ISA_AVX2, SMALTI_ISA_AVX512, SMALTI_ISA_NEON);
  require(SMALTI_LOAD_COLOR == 1 && SMALTI_LOAD_DEPTH == 2 && SMALTI_LOAD_STENCIL == 4 && SMALTI_LOAD_IDS == 8 &&
              SMALTI_LOAD_NORMALS == 16 && SMALTI_MAX_FRAGMENTS == 256,
          "a constant has another value");
}

static smalti_status shade(const smalti_fragments* in, void* user_data) {
  const smalti_texture_coordinates at = {
      .uv = {in->coordinates.uv[0], in->coordinates.uv[1]}, .per_x = {NULL}, .per_y = {NULL}};
  const smalti_status status = smalti_sample(in, 0, &at, in->color);
  for (size_t i = 0; i < in->count; ++i) {
    in->color[1][i] = in->pixel[0][i] * in->normal[2][i] + in->position[2][i] + in->custom[0][2][i];
    in->color[2][i] = *(const float*)user_data;
    in->discard[i] = 0;
  }
  return in->size >= sizeof *in ? status : SMALTI_UNSUPPORTED;
}

/* A shader that gives the first pixel the colour (1, 0.5, 0.25). */
static smalti_shader* make_shader(void) {
  static float blue = 0.25F;
  const smalti_image image = {.size = sizeof image,
                              .data = (uint8_t[]){255, 0, 0, 255},
                              .width = 1,
                              .height = 1,
                              .format = SMALTI_FORMAT_RGBA8,
                              .pitch = 4};
  const smalti_texture_options copy = {.size = sizeof copy, .borrow = false, .no_mipmaps = true, .threads = 1};
  smalti_texture* texture = NULL;
  check(smalti_create_texture(&image, &copy, &texture));
  const smalti_texture_map map = {.texture = texture,
                                  .magnify = 0,
                                  .minify = 0,
                                  .mip = 0,
                                  .wrap_u = 0,
                                  .wrap_v = 0,
                                  .uv_set = 0,
                                  .transform = NULL};
  const smalti_shader_options options = {.size = sizeof options,
                                         .reads_pixel = true,
                                         .reads_position = true,
                                         .reads_normal = true,
                                         .reads_coordinates = true,
                                         .discards = true,
                                         .maps = &map,
                                         .map_count = 1};
  const smalti_shader_function function = shade;
  smalti_shader* shader = NULL;
  check(smalti_create_shader(function, &blue, &options, &shader));
  smalti_destroy_texture(texture);
  return shader;
}

static smalti_material default_material(void) {
  smalti_material m;
  smalti_init_material(&m, sizeof m);
  require(m.size == sizeof m && m.base_color[3] == 1 && m.shading == SMALTI_SHADING_LAMBERT && m.alpha_cutoff == 0 &&
              !m.opaque && m.two_sided && m.fogged && m.specular[2] == 0.25F && m.shininess == 32 && m.metallic == 0 &&
              m.roughness == 0.5F && m.normal_scale == 1 && m.occlusion_strength == 1 && m.emissive[2] == 0 &&
              !m.base_map.texture && !m.metallic_roughness_map.texture && !m.normal_map.texture &&
              !m.occlusion_map.texture && !m.emissive_map.texture && !m.shader,
          "the default material");
  return m;
}

static smalti_raster_state default_state(void) {
  smalti_raster_state s;
  smalti_init_raster_state(&s, sizeof s);
  const smalti_stencil t = s.stencil;
  require(t.compare == SMALTI_COMPARE_ALWAYS && t.reference == 0 && t.read_mask == 255 && t.write_mask == 255 &&
              t.on_fail + t.on_depth_fail + t.on_pass == 0,
          "the default stencil test");
  const smalti_blend_function blend = s.blend_color;
  require(s.size == sizeof s && s.cull == SMALTI_CULL_NONE && s.depth_compare == SMALTI_COMPARE_LESS && s.depth_test &&
              s.depth_write && s.color_mask[3] && blend.source == SMALTI_FACTOR_ONE && blend.destination == 0 &&
              s.blend_alpha.equation == 0 && s.blend_constant[3] == 0 && !s.back_stencil && !s.scissor &&
              s.polygon_mode == 0 && s.offset_factor == 0 && s.offset_units == 0 && s.point_size == 1 &&
              s.line_width == 1 && s.dash_pattern == 0xFFFF && s.dash_pixels_per_bit == 1 && s.clip_planes[5][3] == 0,
          "the default raster state");
  return s;
}

static smalti_pass default_pass(void) {
  smalti_pass p;
  smalti_init_pass(&p, sizeof p);
  require(p.size == sizeof p && p.view[15] == 1 && p.projection[15] == 1 && p.clip_depth == 0 && p.msaa == 1 &&
              !p.viewport && p.load == 0 && p.clear_color[3] == 1 && p.clear_depth == 1 && p.clear_id == 0 &&
              p.clear_stencil == 0 && !p.fog_radial && p.fog_mode == 0 && p.fog_color[2] == 0 && p.fog_start == 0 &&
              p.fog_end == 1 && p.fog_density == 1 && !p.lights && p.light_count == 0 && p.ambient[2] == 0 &&
              p.studio_lighting && p.exposure == 1 && p.tone_curve == 0,
          "the default pass");
  smalti_light l;
  smalti_init_light(&l, sizeof l);
  require(l.size == sizeof l && l.kind == 0 && !l.follows_camera && l.color[2] == 1 && l.direction[2] == -1 &&
              l.position[2] == 0 && l.range == 0 && l.inner_angle == 0 && is_close(l.outer_angle, 0.785F),
          "the default light");
  return p;
}

static void add_triangle(smalti_draw_list* draws) {
  const smalti_attribute positions = {.data = (float[]){-1, -1, 0, 3, -1, 0, -1, 3, 0},
                                      .components = 3,
                                      .type = SMALTI_COMPONENT_FLOAT32,
                                      .stride = 12};
  const smalti_attribute uvs = {positions.data, 2, SMALTI_COMPONENT_FLOAT32, 12};
  const smalti_geometry geometry = {.size = sizeof geometry,
                                    .vertex_count = 3,
                                    .positions = positions,
                                    .normals = {0},
                                    .uvs = uvs,
                                    .colors = {0},
                                    .tangents = {0},
                                    .second_uvs = uvs,
                                    .custom = {positions},
                                    .indices = (uint16_t[]){0, 1, 2},
                                    .index_count = 3,
                                    .short_indices = true,
                                    .clip_space = false,
                                    .topology = SMALTI_TOPOLOGY_TRIANGLES};
  const smalti_mesh_options options = {.size = sizeof options, .preparation = SMALTI_PREPARATION_QUICK, .threads = 1};
  smalti_mesh* mesh = NULL;
  check(smalti_create_mesh(&geometry, &options, &mesh));
  smalti_shader* shader = make_shader();
  smalti_material material = default_material();
  material.shader = shader;
  smalti_raster_state state = default_state();
  state.scissor = &(smalti_rect){.x = 0, .y = 0, .width = 1, .height = 1};
  const smalti_draw draw = {.size = sizeof draw,
                            .mesh = mesh,
                            .geometry = NULL,
                            .model = NULL,
                            .material = &material,
                            .state = &state,
                            .id = 7,
                            .range = &(smalti_index_range){.first = 0, .count = 3},
                            .instances = NULL,
                            .instance_count = 0};
  check(smalti_add_draw(draws, &draw));
  smalti_destroy_shader(shader);
  smalti_destroy_mesh(mesh);
}

int main(void) {
  name_constants();
  require(strchr(smalti_version(), '.') != NULL, "the version");
  smalti_draw_list* draws = NULL;
  check(smalti_create_draw_list(&draws));
  add_triangle(draws);
  smalti_clear_draw_list(draws);
  add_triangle(draws);

  smalti_pass pass = default_pass();
  smalti_light lights[2];
  smalti_init_light(&lights[0], sizeof *lights);
  smalti_init_light(&lights[1], sizeof *lights);
  pass.lights = lights;
  pass.light_count = 2;
  pass.viewport = &(smalti_viewport){.x = 0, .y = 0, .width = 1, .height = 1, .near_depth = 0, .far_depth = 1};
  check(smalti_look_at((float[]){0, 0, 0}, (float[]){0, 0, -1}, (float[]){0, 1, 0}, pass.view));
  require(smalti_perspective(1, 1, 0, 1, pass.projection) == SMALTI_INVALID_ARGUMENT, "the status of an error");
  check(smalti_orthographic(-1, 1, -1, 1, -1, 1, pass.projection));

  float color[4] = {0};
  float depth = 0;
  uint8_t stencil = 1;
  uint32_t id = 0;
  float normal[3] = {0};
  const smalti_plane plane = {.data = color, .pitch = 0};
  const smalti_target target = {.size = sizeof target,
                                .width = 1,
                                .height = 1,
                                .format = SMALTI_FORMAT_RGBA32F,
                                .alpha = SMALTI_ALPHA_AS_BLENDED,
                                .color = plane,
                                .depth = {&depth, 0},
                                .stencil = {&stencil, 0},
                                .ids = {&id, 0},
                                .normals = {normal, 0}};
  const smalti_renderer_options options = {.size = sizeof options, .threads = 1, .isa = 0, .bin_budget = 0};
  smalti_renderer* renderer = NULL;
  check(smalti_create_renderer(&options, &renderer));
  smalti_frame_statistics frame = {.size = sizeof frame};
  check(smalti_render(renderer, draws, &pass, &target, &frame));
  require(is_close(color[0], 1) && is_close(color[1], 0.5F) && is_close(color[2], 0.25F), "the colour");
  require(is_close(depth, 0.5F) && stencil == 0 && id == 7 && is_close(normal[2], 1), "the other planes");
  require(frame.submitted == 1 && frame.non_finite + frame.culled + frame.drawn == 1 &&
              frame.scratch_bytes < UINT64_MAX && frame.prepare_ms + frame.geometry_ms + frame.tiles_ms >= 0,
          "statistics");
  smalti_destroy_renderer(renderer);
  smalti_destroy_draw_list(draws);
  return EXIT_SUCCESS;
}
