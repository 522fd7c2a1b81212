/* The C99 API of smalti::core. It is stable as a binary interface: a program built today runs with every later library
 * of the same soname. Fields and constants mean what their namesakes in the C++ headers do.
 *
 * Structs   One that begins with `size` may grow at its end, so set that field to the struct's sizeof. Its defaults are
 *           zeros, unless there is a smalti_init_ function for it. Begin with those, so that later fields get them too.
 *           A null pointer to options stands for the defaults. The other structs keep their size for good.
 * Errors    A function that can fail returns a status, and smalti_error_message() tells the cause.
 * Lifetimes Arguments are copied unless they are called borrowed. A draw list keeps its meshes, textures and shaders
 *           alive, so their handles can be destroyed at any time. Destroying a null handle does nothing.
 * Threads   One thread at a time may use a renderer or change a draw list. Everything else can be shared.
 * Values    Matrices are 16 floats, column after column as in OpenGL. Colours are linear red, green, blue and straight
 *           alpha. Angles are radians. Row 0 of an image is the top, and a pitch is the bytes from one row to the next:
 *           negative for bottom-up images, 0 for no padding. */

#ifndef SMALTI_SMALTI_H
#define SMALTI_SMALTI_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <smalti/export.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Errors ---- */

/** How a call ended. Later versions may add failures. */
typedef int32_t smalti_status;
enum {
  SMALTI_OK,
  SMALTI_INVALID_ARGUMENT, /**< An argument breaks the contract of the function. */
  SMALTI_UNSUPPORTED,      /**< This CPU or this version of the library lacks what was asked for. */
  SMALTI_LIMIT_EXCEEDED,   /**< The input is past one of the documented limits. */
  SMALTI_OUT_OF_MEMORY,
  SMALTI_SHADER_FAILED, /**< A shader returned something other than SMALTI_OK. */
  SMALTI_SYSTEM_FAILURE /**< Anything else, such as a thread that could not be started. */
};

/** The cause of the calling thread's last failure, valid until its next one. Never null. Its wording may change. */
SMALTI_API const char* smalti_error_message(void);

/** The library's version, as "major.minor.patch". */
SMALTI_API const char* smalti_version(void);

/* ---- Cameras ---- */

/** Writes the view matrix of a camera at `eye` that looks at `target`, as gluLookAt does. */
SMALTI_API smalti_status smalti_look_at(const float eye[3], const float target[3], const float up[3], float matrix[16]);

/** Writes a projection with a vertical field of view and an aspect of width / height, as gluPerspective does. */
SMALTI_API smalti_status smalti_perspective(float field_of_view, float aspect, float z_near, float z_far,
                                            float matrix[16]);

/** Writes a parallel projection of a box, as glOrtho does. */
SMALTI_API smalti_status smalti_orthographic(float left, float right, float bottom, float top, float z_near,
                                             float z_far, float matrix[16]);

/* ---- Geometry ---- */

/** How one component of an attribute is stored: a float, or a byte that is plain or encoded as sRGB. */
enum { SMALTI_COMPONENT_FLOAT32, SMALTI_COMPONENT_UNORM8, SMALTI_COMPONENT_SRGB8 };

/** How consecutive vertices form primitives, as in OpenGL. */
enum {
  SMALTI_TOPOLOGY_TRIANGLES,
  SMALTI_TOPOLOGY_TRIANGLE_STRIP,
  SMALTI_TOPOLOGY_TRIANGLE_FAN,
  SMALTI_TOPOLOGY_LINES,
  SMALTI_TOPOLOGY_LINE_STRIP,
  SMALTI_TOPOLOGY_LINE_LOOP,
  SMALTI_TOPOLOGY_POINTS
};

/** One value for each vertex, at any alignment. The attribute is absent if `data` is null. */
typedef struct smalti_attribute {
  const void* data;
  int32_t components; /**< 1 to 4. */
  int32_t type;       /**< A SMALTI_COMPONENT_ constant. */
  size_t stride;      /**< Bytes from one value to the next; 0 for no padding. */
} smalti_attribute;

