// Carries frames from one architecture to another, which cannot both run in one process.
//   smalti_frames write FILE     draws random scenes, and saves their frames
//   smalti_frames compare FILE   draws them again, and fails unless they agree as instruction sets must

#include <fstream>
#include <iostream>
#include <string_view>
#include <vector>

#include "frame/fixture.hpp"
#include "support/random_scene.hpp"

namespace smalti::test {
namespace {

std::vector<TestScene> scenes() {
  std::vector<TestScene> result{busy_scene(1), busy_scene(4)};
  for (TestScene& scene : result) {
    for (TestDraw& draw : scene.draws) {
      // Blending shows the order of triangles, which for a thoroughly prepared mesh depends on the architecture.
      if (draw.preparation && draw.state.blend != Blend{}) {
        draw.preparation = Preparation::quick;
      }
    }
  }
  for (int seed = 0; seed < 300; ++seed) {
    result.push_back(random_scene(seed));
  }
  return result;
}

/// Calls `transfer(bytes, size)` for each attachment that is compared.
void transfer_frame(Frame& frame, auto transfer) {
  const auto transfer_plane = [&](auto& values) {
    transfer(reinterpret_cast<char*>(values.data()), static_cast<std::streamsize>(values.size() * sizeof(values[0])));
  };
  transfer_plane(frame.color.values);
  transfer_plane(frame.depth.values);
  transfer_plane(frame.stencil.values);
  transfer_plane(frame.ids.values);
}

bool write_frames(std::ofstream file) {
  Renderer renderer;
  for (const TestScene& scene : scenes()) {
    Frame frame = render(renderer, scene);
    transfer_frame(frame, [&](char* bytes, std::streamsize size) { file.write(bytes, size); });
  }
  return file.flush().good();
}

bool compare_frames(std::ifstream file) {
  Renderer renderer;
  bool all_agree = true;
  for (const TestScene& scene : scenes()) {
    Frame saved(scene.width, scene.height);
    transfer_frame(saved, [&](char* bytes, std::streamsize size) { file.read(bytes, size); });
    if (!file) {
      std::cerr << "the saved frames are missing or cut short\n";
      return false;
    }
    if (const auto same = same_frame(render(renderer, scene), saved, 2); !same) {
      std::cerr << same.message() << '\n' << describe(scene) << '\n';
      all_agree = false;
    }
  }
  return all_agree;
}

}  // namespace
}  // namespace smalti::test

int main(int count, char** words) {
  const std::string_view task = count == 3 ? words[1] : "";
  if (task == "write") {
    return smalti::test::write_frames(std::ofstream(words[2], std::ios::binary)) ? 0 : 1;
  }
  if (task == "compare") {
    return smalti::test::compare_frames(std::ifstream(words[2], std::ios::binary)) ? 0 : 1;
  }
  std::cerr << "usage: smalti_frames write|compare FILE\n";
  return 2;
}
