// The part of the glTF 2.0 specification's schema, and of its extensions', that is read.

#include "io/gltf/fields.hpp"

#include <algorithm>

namespace smalti::io::gltf {
namespace {

using enum FieldType;

constexpr std::size_t many = JsonField::any_length;
constexpr bool required = true;

// The fields of one owner stand together.
constexpr auto all_fields = std::to_array<JsonField>({
    {"glTF", "accessors", object, "accessor", many},
    {"glTF", "animations", object, "animation", many},
    {"glTF", "buffers", object, "buffer", many},
    {"glTF", "bufferViews", object, "view", many},
    {"glTF", "cameras", object, "camera", many},
    {"glTF", "images", object, "image", many},
    {"glTF", "materials", object, "material", many},
    {"glTF", "meshes", object, "mesh", many},
    {"glTF", "nodes", object, "node", many},
    {"glTF", "samplers", object, "sampler", many},
    {"glTF", "scene", reference, "scenes"},
    {"glTF", "scenes", object, "scene", many},
    {"glTF", "skins", object, "skin", many},
    {"glTF", "textures", object, "texture", many},
    {"glTF", "KHR_lights_punctual", extension, "lights"},

    {"buffer", "uri", text},
    {"buffer", "byteLength", size, {}, 0, required},
    {"buffer", "EXT_meshopt_compression", extension, "meshopt buffer"},
    {"meshopt buffer", "fallback", flag},
    {"view", "buffer", reference, "buffers", 0, required},
    {"view", "byteOffset", size},
    {"view", "byteLength", size, {}, 0, required},
    {"view", "byteStride", integer},
    {"view", "EXT_meshopt_compression", extension, "meshopt view"},
    {"meshopt view", "buffer", reference, "buffers", 0, required},
    {"meshopt view", "byteOffset", size},
    {"meshopt view", "byteLength", size, {}, 0, required},
    {"meshopt view", "byteStride", integer, {}, 0, required},
    {"meshopt view", "count", integer, {}, 0, required},
    {"meshopt view", "mode", text, {}, 0, required},
    {"meshopt view", "filter", text},

    {"accessor", "bufferView", reference, "bufferViews"},
    {"accessor", "byteOffset", size},
    {"accessor", "componentType", integer, {}, 0, required},
    {"accessor", "normalized", flag},
    {"accessor", "count", size, {}, 0, required},
    {"accessor", "type", text, {}, 0, required},
    {"accessor", "sparse", object, "sparse"},
    {"sparse", "count", integer, {}, 0, required},
    {"sparse", "indices", object, "sparse indices", 0, required},
    {"sparse", "values", object, "sparse values", 0, required},
    {"sparse indices", "bufferView", reference, "bufferViews", 0, required},
    {"sparse indices", "byteOffset", integer},
    {"sparse indices", "componentType", integer, {}, 0, required},
    {"sparse values", "bufferView", reference, "bufferViews", 0, required},
    {"sparse values", "byteOffset", integer},

    {"mesh", "name", text},
    {"mesh", "primitives", object, "primitive", many},
    {"mesh", "weights", number, {}, many},
    {"primitive", "attributes", attributes, "accessors", 0, required},
    {"primitive", "indices", reference, "accessors"},
    {"primitive", "material", reference, "materials"},
    {"primitive", "mode", integer},
    {"primitive", "targets", attributes, "accessors", many},
    {"primitive", "KHR_draco_mesh_compression", extension, "draco"},
    {"draco", "bufferView", reference, "bufferViews", 0, required},
    {"draco", "attributes", attributes, {}, 0, required},

    {"scene", "nodes", reference, "nodes", many},
    {"node", "name", text},
    {"node", "children", reference, "nodes", many},
    {"node", "camera", reference, "cameras"},
    {"node", "mesh", reference, "meshes"},
    {"node", "skin", reference, "skins"},
    {"node", "matrix", number, {}, 16},
    {"node", "translation", number, {}, 3},
    {"node", "rotation", number, {}, 4},
    {"node", "scale", number, {}, 3},
    {"node", "weights", number, {}, many},
    {"node", "KHR_lights_punctual", extension, "node light"},
    {"node", "EXT_mesh_gpu_instancing", extension, "instancing"},
    {"node light", "light", integer, {}, 0, required},
    {"instancing", "attributes", attributes, "accessors", 0, required},
    {"skin", "joints", reference, "nodes", many, required},
    {"skin", "inverseBindMatrices", reference, "accessors"},

    {"camera", "name", text},
    {"camera", "type", text, {}, 0, required},
    {"camera", "perspective", object, "perspective"},
    {"camera", "orthographic", object, "orthographic"},
    {"perspective", "yfov", number, {}, 0, required},
    {"perspective", "znear", number, {}, 0, required},
    {"perspective", "zfar", number},
    {"orthographic", "xmag", number, {}, 0, required},
    {"orthographic", "ymag", number, {}, 0, required},
    {"orthographic", "znear", number, {}, 0, required},
    {"orthographic", "zfar", number, {}, 0, required},
    {"lights", "lights", object, "light", many},
    {"light", "name", text},
    {"light", "type", text, {}, 0, required},
    {"light", "color", number, {}, 3},
    {"light", "intensity", number},
    {"light", "range", number},
    {"light", "spot", object, "spot"},
    {"spot", "innerConeAngle", number},
    {"spot", "outerConeAngle", number},

    {"animation", "name", text},
    {"animation", "channels", object, "channel", many},
    {"animation", "samplers", object, "keys", many},
    {"channel", "sampler", integer, {}, 0, required},
    {"channel", "target", object, "channel target", 0, required},
    {"channel target", "node", reference, "nodes"},
    {"channel target", "path", text, {}, 0, required},
    {"keys", "input", reference, "accessors", 0, required},
    {"keys", "output", reference, "accessors", 0, required},
    {"keys", "interpolation", text},

    {"material", "name", text},
    {"material", "pbrMetallicRoughness", object, "metallic roughness"},
    {"material", "normalTexture", object, "map"},
    {"material", "occlusionTexture", object, "map"},
    {"material", "emissiveTexture", object, "map"},
    {"material", "emissiveFactor", number, {}, 3},
    {"material", "alphaMode", text},
    {"material", "alphaCutoff", number},
    {"material", "doubleSided", flag},
    {"material", "KHR_materials_unlit", extension, "unlit"},
    {"material", "KHR_materials_emissive_strength", extension, "emissive strength"},
    {"material", "KHR_materials_pbrSpecularGlossiness", extension, "specular glossiness"},
    {"metallic roughness", "baseColorFactor", number, {}, 4},
    {"metallic roughness", "baseColorTexture", object, "map"},
    {"metallic roughness", "metallicFactor", number},
    {"metallic roughness", "roughnessFactor", number},
    {"metallic roughness", "metallicRoughnessTexture", object, "map"},
    {"emissive strength", "emissiveStrength", number},
    {"specular glossiness", "diffuseFactor", number, {}, 4},
    {"specular glossiness", "diffuseTexture", object, "map"},
    {"specular glossiness", "specularFactor", number, {}, 3},
    {"specular glossiness", "glossinessFactor", number},
    {"specular glossiness", "specularGlossinessTexture", object, "map"},
    {"map", "index", reference, "textures", 0, required},
    {"map", "texCoord", integer},
    {"map", "scale", number},
    {"map", "strength", number},
    {"map", "KHR_texture_transform", extension, "map transform"},
    {"map transform", "offset", number, {}, 2},
    {"map transform", "rotation", number},
    {"map transform", "scale", number, {}, 2},
    {"map transform", "texCoord", integer},
    {"texture", "sampler", reference, "samplers"},
    {"texture", "source", reference, "images"},
    {"texture", "EXT_texture_webp", extension, "webp"},
    {"texture", "KHR_texture_basisu", extension, "unread image"},
    {"texture", "EXT_texture_avif", extension, "unread image"},
    {"texture", "MSFT_texture_dds", extension, "unread image"},
    {"webp", "source", reference, "images"},
    {"sampler", "magFilter", integer},
    {"sampler", "minFilter", integer},
    {"sampler", "wrapS", integer},
    {"sampler", "wrapT", integer},
    {"image", "uri", text},
    {"image", "bufferView", reference, "bufferViews"},
});

}  // namespace

std::span<const JsonField> fields_of(std::string_view owner) {
  const auto is_owned = [&](const JsonField& field) { return field.owner == owner; };
  const auto* const first = std::find_if(all_fields.begin(), all_fields.end(), is_owned);
  return {first, std::find_if_not(first, all_fields.end(), is_owned)};
}

bool is_supported_extension(std::string_view name) {
  // Quantization adds no fields: it only allows more component types.
  const auto has_name = [&](const JsonField& field) { return field.type == extension && field.key == name; };
  return name == "KHR_mesh_quantization" || std::ranges::any_of(all_fields, has_name);
}

}  // namespace smalti::io::gltf
