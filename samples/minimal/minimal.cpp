// Draws a lit tetrahedron into memory, and saves it as minimal.pam.

#include <cstdint>
#include <fstream>
#include <vector>

#include <smalti/smalti.hpp>

int main() {
  const std::vector<smalti::Vec3> positions{{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}};
  const std::vector<std::uint32_t> indices{0, 1, 2, 0, 3, 1, 0, 2, 3, 1, 3, 2};
  const smalti::Mesh mesh({.positions = positions, .indices = indices});

  smalti::DrawList draws;
  draws.add(mesh, smalti::rotation_y(smalti::degrees(-30)), {.base_color = {0.8F, 0.3F, 0.2F}});

  const smalti::Camera camera{.view = smalti::look_at({0, 2, 5}, {0, 0, 0}),
                              .projection = smalti::perspective(smalti::degrees(45), 640.0F / 480, 0.1F, 100)};

  std::vector<char> pixels(640 * 480 * 4);
  smalti::Renderer renderer;
  renderer.render(draws, {.camera = camera}, {.color = {pixels.data(), 640, 480}});

  std::ofstream file("minimal.pam", std::ios::binary);
  file << "P7\nWIDTH 640\nHEIGHT 480\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n";
  return file.write(pixels.data(), std::ssize(pixels)).flush() ? 0 : 1;
}
