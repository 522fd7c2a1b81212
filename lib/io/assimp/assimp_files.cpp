// Finds the files that a model names by having Assimp import it, in a child process.

#include <span>
#include <sstream>

#include "io/assimp/child_process.hpp"
#include "io/assimp/library.hpp"
#include "io/common/file_limits.hpp"
#include "io/model_formats.hpp"

namespace smalti::io {
namespace {

/// The key of a texture's name is "$tex.file". FBX maps of unknown kinds have keys such as "$raw.Maya|coat|file".
void add_texture_names(const aiMaterial& material, std::vector<std::string>& names) {
  for (const aiMaterialProperty* property : std::span(material.mProperties, material.mNumProperties)) {
    if (property->mType == aiPTI_String && std::string_view(property->mKey.C_Str()).ends_with("file")) {
      aiString name;
      assimp_library().material_string(&material, property->mKey.C_Str(), property->mSemantic, property->mIndex, &name);
      names.emplace_back(name.C_Str());
    }
  }
}

/// The names that a model holds, each ended by a null character. They are absolute or lead from the model's folder.
std::string import_names(const std::filesystem::path& path) {
  std::vector<std::string> names;
  try {
    const aiScene& scene = read_assimp_scene(std::filesystem::absolute(path), &names);
    for (const aiMaterial* material : std::span(scene.mMaterials, scene.mNumMaterials)) {
      add_texture_names(*material, names);
    }
  } catch (const Error&) {  // NOLINT(bugprone-empty-catch): the files opened before the fault still count.
  }
  std::string joined;
  for (const std::string& name : names) {
    joined.append(name).push_back('\0');
  }
  return joined;
}

}  // namespace

void list_files_with_assimp(const InputFile& file, LoadContext& context) {
  assimp_library();
  const platform::ChildLimits child{limits::assimp_memory(file.size()), limits::assimp_seconds(file.size())};
  std::istringstream names(read_in_child_process(child, [&] { return import_names(file.path()); }));
  for (std::string name; std::getline(names, name, '\0');) {
    context.files.find(context.path.parent_path(), name);
  }
}

}  // namespace smalti::io
