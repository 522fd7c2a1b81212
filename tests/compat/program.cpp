// A program for release 1.0. It is never edited: see CMakeLists.txt.

#include "program.hpp"

#include <iostream>

int main() {
  try {
    compat::use_cameras();
    compat::use_drawing();
    compat::use_scenes();
    compat::use_types();
  } catch (const std::exception& error) {
    std::cerr << "a program for version 1.0 has broken: " << error.what() << '\n';
    return 1;
  }
}
