#include "reference/mesa_renderer.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include <smalti/projection.hpp>

namespace smalti::test {
namespace {

// Nearly all of these tests' time goes to llvmpipe compiling code for each combination of states.
[[maybe_unused]] const bool compiles_quickly = setenv("GALLIVM_PERF", "nopt", 0) == 0 &&
                                               setenv("LP_NUM_THREADS", "0", 0) == 0 &&
                                               setenv("MESA_SHADER_CACHE_DIR", SMALTI_SHADER_CACHE, 0) == 0;

// The fixed vertex stage takes the absolute distance for fog, which is wrong for a vertex behind the eye.
constexpr const char* vertex_source = R"(#version 120
varying vec3 normal;
void main() {
  gl_Position = ftransform();
  gl_ClipVertex = gl_ModelViewMatrix * gl_Vertex;
  gl_FogFragCoord = -gl_ClipVertex.z;
  gl_FrontColor = gl_Color;
  gl_TexCoord[0] = gl_MultiTexCoord0;
  normal = gl_NormalMatrix * gl_Normal;
})";

constexpr const char* lambert_source = R"(#version 120
uniform sampler2D base_map;
uniform bool textured;
uniform int fog_mode;
varying vec3 normal;
void main() {
  vec4 base = textured ? gl_Color * texture2D(base_map, gl_TexCoord[0].xy) : gl_Color;
  float cosine = dot(normalize(gl_FrontFacing ? normal : -normal), normalize(gl_LightSource[0].position.xyz));
  vec3 lit = base.rgb * (gl_LightModel.ambient.rgb + gl_LightSource[0].diffuse.rgb * max(cosine, 0.0));
  float depth = gl_Fog.density * gl_FogFragCoord;
  vec4 clear = vec4(1.0, (gl_Fog.end - gl_FogFragCoord) * gl_Fog.scale, exp(-depth), exp(-depth * depth));
  gl_FragColor = vec4(mix(gl_Fog.color.rgb, min(lit, 1.0), clamp(clear[fog_mode], 0.0, 1.0)), base.a);
})";

// OpenGL's name for an enumerator, from a list in the order of its declaration.
template <class Enum>
GLenum gl_name(Enum value, std::initializer_list<GLenum> names) {
  return names.begin()[static_cast<int>(value)];
}

GLenum gl_name(Compare compare) {
  return gl_name(compare, {GL_NEVER, GL_LESS, GL_EQUAL, GL_LEQUAL, GL_GREATER, GL_NOTEQUAL, GL_GEQUAL, GL_ALWAYS});
}

GLenum gl_name(StencilOperation operation) {
  return gl_name(operation, {GL_KEEP, GL_ZERO, GL_REPLACE, GL_INCR, GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP});
}

GLenum gl_name(BlendFactor factor) {
  return gl_name(factor,
                 {GL_ZERO, GL_ONE, GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_DST_COLOR, GL_ONE_MINUS_DST_COLOR,
                  GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_DST_ALPHA, GL_ONE_MINUS_DST_ALPHA, GL_CONSTANT_COLOR,
                  GL_ONE_MINUS_CONSTANT_COLOR, GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA, GL_SRC_ALPHA_SATURATE});
}

GLenum gl_name(BlendEquation equation) {
  return gl_name(equation, {GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX});
}

GLenum gl_name(Wrap wrap) { return gl_name(wrap, {GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT}); }

void enable(GLenum capability, bool on) { (on ? glEnable : glDisable)(capability); }
GLboolean gl_bool(bool value) { return value ? GL_TRUE : GL_FALSE; }

bool mirrors(const Mat4& model) {
  const auto axis = [&](std::size_t i) { return Vec3{model.columns[i].x, model.columns[i].y, model.columns[i].z}; };
  return dot(axis(0), cross(axis(1), axis(2))) < 0;
}

