#pragma once

#include <string>

#include <smalti/scene.hpp>

#include "support/mesa.hpp"

namespace smalti::bench {

/// GLSL constants that fit the shaders to one kind of draw, so that they do what Smalti does and no more. Lights are
/// directional; either all of them and the sky follow the camera, or none does.
std::string shader_constants(const Surface& surface, const Material& material, const Lighting& lighting);

/// The locations of the shaders' uniforms. The base, metallic-roughness and normal maps are on units 0, 1 and 2.
struct GlProgram {
  GLuint name = 0;
  GLint to_clip = -1;
  GLint to_lighting = -1;
  GLint normal_matrix = -1;  ///< Into the space of the lights.
  GLint base_color = -1;
  GLint metallic_roughness = -1;
};

/// Compiles the shaders with what shader_constants() gave, in the current context.
GlProgram compile_program(const std::string& constants);

}  // namespace smalti::bench
