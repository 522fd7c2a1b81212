#include <cmath>
#include <map>

#include <smalti/picture.hpp>

#include "model_files.hpp"
#include "support/zip.hpp"

namespace smalti::test {
namespace {

using testing::Each;

constexpr Texel grey{203, 203, 203, 255};

std::string model_xml(const std::string& resources, const std::string& build, const std::string& attributes = "") {
  return "<?xml version='1.0' encoding='UTF-8'?>\n<model "
         "xmlns='http://schemas.microsoft.com/3dmanufacturing/core/2015/02' "
         "xmlns:m='http://schemas.microsoft.com/3dmanufacturing/material/2015/02' "
         "xmlns:p='http://schemas.microsoft.com/3dmanufacturing/production/2015/06' "
         "xmlns:b='http://schemas.microsoft.com/3dmanufacturing/beamlattice/2017/02' "
         "xmlns:s='http://schemas.microsoft.com/3dmanufacturing/slice/2015/07' xmlns:v='http://example.com/vendor' " +
         attributes + ">\n<resources>" + resources + "</resources><build>" + build + "</build></model>";
}

// The square from (0, 0) to (1, 1), as a triangle below its diagonal and one above it.
std::string square_object(const std::string& attributes = "id='1'", const std::string& lower = "",
                          const std::string& upper = "") {
  return "<object " + attributes +
         "><mesh><vertices><vertex x='0' y='0' z='0'/><vertex x='1' y='0' z='0'/><vertex x='1' y='1' z='0'/>"
         "<vertex x='0' y='1' z='0'/></vertices><triangles><triangle v1='0' v2='1' v3='2' " +
         lower + "/><triangle v1='0' v2='2' v3='3' " + upper + "/></triangles></mesh></object>";
}

ZipEntries package_of(const std::string& model, ZipEntries more = {}) {
  more.emplace_back("_rels/.rels",
                    "<Relationships><Relationship Target='/Metadata/thumbnail.png' Type='http://schemas."
                    "openxmlformats.org/package/2006/relationships/metadata/thumbnail'/><Relationship "
                    "Target='/3D/a.model' Type='http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel'/>"
                    "</Relationships>");
  more.emplace_back("3D/a.model", model);
  return more;
}

// A file whose build is the object 1.
std::string file_3mf(const std::string& resources, const ZipEntries& more = {}) {
  return zip_of(package_of(model_xml(resources, "<item objectid='1'/>"), more));
}

// The colours of the square's lower and upper triangle.
std::vector<Texel> halves_of(const Scene& scene) {
  const std::vector<Texel> quadrants = quadrants_of(scene);
  return {quadrants[3], quadrants[0]};
}

// The area of each material of the scene's shapes, by its name.
std::map<std::string, float> material_areas(const Scene& scene) {
  std::map<std::string, float> areas;
  for (const Part& part : scene.parts) {
    for (const Surface& surface : scene.shapes[part.shape].surfaces) {
      for (const float area : areas_of(surface)) {
        areas[scene.materials.at(surface.material.value()).name] += area;
      }
    }
  }
  return areas;
}

using ThreeMf = ModelFiles;

TEST_F(ThreeMf, AnyKindOfZipIsRead) {
  const ZipEntries files = package_of(model_xml(square_object("id='1' name='tile'"), "<item objectid='1'/>"),
                                      {{"Metadata/", ""}, {"Metadata/thumbnail.png", png_of(1, {red})}});
  for (unsigned style = 0; style < 8; ++style) {
    const Scene scene = scene_of("a.3MF", zip_of(files, {(style & 1) != 0, (style & 2) != 0, (style & 4) != 0}));
    EXPECT_THAT(areas_of(only_surface(scene)), ElementsAre(0.5F, 0.5F));
    EXPECT_EQ(scene.parts[0].name, "tile");
    EXPECT_EQ(scene.up, UpAxis::z);
  }
  EXPECT_THAT(scene_of("no_extension", zip_of(files)).parts, SizeIs(1));
}

TEST_F(ThreeMf, XmlMayBeInUtf16AndHaveForeignElements) {
  const std::string foreign = "<v:object id='1'><mesh><vertices><vertex/></vertices></mesh></v:object>";
  const std::string text =
      replaced(model_xml(foreign + square_object(), "<item objectid='1'/>"), " encoding='UTF-8'", "");
  std::string wide = "\xFF\xFE";
  for (const char character : text) {
    wide += {character, '\0'};
  }
  EXPECT_THAT(halves_of(scene_of("a.3mf", zip_of(package_of(wide)))), Each(grey));
}

TEST_F(ThreeMf, ComponentsInOtherPartsAreTransformedInnermostFirst) {
  const std::string assembly =
      "<object id='1'><components><component p:path='/3D/Objects/A%20b.model' objectid='1' "
      "transform='0 2 0 -1 0 0 0 0 1 5 0 0'/></components></object>";
  const std::string model = model_xml(assembly, "<item objectid='1' transform='3 0 0 0 1 0 0 0 1 0 0 7'/>",
                                      "requiredextensions='p' unit='millimeter'");
  const Scene scene = scene_of(
      "a.3mf",
      zip_of(package_of(model, {{"3d\\objects\\a b.model", model_xml(square_object(), "", "unit='centimeter'")}})));
  const Measures measures = PreparedScene(scene).measures();
  EXPECT_EQ(measures.min, (Position{-15, 0, 7}));
  EXPECT_EQ(measures.max, (Position{15, 20, 7}));
}

TEST_F(ThreeMf, ItemsShareTheirObjectsShapeAndUnbuiltObjectsAreNotDrawn) {
  const std::string model = model_xml(square_object() + square_object("id='2'"), repeated("<item objectid='1'/>", 3));
  const Scene scene = scene_of("a.3mf", zip_of(package_of(model)));
  EXPECT_THAT(scene.parts, SizeIs(3));
  EXPECT_THAT(scene.shapes, SizeIs(1));
}

TEST_F(ThreeMf, FarCoordinatesKeepTheirDetail) {
  const std::string object = replaced(square_object(), "x='", "x='100000000");
  const std::string model = model_xml(object, "<item objectid='1' transform='1 0 0 0 1 0 0 0 1 0 3000000000.25 0'/>");
  const Measures measures = PreparedScene(scene_of("a.3mf", zip_of(package_of(model)))).measures();
  EXPECT_EQ(measures.min, (Position{1e9, 3000000000.25, 0}));
  EXPECT_EQ(measures.max, (Position{1e9 + 1, 3000000001.25, 0}));
}

const std::string red_and_blue_bases =
    "<basematerials id='2'><base name='r' displaycolor='#FF0000'/><base name='b' displaycolor='#0000ffFF'/>"
    "<base name='g' displaycolor='#00FF0000'/><base name='glass' displaycolor='#FFFFFF33'/></basematerials>";

TEST_F(ThreeMf, TriangleHasItsOwnMaterialOrItsObjectsOrNone) {
  const auto halves = [&](const std::string& object, const std::string& lower) {
    return halves_of(scene_of("a.3mf", file_3mf(red_and_blue_bases + square_object("id='1' " + object, lower))));
  };
  EXPECT_THAT(halves("pid='2' pindex='0'", "pid='2' p1='1'"), ElementsAre(blue, red));
  EXPECT_THAT(halves("pid='2' pindex='1'", "p1='0'"), ElementsAre(red, blue));
  EXPECT_THAT(halves("", "pid='2' p1='1'"), ElementsAre(blue, grey));
  EXPECT_THAT(halves("pid='2' pindex='2'", ""), Each(green));  // Its alpha is 0.
}

TEST_F(ThreeMf, TranslucentMaterialIsBlended) {
  const Scene scene = scene_of("a.3mf", file_3mf(red_and_blue_bases + square_object("id='1' pid='2' pindex='3'")));
  EXPECT_TRUE(scene.materials.at(0).blended);
  EXPECT_FLOAT_EQ(scene.materials[0].material.base_color.a, 0.2F);
}

TEST_F(ThreeMf, CompositeMixesItsMaterialsByTheirShares) {
  const std::string mixes =
      "<m:compositematerials id='3' matid='2' matindices='1 0'><m:composite values='0.1 0.3'/>"
      "<m:composite values='0'/></m:compositematerials>";
  const Scene scene = scene_of(
      "a.3mf", file_3mf(red_and_blue_bases + mixes + square_object("id='1' pid='3' pindex='0'", "", "p1='1'")));
  EXPECT_EQ(scene.materials.at(0).material.base_color, (Color{0.75F, 0, 0.25F}));
  EXPECT_EQ(scene.materials.at(1).material.base_color, (Color{0.5F, 0, 0.5F}));
}

const std::string color_group =
    "<m:colorgroup id='3'><m:color color='#FF000000'/><m:color color='#00FF00'/><m:color color='#0000FF'/>"
    "<m:color color='#FFFF00'/></m:colorgroup>";

TEST_F(ThreeMf, ColorsAreOpaqueAndByCorner) {
  const Scene scene =
      scene_of("a.3mf", file_3mf(color_group + square_object("id='1'", "pid='3' p1='0' p2='1' p3='2'")));
  const Surface& colored = scene.shapes.at(0).surfaces.at(1);
  EXPECT_THAT(at_corners(colored, colored.colors), ElementsAre(Color{1, 0, 0}, Color{0, 1, 0}, Color{0, 0, 1}));
  EXPECT_EQ(halves_of(scene)[1], grey);
  EXPECT_THAT(halves_of(scene_of("a.3mf", file_3mf(color_group + square_object("id='1'", "pid='3' p1='0' p2='1'")))),
              ElementsAre(red, grey));
}

// The group `id` of the corners of the square, from 0 to `extent`, in the texture t`id`.png.
std::string texture_group(const std::string& id, const std::string& attributes = "", const std::string& extent = "1") {
  return replaced("<m:texture2d id='1#' path='/3D/t#.png' filter='nearest' " + attributes +
                      "/><m:texture2dgroup id='#' texid='1#'>" +
                      replaced("<m:tex2coord u='0' v='0'/><m:tex2coord u='@' v='0'/><m:tex2coord u='@' v='@'/>"
                               "<m:tex2coord u='0' v='@'/></m:texture2dgroup>",
                               "@", extent),
                  "#", id);
}

std::string mapped_square(const std::string& group) {
  return square_object("id='1' pid='" + group + "' pindex='0'", "p1='0' p2='1' p3='2'", "p1='0' p2='2' p3='3'");
}

TEST_F(ThreeMf, TextureHasItsOriginAtTheLowerLeftAndNoAlpha) {
  const std::string resources = texture_group("4", "tilestyleu='mirror' tilestylev='none'") + mapped_square("4");
  const Scene scene =
      scene_of("a.3mf", file_3mf(resources, {{"3D/t4.png", png_of(2, {red, green, blue, {255, 255, 255, 0}})}}));
  EXPECT_THAT(quadrants_of(scene), ElementsAre(red, green, blue, white));
  EXPECT_EQ(scene.materials[0].material.base_map.sampler,
            (Sampler{.magnify = Filter::nearest, .wrap_u = Wrap::mirror, .wrap_v = Wrap::clamp}));
}

TEST_F(ThreeMf, MissingTextureOrPropertyIsAWarning) {
  for (const auto& [resources, warning] :
       {std::pair(texture_group("4") + mapped_square("4"), "\"/3D/t4.png\" was not found"),
        {mapped_square("4"), "the group 4 does not have"},
        {color_group + square_object("id='1' pid='3' pindex='4'"), "the group 3 does not have"}}) {
    const Model model = load("a.3mf", file_3mf(resources));
    EXPECT_THAT(model.warnings, ElementsAre(HasSubstr(warning)));
    EXPECT_THAT(halves_of(model.scene), Each(grey));
  }
}

// The square in multi-properties, whose indices are `indices` with each corner's number for "#".
std::string layered_square(const std::string& attributes, const std::string& indices) {
  std::string resources = red_and_blue_bases + color_group + "<m:multiproperties id='6' " + attributes + ">";
  for (const char* corner : {"0", "1", "2", "3"}) {
    resources.append("<m:multi pindices='").append(replaced(indices, "#", corner)).append("'/>");
  }
  return resources + "</m:multiproperties>" + mapped_square("6");
}

TEST_F(ThreeMf, LayersAreMixedOrMultipliedInLinearLight) {
  const ZipEntries images{{"3D/t4.png", png_of(2, {clear, {255, 0, 0, 51}, green, white})},
                          {"3D/t5.png", png_of(2, {clear, clear, clear, red})}};
  const auto quadrants = [&](const std::string& attributes, const std::string& indices) {
    const std::string resources = texture_group("4") + texture_group("5") + layered_square(attributes, indices);
    return quadrants_of(scene_of("a.3mf", file_3mf(resources, images)));
  };
  // The sRGB codes of 0.2 and 0.8.
  EXPECT_THAT(quadrants("pids='3 4 5'", "2 # #"), ElementsAre(blue, Texel{124, 0, 231, 255}, green, red));
  EXPECT_THAT(quadrants("pids='2 4' blendmethods='multiply'", "1 #"),
              ElementsAre(blue, Texel{124, 0, 231, 255}, green, white));
  EXPECT_THAT(quadrants("pids='3 4' blendmethods='multiply'", "3 #"),
              ElementsAre(Texel{0, 0, 0, 255}, red, green, Texel{255, 255, 0, 255}));
  EXPECT_THAT(quadrants("pids='2 3'", "1"), Each(blue));  // The colour 0 is clear.
}

TEST_F(ThreeMf, LayerThatDoesNotTileShowsTheOneBelow) {
  const auto scene_with = [&](const std::string& style) {
    return scene_of("a.3mf", file_3mf(texture_group("4", style, "2") + layered_square("pids='2 4'", "1 #"),
                                      {{"3D/t4.png", png_of(1, {red})}}));
  };
  EXPECT_THAT(quadrants_of(scene_with("tilestyleu='none'")), ElementsAre(red, blue, red, blue));
  const Scene covered = scene_with("");
  EXPECT_THAT(quadrants_of(covered), Each(red));
  EXPECT_EQ(covered.materials.at(0).material.base_map.texture.width(), 1);
}

const std::string bambu_settings = R"({"filament_colour": ["#FF0000", "#00FF00FF", "#0000FF"], "nozzle": ["0.4"]})";

TEST_F(ThreeMf, BambuProjectHasItsPrintedPartsInTheirFilaments) {
  const std::string assembly = "<object id='1'><components>" +
                               repeated("<component p:path='/3D/o.model' objectid='1'/>", 5) + "</components></object>";
  const std::string volumes =
      "<config><object id='1'><metadata key='name' value='toy'/><metadata key='extruder' value='2'/>"
      "<part id='1' subtype='normal_part'><metadata key='extruder' value='0'/></part>"
      "<part id='1' subtype='modifier_part'/><part id='1' subtype='support_blocker'/>"
      "<part id='1' subtype='normal_part'><metadata key='name' value='hat'/><metadata key='extruder' value='3'/></part>"
      "<part id='1' subtype='support_enforcer'/></object><plate><metadata key='name' value='no'/></plate></config>";
  const Scene scene = scene_of("a.3mf", file_3mf(assembly, {{"3D/o.model", model_xml(square_object(), "")},
                                                            {"Metadata/model_settings.config", volumes},
                                                            {"Metadata/project_settings.config", bambu_settings}}));
  ASSERT_THAT(scene.parts, SizeIs(2));
  EXPECT_EQ(scene.parts[0].name, "toy");
  EXPECT_EQ(scene.parts[1].name, "hat");
  EXPECT_EQ(material_areas(scene), (std::map<std::string, float>{{"filament 2", 1}, {"filament 3", 1}}));
  EXPECT_EQ(scene.materials.at(0).material.base_color, (Color{0, 1, 0}));
}

TEST_F(ThreeMf, PrusaProjectHasItsVolumesAsRangesOfTriangles) {
  const auto load_with = [&](const std::string& key, const std::string& value) {
    const std::string volumes =
        "<config><object id='2'><volume firstid='0' lastid='0'><metadata type='volume' key='extruder' value='2'/>"
        "<slic3rpe:text text='undeclared prefix'/></volume><volume firstid='1' lastid='1'><metadata type='volume' "
        "key='" +
        key + "' value='" + value + "'/></volume></object></config>";
    const std::string settings = "; extruder_colour = \"\";#0000FF\n; filament_colour = #FF0000;#00FF00\n";
    return load(
        "a.3mf",
        file_3mf(square_object("id='2'") + "<object id='1'><components><component objectid='2'/></components></object>",
                 {{"Metadata/Slic3r_PE_model.config", volumes}, {"Metadata/Slic3r_PE.config", settings}}));
  };
  EXPECT_THAT(halves_of(load_with("volume_type", "ModelPart").scene), ElementsAre(blue, red));
  for (const char* type : {"ParameterModifier", "SupportBlocker", "SupportEnforcer", "NegativeVolume"}) {
    EXPECT_THAT(halves_of(load_with("volume_type", type).scene), ElementsAre(blue, clear));
  }
  EXPECT_THAT(halves_of(load_with("modifier", "1").scene), ElementsAre(blue, clear));
  EXPECT_THAT(load_with("volume_type", "NegativeVolume").warnings, ElementsAre(HasSubstr("not cut out")));
}

TEST_F(ThreeMf, BrokenSettingsOfAProjectAreAWarning) {
  for (const char* name : {"Metadata/model_settings.config", "Metadata/project_settings.config"}) {
    const Model model = load("a.3mf", file_3mf(square_object(), {{name, "<config name='nuts & bolts'/>"}}));
    EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("the project's")));
    EXPECT_THAT(halves_of(model.scene), Each(grey));
  }
}

