#include "platform/dynamic_library.hpp"

#include <dlfcn.h>

namespace smalti::platform {

void* library_symbol(const std::filesystem::path& library, const char* name) {
  void* handle = ::dlopen(library.c_str(), RTLD_LAZY);
  handle = handle != nullptr ? handle : ::dlopen(library.filename().c_str(), RTLD_LAZY);
  return handle != nullptr ? ::dlsym(handle, name) : nullptr;
}

}  // namespace smalti::platform
