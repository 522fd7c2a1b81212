/* The binary interface of release 1.0: the declarations of its smalti.h. This copy is never edited. */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef int32_t smalti_status;
enum {
  SMALTI_OK,
  SMALTI_INVALID_ARGUMENT,
  SMALTI_UNSUPPORTED,
  SMALTI_LIMIT_EXCEEDED,
  SMALTI_OUT_OF_MEMORY,
  SMALTI_SHADER_FAILED,
  SMALTI_SYSTEM_FAILURE
};
const char* smalti_error_message(void);
const char* smalti_version(void);
smalti_status smalti_look_at(const float eye[3], const float target[3], const float up[3], float matrix[16]);
smalti_status smalti_perspective(float field_of_view, float aspect, float z_near, float z_far, float matrix[16]);
smalti_status smalti_orthographic(float left, float right, float bottom, float top, float z_near, float z_far,
                                  float matrix[16]);
enum { SMALTI_COMPONENT_FLOAT32, SMALTI_COMPONENT_UNORM8, SMALTI_COMPONENT_SRGB8 };
enum {
  SMALTI_TOPOLOGY_TRIANGLES,
  SMALTI_TOPOLOGY_TRIANGLE_STRIP,
  SMALTI_TOPOLOGY_TRIANGLE_FAN,
  SMALTI_TOPOLOGY_LINES,
  SMALTI_TOPOLOGY_LINE_STRIP,
  SMALTI_TOPOLOGY_LINE_LOOP,
  SMALTI_TOPOLOGY_POINTS
};
typedef struct smalti_attribute {
  const void* data;
  int32_t components;
  int32_t type;
  size_t stride;
} smalti_attribute;
typedef struct smalti_geometry {
  size_t size;
  size_t vertex_count;
  smalti_attribute positions;
  smalti_attribute normals;
  smalti_attribute uvs;
  smalti_attribute colors;
  smalti_attribute tangents;
  smalti_attribute second_uvs;
  smalti_attribute custom[4];
  const void* indices;
  size_t index_count;
  bool short_indices;
  bool clip_space;
  int32_t topology;
} smalti_geometry;
enum { SMALTI_PREPARATION_THOROUGH, SMALTI_PREPARATION_QUICK };
typedef struct smalti_mesh_options {
  size_t size;
  int32_t preparation;
  int32_t threads;
} smalti_mesh_options;
typedef struct smalti_mesh smalti_mesh;
smalti_status smalti_create_mesh(const smalti_geometry* geometry, const smalti_mesh_options* options,
                                 smalti_mesh** mesh);
void smalti_destroy_mesh(smalti_mesh* mesh);
enum {
  SMALTI_FORMAT_RGBA8_SRGB,
  SMALTI_FORMAT_BGRA8_SRGB,
  SMALTI_FORMAT_RGBA8,
  SMALTI_FORMAT_BGRA8,
  SMALTI_FORMAT_RGBA32F
};
typedef struct smalti_image {
  size_t size;
  const void* data;
  int32_t width;
  int32_t height;
  int32_t format;
  ptrdiff_t pitch;
} smalti_image;
typedef struct smalti_texture_options {
  size_t size;
  bool borrow;
  bool no_mipmaps;
  int32_t threads;
} smalti_texture_options;
typedef struct smalti_texture smalti_texture;
smalti_status smalti_create_texture(const smalti_image* image, const smalti_texture_options* options,
                                    smalti_texture** texture);
void smalti_destroy_texture(smalti_texture* texture);
enum { SMALTI_FILTER_LINEAR, SMALTI_FILTER_NEAREST, SMALTI_FILTER_NONE };
enum { SMALTI_WRAP_REPEAT, SMALTI_WRAP_CLAMP, SMALTI_WRAP_MIRROR };
typedef struct smalti_texture_map {
  const smalti_texture* texture;
  int32_t magnify, minify, mip;
  int32_t wrap_u, wrap_v;
  int32_t uv_set;
  const float* transform;
  uint32_t reserved[4];
} smalti_texture_map;
enum { SMALTI_MAX_FRAGMENTS = 256 };
typedef struct smalti_texture_coordinates {
  const float* uv[2];
  const float* per_x[2];
  const float* per_y[2];
} smalti_texture_coordinates;
typedef struct smalti_fragments {
  size_t size;
  size_t count;
  float* color[4];
  float* discard;
  const float* pixel[2];
  const float* position[3];
  const float* normal[3];
  smalti_texture_coordinates coordinates;
  const float* custom[4][4];
  const void* call;
} smalti_fragments;
typedef smalti_status (*smalti_shader_function)(const smalti_fragments* fragments, void* user_data);
typedef struct smalti_shader_options {
  size_t size;
  bool reads_pixel;
  bool reads_position;
  bool reads_normal;
  bool reads_coordinates;
  bool discards;
  const smalti_texture_map* maps;
  size_t map_count;
} smalti_shader_options;
typedef struct smalti_shader smalti_shader;
smalti_status smalti_create_shader(smalti_shader_function function, void* user_data,
                                   const smalti_shader_options* options, smalti_shader** shader);