/** Views of the caller's vertices. Only positions are needed. */
typedef struct smalti_geometry {
  size_t size;
  size_t vertex_count;
  smalti_attribute positions; /**< Two or three components; four if `clip_space`. */
  smalti_attribute normals;
  smalti_attribute uvs; /**< (0, 0) is the top-left corner of a texture. */
  smalti_attribute colors;
  smalti_attribute tangents;
  smalti_attribute second_uvs;
  smalti_attribute custom[4]; /**< Interpolated for a shader. */
  const void* indices;        /**< uint32_t, or uint16_t if `short_indices`. */
  size_t index_count;         /**< With 0, the vertices are taken in order. */
  bool short_indices;
  bool clip_space;  /**< Positions come from the host's vertex stage: no matrix is applied to them. */
  int32_t topology; /**< A SMALTI_TOPOLOGY_ constant. */
} smalti_geometry;

/** How much time a mesh spends on making its frames faster. Quick preparation keeps index order. */
enum { SMALTI_PREPARATION_THOROUGH, SMALTI_PREPARATION_QUICK };

/** How a mesh is made. */
typedef struct smalti_mesh_options {
  size_t size;
  int32_t preparation; /**< A SMALTI_PREPARATION_ constant. */
  int32_t threads;     /**< As in smalti_renderer_options. */
} smalti_mesh_options;

/** An immutable copy of geometry, laid out for drawing. */
typedef struct smalti_mesh smalti_mesh;

/** Copies `geometry` into a new mesh. Like every smalti_create_ function, it stores null on failure. */
SMALTI_API smalti_status smalti_create_mesh(const smalti_geometry* geometry, const smalti_mesh_options* options,
                                            smalti_mesh** mesh);
SMALTI_API void smalti_destroy_mesh(smalti_mesh* mesh);

/* ---- Textures ---- */

/** How a pixel lies in memory, by increasing address. */
enum {
  SMALTI_FORMAT_RGBA8_SRGB,
  SMALTI_FORMAT_BGRA8_SRGB,
  SMALTI_FORMAT_RGBA8,
  SMALTI_FORMAT_BGRA8,
  SMALTI_FORMAT_RGBA32F
};

/** Pixels that are only read, at any alignment. */
typedef struct smalti_image {
  size_t size;
  const void* data;
  int32_t width;
  int32_t height;
  int32_t format; /**< A SMALTI_FORMAT_ constant. */
  ptrdiff_t pitch;
} smalti_image;

/** How a texture is made. */
typedef struct smalti_texture_options {
  size_t size;
  /** Keeps a pointer to the pixels, which each render reads afresh before it writes anything. They must live until the
   *  last such render returns. There are no mipmaps. */
  bool borrow;
  bool no_mipmaps;
  int32_t threads; /**< As in smalti_renderer_options. */
} smalti_texture_options;

/** An image to sample. */
typedef struct smalti_texture smalti_texture;

/** Makes a texture of `image`. */
SMALTI_API smalti_status smalti_create_texture(const smalti_image* image, const smalti_texture_options* options,
                                               smalti_texture** texture);
SMALTI_API void smalti_destroy_texture(smalti_texture* texture);

/** How texels or mipmap levels are combined. SMALTI_FILTER_NONE is for `mip` only, and keeps to the full size. */
enum { SMALTI_FILTER_LINEAR, SMALTI_FILTER_NEAREST, SMALTI_FILTER_NONE };

/** What lies outside the coordinates 0 to 1. */
enum { SMALTI_WRAP_REPEAT, SMALTI_WRAP_CLAMP, SMALTI_WRAP_MIRROR };

/** A texture, and how it lies on a surface. With zeros in the other fields it is trilinear and repeats. */
typedef struct smalti_texture_map {
  const smalti_texture* texture; /**< Null for none. */
  int32_t magnify, minify, mip;  /**< SMALTI_FILTER_ constants. */
  int32_t wrap_u, wrap_v;        /**< SMALTI_WRAP_ constants. */
  int32_t uv_set;                /**< 0 for `uvs`, 1 for `second_uvs`. */
  const float* transform;        /**< Null, or two rows of three that multiply (u, v, 1). */
  uint32_t reserved[4];          /**< Zeros. Later versions may put fields in its place, so do not name it. */
} smalti_texture_map;

/* ---- Shaders ---- */

