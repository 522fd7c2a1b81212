#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <smalti/picture.hpp>

#include "imgui_backend.hpp"
#include "navigation.hpp"
#include "panel.hpp"

namespace viewer {

/// The application, apart from its window. It takes the mouse from the current ImGui context.
class Viewer {
 public:
  /// Shows the model at `path`, or the built-in scene. Throws smalti::Error if the model cannot be read.
  explicit Viewer(const std::optional<std::filesystem::path>& path);

  /// Shows another model. If it cannot be read, the panel says why and the present one stays.
  void open(const std::filesystem::path& path);

  /// Shows the whole model again in the next frame.
  void reframe() { navigation_.reset(); }

  /// Answers the mouse, and draws the model and the panel into `pixels`.
  void draw_frame(const smalti::Pixels& pixels);

  /// Whether frames change without any input.
  [[nodiscard]] bool is_playing() const { return settings_.playing && status_.animated; }

  /// The model, and the part that is picked.
  [[nodiscard]] std::string title() const;

 private:
  void load(const std::filesystem::path& path);
  void show(smalti::Scene scene, const std::string& name);
  void navigate(float window_height);
  [[nodiscard]] smalti::Shot shot() const;
  void draw_model(const smalti::Pixels& pixels);
  void select(std::uint32_t id);

  smalti::SceneRenderer renderer_;
  smalti::ImGuiBackend backend_;
  std::optional<smalti::PreparedScene> scene_;
  std::optional<Navigation> navigation_;
  Settings settings_;
  Status status_;
  double time_ = 0;
  std::uint32_t selected_id_ = 0;
  std::vector<std::uint32_t> ids_;
};

}  // namespace viewer