void smalti_destroy_shader(smalti_shader* shader);
smalti_status smalti_sample(const smalti_fragments* fragments, size_t map,
                            const smalti_texture_coordinates* coordinates, float* const color[4]);
enum {
  SMALTI_SHADING_UNLIT,
  SMALTI_SHADING_LAMBERT,
  SMALTI_SHADING_PHONG,
  SMALTI_SHADING_GOURAUD,
  SMALTI_SHADING_FLAT,
  SMALTI_SHADING_PBR,
  SMALTI_SHADING_NORMALS
};
typedef struct smalti_material {
  size_t size;
  float base_color[4];
  int32_t shading;
  float alpha_cutoff;
  bool opaque;
  bool two_sided;
  bool fogged;
  float specular[3];
  float shininess;
  float metallic;
  float roughness;
  float normal_scale;
  float occlusion_strength;
  float emissive[3];
  smalti_texture_map base_map;
  smalti_texture_map metallic_roughness_map;
  smalti_texture_map normal_map;
  smalti_texture_map occlusion_map;
  smalti_texture_map emissive_map;
  const smalti_shader* shader;
} smalti_material;
void smalti_init_material(smalti_material* material, size_t size);
enum { SMALTI_CULL_NONE, SMALTI_CULL_BACK, SMALTI_CULL_FRONT, SMALTI_CULL_BOTH };
enum {
  SMALTI_COMPARE_NEVER,
  SMALTI_COMPARE_LESS,
  SMALTI_COMPARE_EQUAL,
  SMALTI_COMPARE_LESS_EQUAL,
  SMALTI_COMPARE_GREATER,
  SMALTI_COMPARE_NOT_EQUAL,
  SMALTI_COMPARE_GREATER_EQUAL,
  SMALTI_COMPARE_ALWAYS
};
enum {
  SMALTI_STENCIL_KEEP,
  SMALTI_STENCIL_ZERO,
  SMALTI_STENCIL_REPLACE,
  SMALTI_STENCIL_INCREMENT,
  SMALTI_STENCIL_DECREMENT,
  SMALTI_STENCIL_INVERT,
  SMALTI_STENCIL_INCREMENT_WRAP,
  SMALTI_STENCIL_DECREMENT_WRAP
};
enum {
  SMALTI_FACTOR_ZERO,
  SMALTI_FACTOR_ONE,
  SMALTI_FACTOR_SOURCE_COLOR,
  SMALTI_FACTOR_ONE_MINUS_SOURCE_COLOR,
  SMALTI_FACTOR_DESTINATION_COLOR,
  SMALTI_FACTOR_ONE_MINUS_DESTINATION_COLOR,
  SMALTI_FACTOR_SOURCE_ALPHA,
  SMALTI_FACTOR_ONE_MINUS_SOURCE_ALPHA,
  SMALTI_FACTOR_DESTINATION_ALPHA,
  SMALTI_FACTOR_ONE_MINUS_DESTINATION_ALPHA,
  SMALTI_FACTOR_CONSTANT_COLOR,
  SMALTI_FACTOR_ONE_MINUS_CONSTANT_COLOR,
  SMALTI_FACTOR_CONSTANT_ALPHA,
  SMALTI_FACTOR_ONE_MINUS_CONSTANT_ALPHA,
  SMALTI_FACTOR_SOURCE_ALPHA_SATURATE
};
enum {
  SMALTI_EQUATION_ADD,
  SMALTI_EQUATION_SUBTRACT,
  SMALTI_EQUATION_REVERSE_SUBTRACT,
  SMALTI_EQUATION_MIN,
  SMALTI_EQUATION_MAX
};
enum { SMALTI_POLYGON_FILL, SMALTI_POLYGON_LINE, SMALTI_POLYGON_POINT };
typedef struct smalti_stencil {
  int32_t compare;
  uint8_t reference, read_mask, write_mask;
  int32_t on_fail, on_depth_fail, on_pass;
} smalti_stencil;
typedef struct smalti_blend_function {
  int32_t source, destination;
  int32_t equation;
} smalti_blend_function;
typedef struct smalti_rect {
  int32_t x, y, width, height;
} smalti_rect;
typedef struct smalti_raster_state {
  size_t size;
  int32_t cull;
  int32_t depth_compare;
  bool depth_test;
  bool depth_write;
  bool color_mask[4];
  smalti_blend_function blend_color, blend_alpha;
  float blend_constant[4];
  smalti_stencil stencil;
  const smalti_stencil* back_stencil;
  const smalti_rect* scissor;
  int32_t polygon_mode;
  float offset_factor, offset_units;
  float point_size, line_width;
  uint16_t dash_pattern;
  uint16_t dash_pixels_per_bit;
  float clip_planes[6][4];
} smalti_raster_state;
void smalti_init_raster_state(smalti_raster_state* state, size_t size);
typedef struct smalti_index_range {
  size_t first, count;
} smalti_index_range;
typedef struct smalti_draw {
  size_t size;
  const smalti_mesh* mesh;
  const smalti_geometry* geometry;
  const float* model;
  const smalti_material* material;
  const smalti_raster_state* state;
  uint32_t id;
  const smalti_index_range* range;
  const float* instances;
  size_t instance_count;
} smalti_draw;
typedef struct smalti_draw_list smalti_draw_list;
smalti_status smalti_create_draw_list(smalti_draw_list** draws);
void smalti_destroy_draw_list(smalti_draw_list* draws);
smalti_status smalti_add_draw(smalti_draw_list* draws, const smalti_draw* draw);
void smalti_clear_draw_list(smalti_draw_list* draws);
enum { SMALTI_LIGHT_DIRECTIONAL, SMALTI_LIGHT_POINT, SMALTI_LIGHT_SPOT };
typedef struct smalti_light {
  size_t size;
  int32_t kind;
  bool follows_camera;
  float color[3];
  float direction[3];
  float position[3];
  float range;
  float inner_angle, outer_angle;
} smalti_light;
void smalti_init_light(smalti_light* light, size_t size);
enum { SMALTI_CLIP_DEPTH_MINUS_ONE_TO_ONE, SMALTI_CLIP_DEPTH_ZERO_TO_ONE };
enum { SMALTI_TONE_CURVE_NEUTRAL, SMALTI_TONE_CURVE_NONE };
enum { SMALTI_FOG_NONE, SMALTI_FOG_LINEAR, SMALTI_FOG_EXPONENTIAL, SMALTI_FOG_EXPONENTIAL_SQUARED };
enum {
  SMALTI_LOAD_COLOR = 1,
  SMALTI_LOAD_DEPTH = 2,
  SMALTI_LOAD_STENCIL = 4,
  SMALTI_LOAD_IDS = 8,
  SMALTI_LOAD_NORMALS = 16
};
typedef struct smalti_viewport {
  int32_t x, y, width, height;
  float near_depth, far_depth;
} smalti_viewport;
typedef struct smalti_pass {
  size_t size;
  float view[16];
  float projection[16];
  int32_t clip_depth;
  int32_t msaa;
  const smalti_viewport* viewport;
  uint32_t load;
  float clear_color[4];
  float clear_depth;
  uint32_t clear_id;
  uint8_t clear_stencil;
  bool fog_radial;
  int32_t fog_mode;
  float fog_color[3];
  float fog_start, fog_end;
  float fog_density;
  const smalti_light* lights;
  size_t light_count;
  float ambient[3];
  bool studio_lighting;
  float exposure;
  int32_t tone_curve;
} smalti_pass;
void smalti_init_pass(smalti_pass* pass, size_t size);
enum { SMALTI_ALPHA_AS_BLENDED, SMALTI_ALPHA_STRAIGHT, SMALTI_ALPHA_PREMULTIPLIED };
typedef struct smalti_plane {
  void* data;
  ptrdiff_t pitch;
} smalti_plane;
typedef struct smalti_target {
  size_t size;
  int32_t width, height;
  int32_t format;
  int32_t alpha;
  smalti_plane color;
  smalti_plane depth;
  smalti_plane stencil;
  smalti_plane ids;
  smalti_plane normals;
} smalti_target;
enum { SMALTI_ISA_BEST, SMALTI_ISA_SSE2, SMALTI_ISA_AVX2, SMALTI_ISA_AVX512, SMALTI_ISA_NEON };
typedef struct smalti_renderer_options {
  size_t size;
  int32_t threads;
  int32_t isa;
  size_t bin_budget;
} smalti_renderer_options;
typedef struct smalti_frame_statistics {
  size_t size;
  uint64_t submitted, non_finite, culled, drawn;
  double prepare_ms, geometry_ms, tiles_ms;
  uint64_t scratch_bytes;
} smalti_frame_statistics;
typedef struct smalti_renderer smalti_renderer;
smalti_status smalti_create_renderer(const smalti_renderer_options* options, smalti_renderer** renderer);
void smalti_destroy_renderer(smalti_renderer* renderer);
smalti_status smalti_render(smalti_renderer* renderer, const smalti_draw_list* draws, const smalti_pass* pass,
                            const smalti_target* target, smalti_frame_statistics* statistics);
