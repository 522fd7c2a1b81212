#include <cstdio>
#include <exception>
#include <string_view>

#include "comparisons.hpp"

int main(int argc, char** argv) {
  const std::string_view only = argc == 2 ? argv[1] : "";
  if (argc > 2 || (argc == 2 && only != "imgui" && only != "shader")) {
    std::fputs("Usage: smalti_bench_embedding [imgui|shader]\n", stderr);
    return 2;
  }
  try {
    if (only != "shader") {
      smalti::bench::compare_imgui_with_llvmpipe();
    }
    if (only != "imgui") {
      smalti::bench::compare_callback_with_built_in_lambert();
    }
  } catch (const std::exception& error) {
    std::fprintf(stderr, "smalti_bench_embedding: %s\n", error.what());
    return 1;
  }
}
