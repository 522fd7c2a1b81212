#include "io/assimp/conventions.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <assimp/commonMetaData.h>

#include "base/floats.hpp"

namespace smalti::io {
namespace {

using enum AxisChange;

constexpr std::array<FormatConventions, 26> format_conventions{{
    {.importer = "Collada",
     .axes = in_root,
     .uv_order = UvOrder::turn_last,
     .skinning = Skinning::posed,
     .confuses_opacity = true},
    {.importer = "Autodesk FBX",
     .axes = in_root,
     .uv_order = UvOrder::offset_last,
     .skinning = Skinning::posed_fbx,
     .confuses_opacity = true},
    {.importer = "Direct3D XFile", .axes = mirrored, .skinning = Skinning::posed},
    {.importer = "Extensible 3D", .uv_order = UvOrder::offset_first, .has_repeat_flags = true},
    {.importer = "Drawing Interchange", .axes = in_root, .filler_color = Color{0.6F, 0.6F, 0.6F, 0.6F}},
    {.importer = "Additive manufacturing",
     .up = UpAxis::z,
     .has_repeat_flags = true,
     .filler_color = Color{0, 0, 0, 0}},
    {.importer = "AC3D", .uv_order = UvOrder::offset_last},
    {.importer = "TrueSpace", .up = UpAxis::z, .uv_order = UvOrder::offset_last},
    {.importer = "Industry Foundation", .axes = before_root, .up = UpAxis::z},
    {"Discreet 3DS", in_root},
    {"ASE", in_root},
    {"Quake Mesh", in_root, UpAxis::z},
    {"Quake II Mesh", in_root},
    {"Quake III Mesh", in_root},
    {"Return To Castle", in_root},
    {"Doom 3", in_root},
    {"Inter-Quake", in_root},
    {"LightWave", mirrored},
    {"BlitzBasic", mirrored},
    {"MMD", mirrored},
    {"Unreal", mirrored},
    {"3mf", none, UpAxis::z},
    {"Blender", none, UpAxis::z},
    {"Quake III BSP", none, UpAxis::z},
    {"Terragen", none, UpAxis::z},
    {"3D GameStudio Heightmap", none, UpAxis::z},
}};

// FBX names its up axis. In other formats, it is the direction that the root turns to +y.
Vec3 up_direction(const aiScene& scene, const Mat4& root) {
  const std::int32_t axis = metadata_or(scene.mMetaData, "UpAxis", std::int32_t{-1});
  if (axis < 0) {
    return {root.columns[0].y, root.columns[1].y, root.columns[2].y};
  }
  const float sign = metadata_or(scene.mMetaData, "UpAxisSign", std::int32_t{1}) < 0 ? -1 : 1;
  return {axis == 0 ? sign : 0, axis == 1 ? sign : 0, axis == 2 ? sign : 0};
}

void take_up_direction(Vec3 up, Imported& imported) {
  if (up.z > 0) {
    imported.up = UpAxis::z;
  } else if (up.x != 0 || up.y < 0 || up.z < 0) {
    const std::string sign = up.x + up.y + up.z < 0 ? "-" : "+";
    imported.warnings.push_back("the file has " + sign +
                                (up.x != 0   ? 'x'
                                 : up.y != 0 ? 'y'
                                             : 'z') +
                                " up, but views have +y up unless they are given another direction");
  }
}

// The turn that is undone is the very one that Assimp computes in floats, so that right angles come out exact.
Mat4 without_turn_and_scale(Mat4 root) {
  const float angle = -std::numbers::pi_v<float> / 2;
  const float cosine = std::cos(angle);
  const float sine = std::sin(angle);
  const float unit = length({root.columns[0].x, root.columns[0].y, root.columns[0].z});
  for (Vec4& column : root.columns) {
    const Vec3 given = Vec3{column.x, column.y, column.z} / unit;
    column = {given.x, cosine * given.y + sine * given.z, cosine * given.z - sine * given.y, column.w};
  }
  return root;
}

}  // namespace

FormatConventions conventions_of(const aiScene& scene) {
  const aiString name = metadata_or(scene.mMetaData, AI_METADATA_SOURCE_FORMAT, aiString());
  const auto* const found = std::ranges::find_if(format_conventions, [&](const FormatConventions& format) {
    return std::string_view(name.C_Str()).starts_with(format.importer);
  });
  return found == format_conventions.end() ? FormatConventions{} : *found;
}

void restore_axes(const aiScene& scene, AxisChange change, Imported& imported) {
  Mat4& root = imported.nodes.at(0).matrix;
  if (change == in_root) {
    take_up_direction(up_direction(scene, root), imported);
    root = {};
  } else if (change == before_root) {
    root = without_turn_and_scale(root);
  } else if (change == mirrored) {
    root = scaling({1, 1, -1}) * root;
  }
}

std::array<float, 6> uv_matrix(const aiUVTransform& given, UvOrder order) {
  const Vec3 offset{given.mTranslation.x, given.mTranslation.y, 0};
  const Vec3 factors{given.mScaling.x, given.mScaling.y, 1};
  if (!is_finite(offset) || !is_finite(factors) || !std::isfinite(given.mRotation)) {
    return TextureMap{}.transform;
  }
  const Mat4 move = translation(offset);
  const Mat4 scale = scaling(factors);
  const auto about_middle = [](const Mat4& matrix) {
    return translation({0.5F, 0.5F, 0}) * matrix * translation({-0.5F, -0.5F, 0});
  };
  Mat4 matrix = scale * rotation_z(given.mRotation) * move;
  if (order == UvOrder::about_middle) {
    matrix = about_middle(matrix);
  } else if (order == UvOrder::offset_last) {
    matrix = move * rotation_z(degrees(given.mRotation)) * scale;
  } else if (order == UvOrder::turn_last) {
    matrix = about_middle(rotation_z(degrees(given.mRotation))) * move * scale;
  }
  const Mat4 flip = about_middle(scaling({1, -1, 1}));
  const auto [u, v, w, shift] = (flip * matrix * flip).columns;
  return {u.x, v.x, shift.x, u.y, v.y, shift.y};
}

}  // namespace smalti::io
