#include "io/assimp/library.hpp"

#include <algorithm>
#include <new>
#include <optional>
#include <utility>

#include <assimp/cfileio.h>
#include <assimp/postprocess.h>

#include "io/assimp/amendments.hpp"
#include "io/common/file.hpp"
#include "io/common/unicode.hpp"
#include "platform/dynamic_library.hpp"

namespace smalti::io {
namespace {

AssimpLibrary open_assimp() {
  const std::filesystem::path path = SMALTI_ASSIMP_LIBRARY;
  const auto bind = [&]<class Function>(Function& function, const char* name) {
    function = reinterpret_cast<Function>(platform::library_symbol(path, name));
    if (function == nullptr) {
      throw Error(ErrorCode::unsupported, "it is in no format that Smalti reads itself, and others need " +
                                              path.filename().string() + ", which is not installed");
    }
  };
  AssimpLibrary library{};
  bind(library.import_file, "aiImportFileEx");
  bind(library.last_error, "aiGetErrorString");
  bind(library.material_floats, "aiGetMaterialFloatArray");
  bind(library.material_integers, "aiGetMaterialIntegerArray");
  bind(library.material_string, "aiGetMaterialString");
  bind(library.major_version, "aiGetVersionMajor");
  bind(library.minor_version, "aiGetVersionMinor");
  return library;
}

// Adapts an InputFile to Assimp's table of file functions.
class AssimpFile : public aiFile {
 public:
  static aiFile* open(aiFileIO* system, const char* name, const char* mode) {
    if (auto* const opened = reinterpret_cast<std::vector<std::string>*>(system->UserData)) {
      opened->emplace_back(name);
    }
    try {
      return mode[0] == 'r' ? new AssimpFile(name) : nullptr;
    } catch (const Error&) {
      return nullptr;
    }
  }

  static void close(aiFileIO* /*system*/, aiFile* file) { delete static_cast<AssimpFile*>(file); }

 private:
  explicit AssimpFile(const char* name) : aiFile{read, nullptr, tell, size, seek, nullptr, nullptr}, file_(name) {
    const std::string head = file_.head(3);
    if (head.starts_with("\xFF\xFE") || head.starts_with("\xFE\xFF") || head == "\xEF\xBB\xBF") {
      text_ = read_text(name);
    }
    if (const Amendment amend = amendment_for(file_)) {
      if (!text_) {
        text_ = file_.head(file_.size());
      }
      amend(*text_);
    }
  }

  static std::size_t tell(aiFile* file) { return static_cast<AssimpFile*>(file)->offset_; }
  static std::size_t size(aiFile* file) {
    const auto& self = *static_cast<AssimpFile*>(file);
    return self.text_ ? self.text_->size() : self.file_.size();
  }

  static std::size_t read(aiFile* file, char* into, std::size_t item_size, std::size_t count) {
    auto& self = *static_cast<AssimpFile*>(file);
    count = item_size == 0 ? 0 : std::min(count, (size(file) - self.offset_) / item_size);
    if (self.text_) {
      self.text_->copy(into, count * item_size, self.offset_);
    } else {
      self.file_.read(self.offset_, {into, count * item_size});
    }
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
  // What Assimp gets in place of a file that is amended, or has a byte-order mark, which few of its readers understand.
  std::optional<std::string> text_;
  std::size_t offset_ = 0;
};

}  // namespace

const AssimpLibrary& assimp_library() {
  static const AssimpLibrary library = open_assimp();
  return library;
}

const aiScene& read_assimp_scene(const std::filesystem::path& path, std::vector<std::string>* opened) {
  constexpr unsigned steps = aiProcess_ValidateDataStructure | aiProcess_GenUVCoords;
  aiFileIO files{AssimpFile::open, AssimpFile::close, reinterpret_cast<aiUserData>(opened)};
  const aiScene* const scene = assimp_library().import_file(path.string().c_str(), steps, &files);
  if (scene != nullptr && scene->mRootNode != nullptr) {
    return *scene;
  }
  const std::string message = assimp_library().last_error();
  if (message.ends_with("bad_alloc")) {
    throw std::bad_alloc();
  }
  if (message.starts_with("No suitable reader")) {
    throw Error(ErrorCode::unsupported, "it is not in any model format that can be read");
  }
  if (message.find("mNumMeshes is 0") != std::string::npos) {
    throw malformed("it holds no mesh that can be read");
  }
  throw malformed(message.substr(0, 500));
}

}  // namespace smalti::io
