// tinygltf is compiled here, under another namespace (see CMakeLists.txt), and not linked as a shared library. Draco's
// library exports its own copy of another version, whose functions would be called in the place of these.

#include <fstream>  // Its writer needs this even without file access.

#define TINYGLTF_IMPLEMENTATION
#include <tiny_gltf.h>
