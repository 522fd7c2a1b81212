#include <limits>

#include "base/material_maps.hpp"
#include "gltf_file.hpp"

namespace smalti::test {
namespace {

// A square whose first texture coordinates show an image upright, and whose second show it mirrored.
class GltfMaterial : public ModelFiles {
 protected:
  [[nodiscard]] Model with(const std::string& material, const std::string& textures = "{'source': 0}",
                           const std::string& sampler = "", const std::string& required = "") const {
    GltfFile file;
    file.floats(3, {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0}).floats(2, {0, 1, 1, 1, 1, 0, 0, 0});
    file.floats(2, {1, 1, 0, 1, 0, 0, 1, 0});
    file.view(png_of(2, {red, green, blue, white})).view(webp_of(2, {blue, blue, clear, green}));
    return load("a.glb", file.glb(mesh_of("'attributes': {'POSITION': 0, 'TEXCOORD_0': 1, 'TEXCOORD_1': 2}, "
                                          "'mode': 6, 'material': 0") +
                                  ", 'materials': [{" + material + "}], 'textures': [" + textures +
                                  "], 'samplers': [{" + sampler + "}], 'extensionsRequired': [" + required +
                                  "], 'images': [{'bufferView': 3}, {'bufferView': 4}, {'uri': 'lost.png'}]"));
  }

  [[nodiscard]] SceneMaterial material_of(const std::string& material) const {
    return with(material).scene.materials.at(0);
  }