void set_stencil(GLenum face, const Stencil& stencil) {
  glStencilFuncSeparate(face, gl_name(stencil.compare), stencil.reference, stencil.read_mask);
  glStencilMaskSeparate(face, stencil.write_mask);
  glStencilOpSeparate(face, gl_name(stencil.on_fail), gl_name(stencil.on_depth_fail), gl_name(stencil.on_pass));
}

void set_fragment_operations(const RasterState& state) {
  enable(GL_DEPTH_TEST, state.depth_test);
  glDepthFunc(gl_name(state.depth_compare));
  glDepthMask(gl_bool(state.depth_write));
  enable(GL_STENCIL_TEST, state.stencil != Stencil{} || state.back_stencil);
  set_stencil(GL_FRONT, state.stencil);
  set_stencil(GL_BACK, state.back_stencil.value_or(state.stencil));
  const auto& [color, alpha, constant] = state.blend;
  enable(GL_BLEND, state.blend != Blend{});
  glBlendFuncSeparate(gl_name(color.source), gl_name(color.destination), gl_name(alpha.source),
                      gl_name(alpha.destination));
  glBlendEquationSeparate(gl_name(color.equation), gl_name(alpha.equation));
  glBlendColor(constant.r, constant.g, constant.b, constant.a);
  const ColorMask& mask = state.color_mask;
  glColorMask(gl_bool(mask.red), gl_bool(mask.green), gl_bool(mask.blue), gl_bool(mask.alpha));
}

// Smalti also keeps wide lines and points inside the viewport, which OpenGL leaves to the scissor.
void set_scissor(const std::optional<Rect>& scissor, const Viewport& viewport) {
  const Rect area = scissor.value_or(Rect{0, 0, max_image_size, max_image_size});
  const int left = std::max(area.x, viewport.x);
  const int top = std::max(area.y, viewport.y);
  glEnable(GL_SCISSOR_TEST);
  glScissor(left, top, std::max(std::min(area.x + area.width, viewport.x + viewport.width) - left, 0),
            std::max(std::min(area.y + area.height, viewport.y + viewport.height) - top, 0));
}

// The clip planes are in the world, so the model-view matrix must be the view alone.
void set_rasterization(const RasterState& state, Topology topology) {
  enable(GL_CULL_FACE, state.cull != Cull::none);
  glCullFace(gl_name(state.cull, {GL_BACK, GL_BACK, GL_FRONT, GL_FRONT_AND_BACK}));
  glPolygonMode(GL_FRONT_AND_BACK, gl_name(state.polygon_mode, {GL_FILL, GL_LINE, GL_POINT}));
  for (const GLenum mode :
       std::array<GLenum, 3>{GL_POLYGON_OFFSET_FILL, GL_POLYGON_OFFSET_LINE, GL_POLYGON_OFFSET_POINT}) {
    enable(mode, state.polygon_offset != PolygonOffset{});
  }
  glPolygonOffset(state.polygon_offset.factor, state.polygon_offset.units);
  glPointSize(state.point_size);
  glLineWidth(state.line_width);
  // With stipple on, Mesa offsets even filled triangles by another route, which clamps depth at their corners.
  enable(GL_LINE_STIPPLE, state.dashes.pattern != 0xFFFF && topology > Topology::triangle_fan);
  glLineStipple(state.dashes.pixels_per_bit, state.dashes.pattern);
  GLenum name = GL_CLIP_PLANE0;
  for (const Vec4& plane : state.clip_planes) {
    enable(name, plane != Vec4{});
    glClipPlane(name++, std::array<double, 4>{plane.x, plane.y, plane.z, plane.w}.data());
  }
}

