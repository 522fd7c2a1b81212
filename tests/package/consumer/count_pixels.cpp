// Prints how many pixels a model covers in a small picture, or catches the library's exception and prints that.

#include <algorithm>
#include <cstdint>
#include <iostream>
#include <vector>

#include <smalti/error.hpp>
#include <smalti/load.hpp>
#include <smalti/picture.hpp>

int main(int /*argc*/, char** argv) {
  try {
    const smalti::PreparedScene scene(smalti::load_model(argv[1]).scene);
    std::vector<std::uint32_t> ids(100 * 100);
    smalti::SceneRenderer().render(
        scene, {.view = {.azimuth = 0, .projection = smalti::Projection::orthographic, .extent = 5}},
        {.ids = {ids.data(), 100, 100}});
    std::cout << std::count(ids.begin(), ids.end(), 1) << '\n';
  } catch (const smalti::Error& error) {
    std::cout << "caught: " << error.what() << '\n';
  }
}