  static std::string base_map(const std::string& members = "") {
    return "'pbrMetallicRoughness': {'baseColorTexture': {" + members + "'index': 0}}";
  }
};

TEST_F(GltfMaterial, DefaultsAreThoseOfTheSpecification) {
  for (const SceneMaterial& entry :
       {material_of(""), scene_of("b.glb", gltf_triangle().glb(mesh_of())).materials.at(0)}) {
    EXPECT_EQ(entry.material.base_color, (Color{1, 1, 1, 1}));
    EXPECT_EQ(entry.material.metallic, 1);
    EXPECT_EQ(entry.material.roughness, 1);
    EXPECT_EQ(entry.material.alpha_cutoff, 0);
    EXPECT_FALSE(entry.blended || entry.double_sided);
  }
}

TEST_F(GltfMaterial, FactorsAndTheirExtensionsAreRead) {
  const SceneMaterial entry = material_of(
      "'name': 'lamp', 'alphaMode': 'BLEND', 'doubleSided': true, 'emissiveFactor': [1, 0.5, 0], "
      "'pbrMetallicRoughness': {'baseColorFactor': [0.5, 0.25, 0, 0.75], 'metallicFactor': 0, 'roughnessFactor': 0.5}, "
      "'extensions': {'KHR_materials_emissive_strength': {'emissiveStrength': 4}, 'KHR_materials_unlit': {}}");
  EXPECT_EQ(entry.name, "lamp");
  EXPECT_TRUE(entry.blended && entry.double_sided);
  EXPECT_EQ(entry.material.base_color, (Color{0.5F, 0.25F, 0, 0.75F}));
  EXPECT_EQ(entry.material.emissive, (Color{4, 2, 0}));
  EXPECT_EQ(entry.material.shading, Shading::unlit);
  EXPECT_EQ(entry.material.shininess, 30);  // 2 / 0.5⁴ − 2
  EXPECT_EQ(material_of("'alphaMode': 'MASK'").material.alpha_cutoff, 0.5F);
  EXPECT_EQ(material_of("'alphaCutoff': 0.7").material.alpha_cutoff, 0);
}

TEST_F(GltfMaterial, EmissionBeyondTheRangeOfFloatsIsTheGreatestFloat) {
  const SceneMaterial entry = material_of(
      "'emissiveFactor': [1e300, 1, 0], 'extensions': {'KHR_materials_emissive_strength': {'emissiveStrength': 2}}");
  EXPECT_EQ(entry.material.emissive, (Color{std::numeric_limits<float>::max(), 2, 0}));
}

TEST_F(GltfMaterial, EveryMapIsReadAndThoseOfOneImageShareATextureUnlessTheirEncodingDiffers) {
  const Material material =
      material_of(
          "'pbrMetallicRoughness': {'baseColorTexture': {'index': 0}, 'metallicRoughnessTexture': {'index': 0}}, "
          "'normalTexture': {'index': 0, 'scale': 2}, 'occlusionTexture': {'index': 0, 'strength': 0.5}, "
          "'emissiveTexture': {'index': 0}")
          .material;
  for (const MapSlot& slot : map_slots) {
    EXPECT_EQ((material.*slot.field).texture.width(), 2) << slot.name;
  }
  EXPECT_TRUE(material.emissive_map.texture == material.base_map.texture);
  EXPECT_TRUE(material.normal_map.texture && material.normal_map.texture != material.base_map.texture);
  EXPECT_TRUE(material.occlusion_map.texture == material.normal_map.texture);
  EXPECT_TRUE(material.metallic_roughness_map.texture == material.normal_map.texture);
  EXPECT_EQ(material.normal_scale, 2);
  EXPECT_EQ(material.occlusion_strength, 0.5F);
}

TEST_F(GltfMaterial, MapFollowsItsSetOfCoordinatesAndItsTransform) {
  const auto transformed = [&](const std::string& transform) {
    return quadrants_of(with(base_map("'extensions': {'KHR_texture_transform': {" + transform + "}}, ")).scene);
  };
  EXPECT_THAT(quadrants_of(with(base_map()).scene), ElementsAre(red, green, blue, white));
  EXPECT_THAT(quadrants_of(with(base_map("'texCoord': 1, ")).scene), ElementsAre(green, red, white, blue));
  EXPECT_THAT(transformed("'texCoord': 1"), ElementsAre(green, red, white, blue));
  EXPECT_THAT(transformed("'offset': [0, 1], 'scale': [1, -1]"), ElementsAre(blue, white, red, green));
  // Turning the coordinates counter-clockwise turns the image clockwise.
  EXPECT_THAT(transformed("'rotation': 1.5707963268"), ElementsAre(blue, red, white, green));
}

TEST_F(GltfMaterial, SamplersAreRead) {
  const auto sampler = [&](const std::string& members) {
    return with(base_map(), "{'source': 0, 'sampler': 0}", members).scene.materials.at(0).material.base_map.sampler;
  };
  EXPECT_EQ(sampler(""), Sampler{});
  EXPECT_EQ(sampler("'magFilter': 9728, 'minFilter': 9729, 'wrapS': 33071, 'wrapT': 33648"),
            (Sampler{Filter::nearest, Filter::linear, MipFilter::none, Wrap::clamp, Wrap::mirror}));
  EXPECT_EQ(sampler("'minFilter': 9985"), (Sampler{.mip = MipFilter::nearest}));
  EXPECT_EQ(sampler("'minFilter': 9986"), (Sampler{.minify = Filter::nearest}));
}

TEST_F(GltfMaterial, WebpIsPreferredToItsFallback) {
  const Model model =
      with("'alphaMode': 'MASK', " + base_map(), "{'source': 2, 'extensions': {'EXT_texture_webp': {'source': 1}}}");
  EXPECT_THAT(model.warnings, IsEmpty());
  EXPECT_THAT(quadrants_of(model.scene), ElementsAre(blue, blue, clear, green));
}

TEST_F(GltfMaterial, ModelThatRequiresAnUnreadImageFormatIsDrawnWithoutThoseTextures) {
  for (const std::string name : {"KHR_texture_basisu", "EXT_texture_avif", "MSFT_texture_dds"}) {
    const std::string extension = replaced("'extensions': {'#': {'source': 2}}", "#", name);
    const Model model = with(base_map() + ", 'normalTexture': {'index': 1}", replaced("{#}, {#}", "#", extension), "",
                             replaced("'#'", "#", name));
    EXPECT_THAT(model.warnings, ElementsAre(HasSubstr(name)));
    EXPECT_THAT(quadrants_of(model.scene), testing::Each(white));

    const Model with_fallback = with(base_map(), replaced("{'source': 0, #}", "#", extension));
    EXPECT_THAT(with_fallback.warnings, IsEmpty());
    EXPECT_THAT(quadrants_of(with_fallback.scene), ElementsAre(red, green, blue, white));
  }
}

TEST_F(GltfMaterial, MissingImageIsOneWarning) {
  const Model model = with(base_map() + ", 'normalTexture': {'index': 1}", "{'source': 2}, {'source': 2}");
  EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("\"lost.png\" was not found")));
  EXPECT_THAT(quadrants_of(model.scene), testing::Each(white));
}

TEST_F(GltfMaterial, SpecularGlossinessShowsItsDiffuseColor) {
  const Model model = with("'extensions': {'KHR_materials_pbrSpecularGlossiness': {'diffuseTexture': {'index': 0}}}");
  EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("approximated")));
  EXPECT_THAT(quadrants_of(model.scene), ElementsAre(red, green, blue, white));
}

}  // namespace
}  // namespace smalti::test
