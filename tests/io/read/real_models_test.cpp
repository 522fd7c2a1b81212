#include <cstdlib>
#include <set>

#include <smalti/picture.hpp>

#include "io/common/ascii.hpp"
#include "model_files.hpp"

namespace smalti::test {
namespace {

// SMALTI_MODELS names a folder of files from other people's exporters, all of them valid.
TEST(RealModels, EachHasSomethingToDraw) {
  const char* const models = std::getenv("SMALTI_MODELS");
  if (models == nullptr) {
    GTEST_SKIP() << "SMALTI_MODELS is not set";
  }
  const std::set<std::string> extensions{".3mf", ".glb", ".gltf", ".obj", ".off", ".ply", ".stl"};
  int count = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(models)) {
    if (!extensions.contains(io::lower_case(entry.path().extension().string()))) {
      continue;
    }
    try {
      const Measures measures = PreparedScene(load_model(entry.path()).scene).measures();
      EXPECT_GT(measures.triangles + measures.lines + measures.points, measures.non_finite) << entry.path();
      ++count;
    } catch (const Error& error) {
      EXPECT_THAT(error.what(), HasSubstr("is a beam lattice, and has no mesh"));
    }
  }
  EXPECT_GT(count, 0);
}

}  // namespace
}  // namespace smalti::test