TEST_F(ThreeMf, ObjectOfAnUnknownKindIsAWarning) {
  EXPECT_THAT(load("a.3mf", file_3mf("<object id='1'><v:shape/></object>")).warnings,
              ElementsAre(HasSubstr("neither triangles nor components")));
}

std::string painted_square(const std::string& lower, const std::string& upper) {
  return file_3mf(square_object("id='1'", lower, upper), {{"Metadata/project_settings.config", bambu_settings}});
}

TEST_F(ThreeMf, PaintColorsWholeTriangles) {
  EXPECT_THAT(halves_of(scene_of("a.3mf", painted_square("paint_color='8'", ""))), ElementsAre(green, red));
  EXPECT_THAT(halves_of(scene_of("a.3mf", painted_square("", "slic3rpe:mmu_segmentation='0C'"))),
              ElementsAre(red, blue));
  const Model broken = load("a.3mf", painted_square("paint_color='883'", ""));
  EXPECT_THAT(broken.warnings, ElementsAre(HasSubstr("its code is broken")));
  EXPECT_THAT(halves_of(broken.scene), Each(red));
}

TEST_F(ThreeMf, PaintCutsTrianglesAtMidpointsWithoutCracks) {
  const auto green_corners = [&](const std::string& code) {
    const Scene scene = scene_of("a.3mf", painted_square("paint_color='" + code + "'", ""));
    const Surface& surface = scene.shapes.at(0).surfaces.at(scene.materials.at(0).name == "filament 2" ? 0 : 1);
    return at_corners(surface, surface.positions);
  };
  EXPECT_THAT(green_corners("801"), ElementsAre(Vec3{0, 0, 0}, Vec3{1, 0, 0}, Vec3{1, 0.5F, 0}));
  EXPECT_THAT(green_corners("0806"), ElementsAre(Vec3{1, 0.5F, 0}, Vec3{1, 1, 0}, Vec3{0.5F, 0, 0}));
  EXPECT_THAT(green_corners("00083"), ElementsAre(Vec3{0.5F, 0, 0}, Vec3{1, 0.5F, 0}, Vec3{0.5F, 0.5F, 0}));

  // The diagonal is cut, so the unpainted triangle beyond it must be too.
  const Scene scene = scene_of("a.3mf", painted_square("paint_color='0C0083'", ""));
  EXPECT_EQ(PreparedScene(scene).measures().triangles, 6U);
  EXPECT_EQ(material_areas(scene),
            (std::map<std::string, float>{{"filament 1", 0.75F}, {"filament 2", 0.125F}, {"filament 3", 0.125F}}));
}

