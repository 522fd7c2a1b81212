#include "support/mesa.hpp"

#include <cstdlib>
#include <optional>
#include <stdexcept>

#include <EGL/egl.h>
#include <EGL/eglext.h>

namespace smalti::test {
namespace {

void require(bool condition, const std::string& fault) {
  if (!condition) {
    throw std::runtime_error("Mesa: " + fault);
  }
}

// The display stays open: closing it unloads the driver, which is slow and leaves sanitizers without its symbols.
EGLDisplay software_display() {
  setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
  setenv("GALLIUM_DRIVER", "llvmpipe", 1);
  EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr);
  require(display != EGL_NO_DISPLAY && eglInitialize(display, nullptr, nullptr) == EGL_TRUE,
          "no surfaceless EGL display");
  return display;
}

std::string gl_string(GLenum name) { return reinterpret_cast<const char*>(glGetString(name)); }

void attach_shader(GLuint program, GLenum stage, const std::string& source) {
  const GLuint shader = glCreateShader(stage);
  const char* text = source.c_str();
  glShaderSource(shader, 1, &text, nullptr);
  glCompileShader(shader);
  GLint compiled = GL_FALSE;
  glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
  std::array<char, 4096> log{};
  glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
  require(compiled == GL_TRUE, log.data());
  glAttachShader(program, shader);
  glDeleteShader(shader);
}

}  // namespace

MesaContext::MesaContext() : display_(software_display()) {
  eglBindAPI(EGL_OPENGL_API);
  context_ = eglCreateContext(display_, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, nullptr);
  require(context_ != EGL_NO_CONTEXT && eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) == EGL_TRUE,
          "no OpenGL context");
  description_ = gl_string(GL_RENDERER) + ", " + gl_string(GL_VERSION);
  require(description_.starts_with("llvmpipe"), "the renderer is not llvmpipe but " + description_);
}

MesaContext::~MesaContext() {
  eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
  eglDestroyContext(display_, context_);
}

MesaFramebuffer::MesaFramebuffer(int width, int height, const MesaFormat& format)
    : width_(width), height_(height), format_(format) {
  glGenFramebuffers(1, &framebuffer_);
  glGenRenderbuffers(2, renderbuffers_.data());
  bind();
  const auto attach = [&](GLuint renderbuffer, GLenum storage, GLenum attachment) {
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, format.samples > 1 ? format.samples : 0, storage, width, height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
  };
  attach(renderbuffers_[0], format.color, GL_COLOR_ATTACHMENT0);
  if (format.stencil) {
    attach(renderbuffers_[1], GL_DEPTH32F_STENCIL8, GL_DEPTH_STENCIL_ATTACHMENT);
  } else {
    attach(renderbuffers_[1], GL_DEPTH_COMPONENT32F, GL_DEPTH_ATTACHMENT);
  }
  require(glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE, "the framebuffer is incomplete");
}

MesaFramebuffer::~MesaFramebuffer() {
  glDeleteFramebuffers(1, &framebuffer_);
  glDeleteRenderbuffers(2, renderbuffers_.data());
}

void MesaFramebuffer::bind() const {
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
  glViewport(0, 0, width_, height_);
  glEnable(GL_FRAMEBUFFER_SRGB);
}

template <class Value>
Buffer<Value> MesaFramebuffer::read(GLenum channels, GLenum type) const {
  bind();
  std::optional<MesaFramebuffer> resolved;
  if (format_.samples > 1) {
    resolved.emplace(width_, height_, MesaFormat{.color = format_.color});
    glDisable(GL_SCISSOR_TEST);
    glBlitNamedFramebuffer(framebuffer_, resolved->framebuffer_, 0, 0, width_, height_, 0, 0, width_, height_,
                           GL_COLOR_BUFFER_BIT, GL_NEAREST);
  }
  Buffer<Value> buffer(width_, height_);
  glPixelStorei(GL_PACK_ALIGNMENT, 1);
  glReadPixels(0, 0, width_, height_, channels, type, buffer.values.data());
  const GLenum error = glGetError();
  require(error == GL_NO_ERROR, "OpenGL error " + std::to_string(error));
  bind();
  return buffer;
}

Bitmap MesaFramebuffer::color() const { return read<Rgba8>(GL_RGBA, GL_UNSIGNED_BYTE); }
Buffer<Color> MesaFramebuffer::float_color() const { return read<Color>(GL_RGBA, GL_FLOAT); }
Buffer<float> MesaFramebuffer::depth() const { return read<float>(GL_DEPTH_COMPONENT, GL_FLOAT); }
Buffer<std::uint8_t> MesaFramebuffer::stencil() const { return read<std::uint8_t>(GL_STENCIL_INDEX, GL_UNSIGNED_BYTE); }

GLuint link_program(const std::string& vertex_source, const std::string& fragment_source) {
  const GLuint program = glCreateProgram();
  attach_shader(program, GL_VERTEX_SHADER, vertex_source);
  if (!fragment_source.empty()) {
    attach_shader(program, GL_FRAGMENT_SHADER, fragment_source);
  }
  glLinkProgram(program);
  GLint linked = GL_FALSE;
  glGetProgramiv(program, GL_LINK_STATUS, &linked);
  std::array<char, 4096> log{};
  glGetProgramInfoLog(program, log.size(), nullptr, log.data());
  require(linked == GL_TRUE, log.data());
  return program;
}

}  // namespace smalti::test