// Likewise for the lights.
void set_lights(const Lighting& lighting) {
  glLightModelfv(GL_LIGHT_MODEL_AMBIENT, &lighting.ambient.r);
  for (GLenum index = 0; index < 8; ++index) {
    const GLenum name = GL_LIGHT0 + index;
    enable(name, index < lighting.lights.size());
    if (index < lighting.lights.size()) {
      const Light& light = lighting.lights[index];
      const bool distant = light.kind == LightKind::directional;
      const Vec3 place = distant ? -light.direction : light.position;
      glLightfv(name, GL_POSITION, std::array{place.x, place.y, place.z, distant ? 0.0F : 1.0F}.data());
      glLightfv(name, GL_DIFFUSE, &light.color.r);
      glLightfv(name, GL_SPECULAR, &light.color.r);
      glLightf(name, GL_CONSTANT_ATTENUATION, distant ? 1 : 0);
      glLightf(name, GL_QUADRATIC_ATTENUATION, distant ? 0 : 1);
    }
  }
}

void set_fog(const Fog& fog) {
  glFogi(GL_FOG_MODE, static_cast<GLint>(gl_name(fog.mode, {GL_LINEAR, GL_LINEAR, GL_EXP, GL_EXP2})));
  glFogfv(GL_FOG_COLOR, &fog.color.r);
  glFogf(GL_FOG_START, fog.start);
  glFogf(GL_FOG_END, fog.end);
  glFogf(GL_FOG_DENSITY, fog.density);
}

void set_texture(const TestDraw& draw) {
  const Sampler& sampler = draw.material.base_map.sampler;
  const auto set = [](GLenum parameter, GLenum value) {
    glTexParameteri(GL_TEXTURE_2D, parameter, static_cast<GLint>(value));
  };
  // llvmpipe filters plain bytes with only 8 bits of precision, and floats in full.
  glTexImage2D(GL_TEXTURE_2D, 0, draw.texture_format == Format::rgba8_srgb ? GL_SRGB8_ALPHA8 : GL_RGBA32F,
               draw.texture.width, draw.texture.height, 0, GL_RGBA, GL_UNSIGNED_BYTE, draw.texture.values.data());
  if (sampler.mip != MipFilter::none) {
    glGenerateMipmap(GL_TEXTURE_2D);
  }
  set(GL_TEXTURE_MAG_FILTER, gl_name(sampler.magnify, {GL_NEAREST, GL_LINEAR}));
  set(GL_TEXTURE_MIN_FILTER,
      sampler.minify == Filter::linear
          ? gl_name(sampler.mip, {GL_LINEAR, GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_LINEAR})
          : gl_name(sampler.mip, {GL_NEAREST, GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST_MIPMAP_LINEAR}));
  set(GL_TEXTURE_WRAP_S, gl_name(sampler.wrap_u));
  set(GL_TEXTURE_WRAP_T, gl_name(sampler.wrap_v));
}

void submit(const Shape& shape, Color base) {
  glBegin(gl_name(shape.topology, {GL_TRIANGLES, GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN, GL_LINES, GL_LINE_STRIP,
                                   GL_LINE_LOOP, GL_POINTS}));
  const std::size_t count = shape.indices.empty() ? shape.positions.size() : shape.indices.size();
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t vertex = shape.indices.empty() ? i : shape.indices[i];
    const Color tint = shape.colors.empty() ? Color{1, 1, 1} : shape.colors[vertex];
    glColor4f(base.r * tint.r, base.g * tint.g, base.b * tint.b, base.a * tint.a);
    if (!shape.normals.empty()) {
      glNormal3fv(&shape.normals[vertex].x);
    }
    if (!shape.uvs.empty()) {
      glTexCoord2fv(&shape.uvs[vertex].x);
    }
    glVertex3fv(&shape.positions[vertex].x);
  }
  glEnd();
}

Bitmap rounded(const Buffer<Color>& colors, Format format) {
  const auto code = [](double value) { return static_cast<std::uint8_t>(std::lround(255 * value)); };
  const auto encode = [&](float value) { return code(format == Format::rgba8_srgb ? encode_srgb(value) : value); };
  Bitmap bitmap(colors.width, colors.height);
  std::transform(colors.values.begin(), colors.values.end(), bitmap.values.begin(), [&](Color color) {
    return Rgba8{encode(color.r), encode(color.g), encode(color.b), code(color.a)};
  });
  return bitmap;
}

}  // namespace

