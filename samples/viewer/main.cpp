// A model viewer that draws straight into the surface of an SDL window, without any graphics driver.

#include <array>
#include <chrono>
#include <iostream>
#include <memory>
#include <stdexcept>
#include <string_view>
#include <thread>
#include <utility>

#include <SDL.h>
#include <imgui.h>

#include "viewer.hpp"

namespace viewer {
namespace {

void check(bool succeeded) {
  if (!succeeded) {
    throw std::runtime_error(SDL_GetError());
  }
}

/// The one place where a window's memory becomes a target.
smalti::Pixels pixels_of(const SDL_Surface& surface) {
  const SDL_PixelFormat& layout = *surface.format;
  if (layout.BytesPerPixel != 4 || layout.Gmask != 0xFF00 || (layout.Rmask | layout.Bmask) != 0xFF00FF) {
    throw std::runtime_error(std::string("the display has the pixel format ") + SDL_GetPixelFormatName(layout.format) +
                             ", but 32-bit RGB or BGR is needed");
  }
  return {surface.pixels, surface.w, surface.h, surface.pitch,
          layout.Bmask == 0xFF ? smalti::Format::bgra8_srgb : smalti::Format::rgba8_srgb};
}

void press_mouse_button(const SDL_MouseButtonEvent& event) {
  if (event.button <= SDL_BUTTON_RIGHT) {
    constexpr std::array<ImGuiMouseButton, 4> buttons{0, ImGuiMouseButton_Left, ImGuiMouseButton_Middle,
                                                      ImGuiMouseButton_Right};
    ImGui::GetIO().MouseDown[buttons[event.button]] = event.state == SDL_PRESSED;
  }
}

void pass_on(const SDL_Event& event, Viewer& viewer) {
  ImGuiIO& io = ImGui::GetIO();
  if (event.type == SDL_MOUSEMOTION) {
    io.MousePos = {static_cast<float>(event.motion.x), static_cast<float>(event.motion.y)};
  } else if (event.type == SDL_MOUSEBUTTONDOWN || event.type == SDL_MOUSEBUTTONUP) {
    press_mouse_button(event.button);
  } else if (event.type == SDL_MOUSEWHEEL) {
    io.MouseWheel += static_cast<float>(event.wheel.y);
  } else if (event.type == SDL_KEYDOWN && event.key.keysym.sym == SDLK_f) {
    viewer.reframe();
  } else if (event.type == SDL_DROPFILE) {
    viewer.open(event.drop.file);
    SDL_free(event.drop.file);
  }
}

enum class Input { none, some, quit };

/// ImGui sees the mouse once a frame, so a button's event gets a frame to itself: no quick click or drag is lost.
Input read_input(Viewer& viewer) {
  SDL_PumpEvents();
  Input input = Input::none;
  for (SDL_Event event; SDL_PeepEvents(&event, 1, SDL_PEEKEVENT, SDL_FIRSTEVENT, SDL_LASTEVENT) == 1;) {
    const bool is_button = event.type == SDL_MOUSEBUTTONDOWN || event.type == SDL_MOUSEBUTTONUP;
    if (is_button && input == Input::some) {
      break;
    }
    SDL_PeepEvents(&event, 1, SDL_GETEVENT, SDL_FIRSTEVENT, SDL_LASTEVENT);
    if (event.type == SDL_QUIT || (event.type == SDL_KEYDOWN && event.key.keysym.sym == SDLK_ESCAPE)) {
      return Input::quit;
    }
    pass_on(event, viewer);
    input = Input::some;
    if (is_button) {
      break;
    }
  }
  return input;
}

void present(SDL_Window* window, Viewer& viewer) {
  const SDL_Surface* surface = SDL_GetWindowSurface(window);
  check(surface != nullptr);
  viewer.draw_frame(pixels_of(*surface));
  check(SDL_UpdateWindowSurface(window) == 0);
  SDL_SetWindowTitle(window, viewer.title().c_str());
}

void run_until_closed(SDL_Window* window, Viewer& viewer) {
  using Clock = std::chrono::steady_clock;
  constexpr int frames_to_settle = 3;  // ImGui lays out a change over the frames that follow it.
  constexpr std::chrono::milliseconds shortest_frame{8};
  Clock::time_point last_frame = Clock::now();
  for (int frames_left = frames_to_settle;; --frames_left) {
    // On X11, SDL_WaitEvent sends the window a message over a second connection. If that arrives after the window has
    // closed, Xlib ends the program with an error.
    while (frames_left == 0 && SDL_PollEvent(nullptr) == 0) {
      std::this_thread::sleep_for(shortest_frame);
    }
    std::this_thread::sleep_until(last_frame + shortest_frame);
    const Input input = read_input(viewer);
    if (input == Input::quit) {
      return;
    }
    if (input == Input::some || frames_left == 0 || viewer.is_playing()) {
      frames_left = frames_to_settle;
    }
    const Clock::time_point now = Clock::now();
    ImGui::GetIO().DeltaTime = std::chrono::duration<float>(now - std::exchange(last_frame, now)).count();
    present(window, viewer);
  }
}

void run(const std::optional<std::filesystem::path>& model) {
  const std::unique_ptr<ImGuiContext, void (*)(ImGuiContext*)> context(ImGui::CreateContext(), ImGui::DestroyContext);
  ImGui::GetIO().IniFilename = nullptr;
  Viewer viewer(model);

  check(SDL_Init(SDL_INIT_VIDEO) == 0);
  const std::string_view driver = SDL_GetCurrentVideoDriver();
  if (driver == "offscreen") {
    throw std::runtime_error("there is no display to open a window on");
  }
  if (driver == "x11") {
    SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");  // Otherwise SDL presents the surface through OpenGL.
  }
  const std::unique_ptr<SDL_Window, void (*)(SDL_Window*)> window(
      SDL_CreateWindow("Smalti", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, 1280, 720, SDL_WINDOW_RESIZABLE),
      SDL_DestroyWindow);
  check(window != nullptr);
  run_until_closed(window.get(), viewer);
}

}  // namespace
}  // namespace viewer

int main(int argc, char** argv) {
  if (argc > 2 || (argc == 2 && argv[1][0] == '-')) {
    std::cerr << "Usage: smalti_viewer [MODEL]\n";
    return 2;
  }
  int status = 0;
  try {
    viewer::run(argc == 2 ? std::optional<std::filesystem::path>(argv[1]) : std::nullopt);
  } catch (const std::exception& error) {
    std::cerr << "smalti_viewer: " << error.what() << '\n';
    status = 1;
  }
  SDL_Quit();
  return status;
}