/** The most fragments that a shader gets in one call. */
enum { SMALTI_MAX_FRAGMENTS = 256 };

/** Where a batch of fragments samples a texture: planes of u and v, and of their change to the next pixel on the right
 *  and below. Without both gradients, the texture is magnified. */
typedef struct smalti_texture_coordinates {
  const float* uv[2];
  const float* per_x[2];
  const float* per_y[2];
} smalti_texture_coordinates;

/** A batch of fragments, as planes of `count` floats that are aligned to 64 bytes, do not overlap, and are valid during
 *  the call. Some entries are padding with arbitrary values. Inputs that the shader did not ask for are null. */
typedef struct smalti_fragments {
  size_t size;
  size_t count;             /**< 64, 128, 192 or 256. */
  float* color[4];          /**< In: base colour * vertex colour * base map. Out: the result, before fog. */
  float* discard;           /**< Null without `discards`. In: 0. Any other value drops the fragment. */
  const float* pixel[2];    /**< Window x and y of the pixel centre. */
  const float* position[3]; /**< In eye space. */
  const float* normal[3];   /**< In eye space, of unit length. */
  smalti_texture_coordinates coordinates;
  const float* custom[4][4]; /**< Each component of each custom attribute that is given. */
  const void* call;          /**< Private to smalti_sample(). */
} smalti_fragments;

/** A shader's code. It is called from several threads at once, and a fragment's result must not depend on the rest of
 *  its batch. It must return, and not use the renderer that calls it. Any result but SMALTI_OK ends the render with
 *  SMALTI_SHADER_FAILED. */
typedef smalti_status (*smalti_shader_function)(const smalti_fragments* fragments, void* user_data);

/** What a shader reads and does. Only what it asks for is computed. */
typedef struct smalti_shader_options {
  size_t size;
  bool reads_pixel;
  bool reads_position;
  bool reads_normal;
  bool reads_coordinates;
  bool discards;                  /**< It writes `discard`, so it runs before depth is written. */
  const smalti_texture_map* maps; /**< The textures for smalti_sample(). */
  size_t map_count;
} smalti_shader_options;

/** A fragment shader that takes the place of the built-in lighting. */
typedef struct smalti_shader smalti_shader;

/** Makes a shader. `user_data` is borrowed until the last render with it returns. */
SMALTI_API smalti_status smalti_create_shader(smalti_shader_function function, void* user_data,
                                              const smalti_shader_options* options, smalti_shader** shader);
SMALTI_API void smalti_destroy_shader(smalti_shader* shader);

/** From a shader, samples its map number `map` for the whole batch, into planes of red, green, blue and alpha. */
SMALTI_API smalti_status smalti_sample(const smalti_fragments* fragments, size_t map,
                                       const smalti_texture_coordinates* coordinates, float* const color[4]);

/* ---- Materials ---- */

/** How a surface answers light; material.hpp has the formulas. */
enum {
  SMALTI_SHADING_UNLIT,
  SMALTI_SHADING_LAMBERT,
  SMALTI_SHADING_PHONG,
  SMALTI_SHADING_GOURAUD,
  SMALTI_SHADING_FLAT,
  SMALTI_SHADING_PBR,
  SMALTI_SHADING_NORMALS
};

/** What a surface looks like. A map multiplies its factor, and a shading ignores the fields that it has no use for. */
typedef struct smalti_material {
  size_t size;
  float base_color[4];
  int32_t shading;    /**< A SMALTI_SHADING_ constant. */
  float alpha_cutoff; /**< Fragments whose base alpha is below this are discarded. */
  bool opaque;        /**< After that test, alpha becomes 1. */
  bool two_sided;     /**< Back faces are lit with their normals reversed. */
  bool fogged;        /**< The fog of the pass applies. */
  float specular[3];  /**< With `shininess`, for Blinn-Phong. */
  float shininess;
  float metallic; /**< With `roughness`, for SMALTI_SHADING_PBR. */
  float roughness;
  float normal_scale;
  float occlusion_strength;
  float emissive[3];
  smalti_texture_map base_map;
  smalti_texture_map metallic_roughness_map; /**< Roughness in green, metallic in blue. */
  smalti_texture_map normal_map;             /**< In tangent space with green up. */
  smalti_texture_map occlusion_map;
  smalti_texture_map emissive_map;
  const smalti_shader* shader; /**< If not null, it replaces `shading`. */
} smalti_material;

