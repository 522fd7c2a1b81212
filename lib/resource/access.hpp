#pragma once

#include <functional>
#include <utility>

#include <smalti/draw_list.hpp>

#include "resource/texture_source.hpp"

namespace smalti::detail {

struct ShaderSource {
  std::function<void(const Fragments&)> function;
  ShaderOptions options;
};

/// What lies behind the public handles.
struct Access {
  static const std::shared_ptr<const PreparedMesh>& of(const Mesh& mesh) { return mesh.prepared_; }
  static const TextureSource* of(const Texture& texture) { return texture.source_.get(); }
  static void set(Texture& texture, std::shared_ptr<const TextureSource> source) {
    texture.source_ = std::move(source);
  }
  static const ShaderSource* of(const Shader& shader) { return shader.source_.get(); }
  static const DrawStore* of(const DrawList& draws) { return draws.store_.get(); }
};

}  // namespace smalti::detail
