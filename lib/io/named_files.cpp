// Readers look up every name through LoadContext::files, which remembers what it finds. So reading a model lists its
// files, in any format. A format may have a lister here instead, which is quicker and also looks up what its reader has
// no use for.

#include "io/named_files.hpp"

#include <algorithm>
#include <array>

#include "io/common/file_limits.hpp"
#include "io/model_formats.hpp"
#include "io/off/off.hpp"
#include "io/points/points.hpp"
#include "io/threemf/threemf.hpp"

namespace smalti::io {
namespace {

struct FileLister {
  Reader reader;
  void (*list)(const InputFile&, LoadContext&) = nullptr;  ///< Null for a format that cannot name files.
};

constexpr std::array file_listers{
    FileLister{read_gltf, list_gltf_files},
    FileLister{read_obj, list_obj_files},
    FileLister{read_ply, list_ply_files},
    FileLister{read_with_assimp, list_files_with_assimp},
    FileLister{read_stl},
    FileLister{read_3mf},
    FileLister{read_off},
    FileLister{read_pcd},
    FileLister{read_point_table},
};

void look_up_names(LoadContext& context) {
  const InputFile file(context.path);
  limits::file_size.check(file.size());
  context.count_stored(file.size());
  const Reader reader = choose_reader(file);
  const auto* const lister = std::ranges::find(file_listers, reader, &FileLister::reader);
  if (lister == file_listers.end()) {
    reader(file, context);
  } else if (lister->list != nullptr) {
    lister->list(file, context);
  }
}

}  // namespace

std::set<std::filesystem::path> named_files(const std::filesystem::path& model) {
  LoadContext context(model, {.threads = 1});
  try {
    look_up_names(context);
  } catch (const Error&) {  // NOLINT(bugprone-empty-catch): loading the model reports the fault.
  }
  return context.files.found();
}

}  // namespace smalti::io
