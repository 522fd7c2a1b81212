#pragma once

#include <string>

#include <smalti/picture.hpp>

namespace viewer {

/// What the user chooses in the panel.
struct Settings {
  smalti::Projection projection = smalti::Projection::perspective;
  smalti::Look look{};
  bool playing = false;
};

/// What the panel tells.
struct Status {
  std::string model{};
  std::string selection{};
  std::string message{};  ///< A warning or an error.
  bool animated = false;
  smalti::FrameStatistics frame{};
};

/// Lays out the panel in the current ImGui frame. Returns whether the user asked to frame the model again.
bool show_panel(Settings& settings, const Status& status, const smalti::Renderer& renderer);

}  // namespace viewer