/** Sets the defaults: white, two-sided Lambert. Pass `sizeof *material`, as to every smalti_init_ function; each
 *  does nothing with a null pointer. */
SMALTI_API void smalti_init_material(smalti_material* material, size_t size);

/* ---- Raster state ---- */

/** Which triangles are left out. The front is counter-clockwise as seen. */
enum { SMALTI_CULL_NONE, SMALTI_CULL_BACK, SMALTI_CULL_FRONT, SMALTI_CULL_BOTH };

/** A test of an incoming value against the stored one. */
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

/** What a fragment does to the stencil value, as in glStencilOp. */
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

/** What a colour is multiplied by for blending, as in glBlendFunc. */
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

/** How the two terms of a blend are combined, as in glBlendEquation. */
enum {
  SMALTI_EQUATION_ADD,
  SMALTI_EQUATION_SUBTRACT,
  SMALTI_EQUATION_REVERSE_SUBTRACT,
  SMALTI_EQUATION_MIN,
  SMALTI_EQUATION_MAX
};

/** What is drawn of a triangle: its inside, its edges or its corners. */
enum { SMALTI_POLYGON_FILL, SMALTI_POLYGON_LINE, SMALTI_POLYGON_POINT };

/** The stencil test for one side of a surface. */
typedef struct smalti_stencil {
  int32_t compare; /**< A SMALTI_COMPARE_ constant, of `reference` against the stored value under `read_mask`. */
  uint8_t reference, read_mask, write_mask;
  int32_t on_fail, on_depth_fail, on_pass; /**< SMALTI_STENCIL_ constants. */
} smalti_stencil;

/** Blending for the colour channels or for alpha. */
typedef struct smalti_blend_function {
  int32_t source, destination; /**< SMALTI_FACTOR_ constants. */
  int32_t equation;            /**< A SMALTI_EQUATION_ constant. */
} smalti_blend_function;

/** A rectangle of pixels, from its top-left corner. */
typedef struct smalti_rect {
  int32_t x, y, width, height;
} smalti_rect;

/** How the primitives of a draw become pixels. */
typedef struct smalti_raster_state {
  size_t size;
  int32_t cull;          /**< A SMALTI_CULL_ constant. */
  int32_t depth_compare; /**< A SMALTI_COMPARE_ constant. */
  bool depth_test;       /**< Without it every fragment passes, and none writes depth. */
  bool depth_write;      /**< Whether the draw writes depth, ids and normals. */
  bool color_mask[4];
  smalti_blend_function blend_color, blend_alpha;
  float blend_constant[4];
  smalti_stencil stencil;             /**< For all primitives, unless there is a `back_stencil`. */
  const smalti_stencil* back_stencil; /**< Null, or the test for back faces. */
  const smalti_rect* scissor;         /**< Null, or the rectangle outside which nothing is drawn. */
  int32_t polygon_mode;               /**< A SMALTI_POLYGON_ constant. */
  float offset_factor, offset_units;  /**< As in glPolygonOffset. */
  float point_size, line_width;       /**< In pixels: above 0 and at most 1024. */
  uint16_t dash_pattern;              /**< With `dash_pixels_per_bit`, as in glLineStipple. */
  uint16_t dash_pixels_per_bit;
  float clip_planes[6][4]; /**< Each keeps the world points with a*x + b*y + c*z + d >= 0; zeros keep all. */
} smalti_raster_state;

/** Sets the defaults: filled, opaque, nothing culled, and the nearest surface wins. */
SMALTI_API void smalti_init_raster_state(smalti_raster_state* state, size_t size);

/* ---- Draws ---- */

/** A run of indices, or of vertices where there are no indices. */
typedef struct smalti_index_range {
  size_t first, count;
} smalti_index_range;

