#pragma once

#include <array>
#include <cstdint>
#include <string>

#include <GL/gl.h>
#include <GL/glext.h>
#include <GL/glu.h>

#include "support/buffer.hpp"

namespace smalti::test {

/// An OpenGL compatibility context on Mesa's llvmpipe, current on this thread while it lives. It needs no display.
/// llvmpipe reads LP_NUM_THREADS when a process makes its first one. Throws std::runtime_error if there is no llvmpipe.
class MesaContext {
 public:
  MesaContext();
  MesaContext(const MesaContext&) = delete;
  MesaContext& operator=(const MesaContext&) = delete;
  ~MesaContext();

  /// The renderer and its version, such as "llvmpipe (LLVM 15.0.6, 256 bits), 4.5 (Compatibility Profile) Mesa 22.3.6".
  const std::string& description() const { return description_; }

 private:
  void* display_ = nullptr;
  void* context_ = nullptr;
  std::string description_;
};

/// What a MesaFramebuffer holds.
struct MesaFormat {
  GLenum color = GL_SRGB8_ALPHA8;
  bool stencil = false;  ///< Besides float depth.
  int samples = 1;
};

/// A framebuffer object of the current context. Buffers are read in memory order, so OpenGL's y = 0 is row 0: negate
/// clip y and swap the winding to get Smalti's picture and fill rule.
class MesaFramebuffer {
 public:
  /// Also binds it.
  MesaFramebuffer(int width, int height, const MesaFormat& format = {});
  MesaFramebuffer(const MesaFramebuffer&) = delete;
  MesaFramebuffer& operator=(const MesaFramebuffer&) = delete;
  ~MesaFramebuffer();

  /// Makes it the target, with the viewport over all of it and sRGB encoding on.
  void bind() const;

  /// The stored colours; with several samples, their mean.
  Bitmap color() const;
  Buffer<Color> float_color() const;

  /// These need a single sample.
  Buffer<float> depth() const;
  Buffer<std::uint8_t> stencil() const;

 private:
  template <class Value>
  Buffer<Value> read(GLenum channels, GLenum type) const;

  int width_;
  int height_;
  MesaFormat format_;
  GLuint framebuffer_ = 0;
  std::array<GLuint, 2> renderbuffers_{};
};

/// Compiles and links GLSL; an empty `fragment_source` leaves the fixed stage. Throws std::runtime_error with the log.
GLuint link_program(const std::string& vertex_source, const std::string& fragment_source);

}  // namespace smalti::test