MesaRenderer::MesaRenderer()
    : unlit_(link_program(vertex_source, "")), lambert_(link_program(vertex_source, lambert_source)) {
  glEnable(GL_NORMALIZE);
  glEnable(GL_COLOR_MATERIAL);
  glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
  // Points are squares of any size, as in the core profile.
  glEnable(GL_POINT_SPRITE);
}

Frame MesaRenderer::render(const TestScene& scene, GLenum color_format) const {
  const Pass& pass = scene.pass;
  const MesaFramebuffer framebuffer(scene.width, scene.height, {color_format, true, pass.msaa});
  set_fragment_operations({});
  glDisable(GL_SCISSOR_TEST);
  const Color clear = pass.clear_color.value();
  glClearColor(clear.r, clear.g, clear.b, clear.a);
  glClearDepth(pass.clear_depth.value());
  glClearStencil(pass.clear_stencil.value());
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);

  glClipControl(GL_LOWER_LEFT, gl_name(pass.camera.clip_depth, {GL_NEGATIVE_ONE_TO_ONE, GL_ZERO_TO_ONE}));
  glMatrixMode(GL_PROJECTION);
  glLoadIdentity();
  glScalef(1, -1, 1);
  glMultMatrixf(&pass.camera.projection.columns[0].x);
  glMatrixMode(GL_MODELVIEW);
  set_fog(pass.fog);
  for (const TestDraw& each : scene.draws) {
    draw(each, scene);
  }

  Frame frame(scene.width, scene.height);
  frame.color = color_format == GL_RGBA16 ? rounded(framebuffer.float_color(), scene.format) : framebuffer.color();
  if (pass.msaa == 1) {
    frame.depth = framebuffer.depth();
    frame.stencil = framebuffer.stencil();
  }
  return frame;
}

void MesaRenderer::draw(const TestDraw& draw, const TestScene& scene) const {
  const Viewport viewport = scene.pass.viewport.value_or(Viewport{0, 0, scene.width, scene.height});
  glViewport(viewport.x, viewport.y, viewport.width, viewport.height);
  glDepthRange(viewport.near_depth, viewport.far_depth);
  set_scissor(draw.state.scissor, viewport);
  set_fragment_operations(draw.state);
  glLoadMatrixf(&scene.pass.camera.view.columns[0].x);
  set_rasterization(draw.state, draw.shape.topology);
  set_lights(scene.pass.lighting);
  glMultMatrixf(&draw.model.columns[0].x);
  glFrontFace(mirrors(draw.model) ? GL_CCW : GL_CW);
  const bool textured = !draw.texture.values.empty();
  if (textured) {
    set_texture(draw);
  }
  set_shading(draw.material, scene.pass, textured);
  submit(draw.shape, draw.material.base_color);
}

void MesaRenderer::set_shading(const Material& material, const Pass& pass, bool textured) const {
  const FogMode fog = material.fogged ? pass.fog.mode : FogMode::none;
  enable(GL_FOG, fog != FogMode::none);
  enable(GL_TEXTURE_2D, textured);
  enable(GL_ALPHA_TEST, material.alpha_cutoff > 0);
  glAlphaFunc(GL_GEQUAL, material.alpha_cutoff);
  enable(GL_LIGHTING, material.shading == Shading::gouraud);
  if (material.shading == Shading::gouraud) {
    glUseProgram(0);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, gl_bool(material.two_sided));
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, gl_bool(is_perspective(pass.camera.projection)));
    glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, &material.specular.r);
    glMaterialfv(GL_FRONT_AND_BACK, GL_EMISSION, &material.emissive.r);
    glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, material.shininess);
  } else if (material.shading == Shading::lambert) {
    glUseProgram(lambert_);
    glUniform1i(glGetUniformLocation(lambert_, "textured"), gl_bool(textured));
    glUniform1i(glGetUniformLocation(lambert_, "fog_mode"), static_cast<GLint>(fog));
  } else {
    glUseProgram(unlit_);
  }
}

}  // namespace smalti::test