TEST_F(ThreeMf, SlicesAndBeamsAreDrawnFromAMeshOrRefusedByName) {
  EXPECT_THAT(halves_of(scene_of("a.3mf", file_3mf(square_object("id='1' s:slicestackid='2'")))), Each(grey));
  EXPECT_THAT(refusal("a.3mf", file_3mf("<object id='1' s:slicestackid='2'><mesh/></object>")), HasSubstr("slices"));
  EXPECT_THAT(refusal("a.3mf", file_3mf("<object id='1'><mesh><b:beamlattice/></mesh></object>")),
              HasSubstr("beam lattice"));
  EXPECT_THAT(load("a.3mf", file_3mf(replaced(square_object(), "</mesh>", "<b:beamlattice/></mesh>"))).warnings,
              ElementsAre(HasSubstr("beam lattice")));
  const std::string represented = "<object id='1'><mesh><b:beamlattice representationmesh='2'/></mesh></object>";
  EXPECT_THAT(halves_of(scene_of("a.3mf", file_3mf(square_object("id='2'") + represented))), Each(grey));
}

TEST_F(ThreeMf, FaultsAreNamed) {
  const std::string square = square_object();
  const std::string whole = file_3mf(square);
  const auto of_model = [](const std::string& model, const ZipEntries& more = {}) {
    return zip_of(package_of(model, more));
  };
  for (const auto& [file, cause] : std::vector<std::pair<std::string, std::string>>{
           {whole.substr(0, whole.size() / 2), "not a ZIP archive"},
           {zip_of({{"a.txt", "text"}}), "no 3MF model"},
           {replaced(zip_of(package_of(model_xml(square, "")), {.deflate = false}), "x='1'", "x='2'"), "CRC"},
           {file_3mf(replaced(square, "v3='3'", "v3='4'")), "3D/a.model: line 3: there is no vertex 4"},
           {file_3mf(replaced(square, "x='1'", "x='one'")), "\"one\" is not a number"},
           {file_3mf(replaced(square, "</mesh>", "")), "line 3: the XML is broken"},
           {file_3mf(square + square), "two resources have the id 1"},
           {file_3mf(""), "there is no object 1"},
           {file_3mf("<object id='1'><components><component objectid='1'/></components></object>"), "of itself"},
           {of_model(model_xml("", "<item objectid='1' p:path='/b.model'/>")), "lacks the model \"/b.model\""},
           {of_model(model_xml(square, "", "requiredextensions='m v'")), "the extension http://example.com/vendor"},
           {of_model(model_xml("", ""), {{"Metadata/slice_info.config", ""}}), "G-code"},
           {of_model("<!DOCTYPE model [<!ENTITY e SYSTEM 'other.xml'>]><model>&e;</model>"), "DOCTYPE"},
           {file_3mf(repeated("<a>", 300)), "the depth of XML elements"}}) {
    EXPECT_THAT(refusal("a.3mf", file), HasSubstr(cause));
  }
}

TEST_F(ThreeMf, WhatWouldExpandWithoutBoundIsRefused) {
  std::string doubling = "<object id='60'/>";
  for (int id = 59; id > 0; --id) {
    doubling.append("<object id='").append(std::to_string(id)).append("'><components>");
    doubling.append(repeated("<component objectid='" + std::to_string(id + 1) + "'/>", 2))
        .append("</components></object>");
  }
  EXPECT_THAT(refusal("a.3mf", file_3mf(doubling)), HasSubstr("the decompressed size"));

  const std::string model = model_xml(square_object(), "");
  const auto declaring = [&](std::uint32_t size) {
    return replaced(zip_of(package_of(model)), bytes_of({static_cast<std::uint32_t>(model.size())}), bytes_of({size}));
  };
  EXPECT_THAT(refusal("a.3mf", declaring(1U << 30)), HasSubstr("the decompressed size"));
  EXPECT_THAT(refusal("a.3mf", declaring(10)), HasSubstr("the ZIP archive is broken"));
}

}  // namespace
}  // namespace smalti::test