/** One draw, of either `mesh` or `geometry`. Every other pointer may be null. */
typedef struct smalti_draw {
  size_t size;
  const smalti_mesh* mesh;
  /** The arrays that it points to are borrowed: each render reads them afresh, and they must live until the last. */
  const smalti_geometry* geometry;
  const float* model; /**< The affine matrix that places the draw in the world. */
  const smalti_material* material;
  const smalti_raster_state* state;
  uint32_t id;                     /**< What the draw writes to the target's `ids`. */
  const smalti_index_range* range; /**< Draws only this part. */
  const float* instances;          /**< Repeats the draw with model * instance for each of these matrices. */
  size_t instance_count;
} smalti_draw;

/** The draws of a frame, in order. It does not depend on the camera, so it can be kept from frame to frame. */
typedef struct smalti_draw_list smalti_draw_list;

/** Makes an empty list. */
SMALTI_API smalti_status smalti_create_draw_list(smalti_draw_list** draws);
SMALTI_API void smalti_destroy_draw_list(smalti_draw_list* draws);

/** Appends a draw. On failure the list stays as it was. */
SMALTI_API smalti_status smalti_add_draw(smalti_draw_list* draws, const smalti_draw* draw);

/** Removes all draws, and keeps the memory for the next ones. Does nothing with a null list. */
SMALTI_API void smalti_clear_draw_list(smalti_draw_list* draws);

/* ---- Passes ---- */

/** The kinds of light of glTF's KHR_lights_punctual. */
enum { SMALTI_LIGHT_DIRECTIONAL, SMALTI_LIGHT_POINT, SMALTI_LIGHT_SPOT };

/** A light. A white matte surface that faces it (at distance 1, unless it is directional) takes on about `color`. */
typedef struct smalti_light {
  size_t size;
  int32_t kind;        /**< A SMALTI_LIGHT_ constant. */
  bool follows_camera; /**< Position and direction are in eye space, not in the world. */
  float color[3];
  float direction[3]; /**< Where the light travels. Not zero. */
  float position[3];
  float range;                    /**< If above 0, the distance at which the light has faded out. */
  float inner_angle, outer_angle; /**< From a spot's axis to where it begins to fade, and to where it is dark. */
} smalti_light;

/** Sets the defaults: white, directional, and travelling down -z. */
SMALTI_API void smalti_init_light(smalti_light* light, size_t size);

/** The depths that a projection maps the view volume to: OpenGL's, or Vulkan's and Direct3D's. */
enum { SMALTI_CLIP_DEPTH_MINUS_ONE_TO_ONE, SMALTI_CLIP_DEPTH_ZERO_TO_ONE };

/** How SMALTI_SHADING_PBR brings bright colours into range: by Khronos PBR Neutral, or not at all. */
enum { SMALTI_TONE_CURVE_NEUTRAL, SMALTI_TONE_CURVE_NONE };

/** How fog grows with distance, as in glFog. */
enum { SMALTI_FOG_NONE, SMALTI_FOG_LINEAR, SMALTI_FOG_EXPONENTIAL, SMALTI_FOG_EXPONENTIAL_SQUARED };

/** Bits for the attachments that a pass loads from the target and draws over, in place of clearing them. */
enum {
  SMALTI_LOAD_COLOR = 1,
  SMALTI_LOAD_DEPTH = 2,
  SMALTI_LOAD_STENCIL = 4,
  SMALTI_LOAD_IDS = 8,
  SMALTI_LOAD_NORMALS = 16
};

/** Where the view volume lands in the window. It may reach past the target. */
typedef struct smalti_viewport {
  int32_t x, y, width, height;
  float near_depth, far_depth; /**< From 0 to 1, as in glDepthRange. */
} smalti_viewport;

