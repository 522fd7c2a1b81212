#include "io/assimp/assimp_library.hpp"

#include <algorithm>
#include <filesystem>
#include <mutex>
#include <string>
#include <utility>

#include <assimp/cfileio.h>
#include <assimp/postprocess.h>
#include <dlfcn.h>

#include "io/file.hpp"

namespace smalti::io {
namespace {

AssimpLibrary open_assimp() {
  // The build's own copy comes first, then one wherever this system keeps it.
  const std::filesystem::path path = SMALTI_ASSIMP_LIBRARY;
  void* handle = ::dlopen(path.c_str(), RTLD_LAZY);
  handle = handle != nullptr ? handle : ::dlopen(path.filename().c_str(), RTLD_LAZY);
  const auto bind = [&]<class Function>(Function& function, const char* name) {
    function = handle == nullptr ? nullptr : reinterpret_cast<Function>(::dlsym(handle, name));
    if (function == nullptr) {
      throw Error(ErrorCode::unsupported, "it is not a glTF, OBJ, PLY or STL file, and other formats need " +
                                              path.filename().string() + ", which is not installed");
    }
  };
  AssimpLibrary library{};
  bind(library.import_file, "aiImportFileEx");
  bind(library.release, "aiReleaseImport");
  bind(library.last_error, "aiGetErrorString");
  bind(library.material_floats, "aiGetMaterialFloatArray");
  bind(library.material_integers, "aiGetMaterialIntegerArray");
  bind(library.material_string, "aiGetMaterialString");
  return library;
}

// An InputFile as Assimp wants to see it.
class AssimpFile : public aiFile {
 public:
  static aiFile* open(aiFileIO* /*system*/, const char* name, const char* mode) {
    try {
      return mode[0] == 'r' ? new AssimpFile(name) : nullptr;
    } catch (const Error&) {
      return nullptr;
    }
  }

  static void close(aiFileIO* /*system*/, aiFile* file) { delete static_cast<AssimpFile*>(file); }

 private:
  explicit AssimpFile(const char* name) : aiFile{read, nullptr, tell, size, seek, nullptr, nullptr}, file_(name) {}

  static std::size_t tell(aiFile* file) { return static_cast<AssimpFile*>(file)->offset_; }
  static std::size_t size(aiFile* file) { return static_cast<AssimpFile*>(file)->file_.size(); }

  static std::size_t read(aiFile* file, char* into, std::size_t item_size, std::size_t count) {
    auto& self = *static_cast<AssimpFile*>(file);
    count = item_size == 0 ? 0 : std::min(count, (size(file) - self.offset_) / item_size);
    self.file_.read(self.offset_, {into, count * item_size});
    self.offset_ += count * item_size;
    return count;
  }

  // A negative offset arrives wrapped around, and the sum wraps back.
  static aiReturn seek(aiFile* file, std::size_t offset, aiOrigin origin) {
    const std::size_t from_here_or_end = origin == aiOrigin_CUR ? tell(file) : size(file);
    offset += origin == aiOrigin_SET ? 0 : from_here_or_end;
    if (offset > size(file)) {
      return aiReturn_FAILURE;
    }
    static_cast<AssimpFile*>(file)->offset_ = offset;
    return aiReturn_SUCCESS;
  }

  InputFile file_;
  std::size_t offset_ = 0;
};

}  // namespace

const AssimpLibrary& assimp_library() {
  static const AssimpLibrary library = open_assimp();
  return library;
}

AssimpScene import_with_assimp(Loading& loading) {
  const AssimpLibrary& assimp = assimp_library();
  constexpr unsigned steps = aiProcess_ValidateDataStructure | aiProcess_GenUVCoords | aiProcess_TransformUVCoords;
  aiFileIO files{AssimpFile::open, AssimpFile::close, nullptr};
  // The C interface keeps its last error in one global string.
  static std::mutex one_at_a_time;
  const std::scoped_lock lock(one_at_a_time);
  AssimpScene scene(assimp.import_file(loading.path.c_str(), steps, &files), assimp.release);
  if (scene && scene->mRootNode != nullptr) {
    return scene;
  }
  const std::string message = assimp.last_error();
  if (message.starts_with("No suitable reader")) {
    throw Error(ErrorCode::unsupported, "it is not in any model format that can be read");
  }
  throw malformed(message.substr(0, 500));
}

}  // namespace smalti::io
