// Writes the manual page during the build.

#include <fstream>

#include "command/commands.hpp"

int main(int count, char** words) {
  if (count != 2) {
    return 2;
  }
  std::ofstream file(words[1]);
  file << smalti::command::manual_page() << std::flush;
  return file ? 0 : 1;
}