/** What holds for all the draws of one render. */
typedef struct smalti_pass {
  size_t size;
  float view[16];                  /**< From the world to eye space, which looks down -z with +y up; affine. */
  float projection[16];            /**< From eye space to clip space. */
  int32_t clip_depth;              /**< A SMALTI_CLIP_DEPTH_ constant. */
  int32_t msaa;                    /**< Colour samples a pixel: 1 or 4. */
  const smalti_viewport* viewport; /**< Null for the whole target, with depths from 0 to 1. */

  uint32_t load; /**< SMALTI_LOAD_ bits. The other attachments are cleared; normals to zero. */
  float clear_color[4];
  float clear_depth;
  uint32_t clear_id;
  uint8_t clear_stencil;

  bool fog_radial;  /**< Measures distance from the eye, not along the view axis. */
  int32_t fog_mode; /**< A SMALTI_FOG_ constant. */
  float fog_color[3];
  float fog_start, fog_end; /**< For linear fog. */
  float fog_density;        /**< For the exponential kinds. */

  const smalti_light* lights; /**< An array of `light_count`, each with its `size` set. */
  size_t light_count;
  float ambient[3];
  bool studio_lighting; /**< Adds lights and a sky that follow the camera, and show shapes well from any side. */
  float exposure;       /**< Multiplies the result of SMALTI_SHADING_PBR before the tone curve. */
  int32_t tone_curve;   /**< A SMALTI_TONE_CURVE_ constant. */
} smalti_pass;

/** Sets the defaults: identity matrices, studio lighting, no fog, and a target cleared to black at depth 1. */
SMALTI_API void smalti_init_pass(smalti_pass* pass, size_t size);

/** What the alpha of a colour target means: as in OpenGL, as in PNG, or as window systems want. */
enum { SMALTI_ALPHA_AS_BLENDED, SMALTI_ALPHA_STRAIGHT, SMALTI_ALPHA_PREMULTIPLIED };

/** One value a pixel, in memory that belongs to the caller. It is absent if `data` is null. */
typedef struct smalti_plane {
  void* data;
  ptrdiff_t pitch;
} smalti_plane;

/** Where a pass puts its results. Only the planes with data are computed, and bytes between rows are never touched. */
typedef struct smalti_target {
  size_t size;
  int32_t width, height;
  int32_t format; /**< A SMALTI_FORMAT_ constant, for `color`. */
  int32_t alpha;  /**< A SMALTI_ALPHA_ constant. */
  smalti_plane color;
  smalti_plane depth;   /**< A float each. */
  smalti_plane stencil; /**< A uint8_t each. */
  smalti_plane ids;     /**< A uint32_t each. */
  smalti_plane normals; /**< Three floats each, in eye space. */
} smalti_target;

/* ---- Rendering ---- */

/** The instruction sets that the kernels are built for. */
enum { SMALTI_ISA_BEST, SMALTI_ISA_SSE2, SMALTI_ISA_AVX2, SMALTI_ISA_AVX512, SMALTI_ISA_NEON };

/** How a renderer works. */
typedef struct smalti_renderer_options {
  size_t size;
  /** The most threads to use. 0 takes what the caller's oneTBB arena, the affinity mask and the cgroup quota allow;
   *  1 does everything on the calling thread. Pictures do not depend on it. */
  int32_t threads;
  int32_t isa;       /**< A SMALTI_ISA_ constant. */
  size_t bin_budget; /**< Bytes for sorting geometry into screen tiles; 0 for the default. */
} smalti_renderer_options;

/** What one render did: submitted = non_finite + culled + drawn primitives, and wall-clock times. */
typedef struct smalti_frame_statistics {
  size_t size;
  uint64_t submitted, non_finite, culled, drawn;
  double prepare_ms, geometry_ms, tiles_ms;
  uint64_t scratch_bytes; /**< What the renderer holds for the next frame. */
} smalti_frame_statistics;

/** Draws frames. */
typedef struct smalti_renderer smalti_renderer;

/** Makes a renderer. Fails with SMALTI_UNSUPPORTED if the CPU lacks `isa`. */
SMALTI_API smalti_status smalti_create_renderer(const smalti_renderer_options* options, smalti_renderer** renderer);
SMALTI_API void smalti_destroy_renderer(smalti_renderer* renderer);

/** Draws `draws` as if one after another, and returns when `target` is complete. No pointer is kept. `statistics` is
 *  null, or has its `size` set. Invalid input is refused before anything is written. After a shader has failed, the
 *  target is partly drawn and the renderer can be used again. The calling thread needs 256 KiB of free stack. */
SMALTI_API smalti_status smalti_render(smalti_renderer* renderer, const smalti_draw_list* draws,
                                       const smalti_pass* pass, const smalti_target* target,
                                       smalti_frame_statistics* statistics);

#ifdef __cplusplus
}
#endif

#endif
