#include "viewer.hpp"

#include <array>
#include <cmath>
#include <exception>
#include <utility>

#include <smalti/error.hpp>
#include <smalti/load.hpp>

namespace viewer {
namespace {

/// The index of the pixel where the left button has just been released without a drag, outside the panel.
std::optional<std::size_t> clicked_pixel(int width, int height) {
  const ImGuiIO& io = ImGui::GetIO();
  const ImVec2 drag = ImGui::GetMouseDragDelta(ImGuiMouseButton_Left);
  if (io.WantCaptureMouse || !ImGui::IsMouseReleased(ImGuiMouseButton_Left) || drag.x != 0 || drag.y != 0 ||
      !ImGui::IsMouseHoveringRect({0, 0}, {static_cast<float>(width), static_cast<float>(height)}, false)) {
    return std::nullopt;
  }
  return static_cast<int>(io.MousePos.y) * width + static_cast<int>(io.MousePos.x);
}

/// Mixes orange into the pixels that have `id`.
void highlight(const smalti::Pixels& pixels, const std::vector<std::uint32_t>& ids, std::uint32_t id) {
  const bool blue_first = pixels.format == smalti::Format::bgra8_srgb;
  const std::array<int, 3> orange{blue_first ? 0 : 255, 140, blue_first ? 255 : 0};
  auto next_id = ids.begin();
  for (int y = 0; y < pixels.height; ++y) {
    std::uint8_t* pixel = static_cast<std::uint8_t*>(pixels.data) + y * pixels.pitch;
    for (int x = 0; x < pixels.width; ++x, pixel += 4) {
      if (*next_id++ != id) {
        continue;
      }
      for (std::size_t channel = 0; channel < orange.size(); ++channel) {
        pixel[channel] = static_cast<std::uint8_t>((pixel[channel] + orange[channel]) / 2);
      }
    }
  }
}

}  // namespace

Viewer::Viewer(const std::optional<std::filesystem::path>& path) {
  if (path) {
    load(*path);
  } else {
    show(smalti::demo_scene(), "built-in scene");
  }
}

void Viewer::open(const std::filesystem::path& path) {
  try {
    load(path);
  } catch (const std::exception& error) {
    status_.message = error.what();
  }
}

void Viewer::load(const std::filesystem::path& path) {
  smalti::Model model = smalti::load_model(path);
  show(std::move(model.scene), path.filename().string());
  if (!model.warnings.empty()) {
    status_.message = model.warnings.front();
  }
}

void Viewer::show(smalti::Scene scene, const std::string& name) {
  smalti::PreparedScene prepared(std::move(scene));
  const smalti::Measures measures = prepared.measures();
  if (measures.triangles + measures.lines + measures.points == measures.non_finite) {
    throw smalti::Error(smalti::ErrorCode::malformed_file, name + ": there is nothing to draw");
  }
  scene_ = std::move(prepared);
  status_ = {.model = name, .animated = !scene_->scene().animations.empty()};
  time_ = 0;
  selected_id_ = 0;
  reframe();
}

void Viewer::draw_frame(const smalti::Pixels& pixels) {
  if (!navigation_ || navigation_->view().projection != settings_.projection) {
    navigation_.emplace(*scene_, settings_.projection, pixels.width, pixels.height);
  }
  ImGui::GetIO().DisplaySize = {static_cast<float>(pixels.width), static_cast<float>(pixels.height)};
  ImGui::NewFrame();
  navigate(static_cast<float>(pixels.height));
  if (is_playing()) {
    time_ += ImGui::GetIO().DeltaTime;
  }
  try {
    draw_model(pixels);
  } catch (const smalti::Error& error) {
    status_.message = error.what();  // Some settings have no meaning together.
    settings_ = {};
  }
  if (show_panel(settings_, status_, renderer_.renderer())) {
    reframe();
  }
  ImGui::Render();
  backend_.render(renderer_.renderer(), *ImGui::GetDrawData(), pixels);
}

std::string Viewer::title() const {
  return "Smalti - " + status_.model + (status_.selection.empty() ? "" : " - " + status_.selection);
}

void Viewer::navigate(float window_height) {
  const ImGuiIO& io = ImGui::GetIO();
  if (io.WantCaptureMouse) {
    return;
  }
  const smalti::Vec2 drag{io.MouseDelta.x / window_height, io.MouseDelta.y / window_height};
  if (ImGui::IsMouseDragging(ImGuiMouseButton_Left)) {
    navigation_->orbit(drag);
  } else if (ImGui::IsMouseDragging(ImGuiMouseButton_Right) || ImGui::IsMouseDragging(ImGuiMouseButton_Middle)) {
    navigation_->pan(drag);
  }
  navigation_->zoom(io.MouseWheel);
}

smalti::Shot Viewer::shot() const {
  smalti::Shot shot{.view = navigation_->view(), .look = settings_.look};
  if (time_ > 0) {
    const double length = smalti::duration(scene_->scene().animations.front());
    shot.moment = smalti::Moment{.time = length > 0 ? std::fmod(time_, length) : 0};
  }
  return shot;
}

void Viewer::draw_model(const smalti::Pixels& pixels) {
  const std::optional<std::size_t> click = clicked_pixel(pixels.width, pixels.height);
  smalti::Picture picture{.color = pixels};
  if (click || selected_id_ != 0) {
    ids_.resize(static_cast<std::size_t>(pixels.width) * static_cast<std::size_t>(pixels.height));
    picture.ids = {ids_.data(), pixels.width, pixels.height};
  }
  status_.frame = renderer_.render(*scene_, shot(), picture);
  if (click) {
    select(ids_[*click]);
  }
  if (selected_id_ != 0) {
    highlight(pixels, ids_, selected_id_);
  }
}

void Viewer::select(std::uint32_t id) {
  selected_id_ = id;
  status_.selection = id == 0 ? "" : "part " + std::to_string(id) + " " + scene_->scene().parts[id - 1].name;
}

}  // namespace viewer
