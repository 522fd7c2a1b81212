// What the formats that go through Assimp mean, where Assimp alone would give something else.

#include <functional>

#include <smalti/picture.hpp>

#include "model_files.hpp"

namespace smalti::test {
namespace {

using AssimpConventions = ModelFiles;

testing::AssertionResult has_bounds(const Scene& scene, Vec3 min, Vec3 max) {
  const Measures measures = PreparedScene(scene).measures();
  const auto as_floats = [](Position p) {
    return Vec3{static_cast<float>(p.x), static_cast<float>(p.y), static_cast<float>(p.z)};
  };
  const testing::AssertionResult low = is_near(as_floats(measures.min), min, 1e-3F);
  return low ? is_near(as_floats(measures.max), max, 1e-3F) : low;
}

std::vector<std::string> part_names(const Scene& scene) {
  std::vector<std::string> names;
  names.reserve(scene.parts.size());
  for (const Part& part : scene.parts) {
    names.push_back(part.name);
  }
  return names;
}

// COLLADA

std::string collada_source(const std::string& id, const std::string& values, int count, int stride,
                           const std::string& params) {
  return "<source id='" + id + "'><float_array id='" + id + "-a' count='" + std::to_string(count * stride) + "'>" +
         values + "</float_array><technique_common><accessor source='#" + id + "-a' count='" + std::to_string(count) +
         "' stride='" + std::to_string(stride) + "'>" + params + "</accessor></technique_common></source>";
}

std::string collada_node(const std::string& id, const std::string& more = "") {
  return "<node id='" + id + "'><instance_geometry url='#square'><bind_material><technique_common>" +
         "<instance_material symbol='m' target='#paint'/></technique_common></bind_material></instance_geometry>" +
         more + "</node>";
}

// A file with the unit square and the material "paint", whose image is "a.png".
struct ColladaFile {
  std::string asset{};
  std::string paint = "<diffuse><color>1 0 0 1</color></diffuse>";
  std::string libraries{};
  std::string nodes = collada_node("tile");

  [[nodiscard]] std::string text() const {
    return "<?xml version='1.0'?><COLLADA version='1.4.1'><asset>" + asset + R"(</asset>
      <library_images><image id="image"><init_from>a.png</init_from></image></library_images>
      <library_effects><effect id="effect"><profile_COMMON><technique sid="common"><lambert>)" +
           paint + R"(</lambert></technique></profile_COMMON></effect></library_effects>
      <library_materials><material id="paint"><instance_effect url="#effect"/></material></library_materials>
      <library_geometries><geometry id="square"><mesh>)" +
           collada_source("xyz", "0 0 0 1 0 0 1 1 0 0 1 0", 4, 3,
                          "<param name='X'/><param name='Y'/><param name='Z'/>") +
           collada_source("st", "0 0 1 0 1 1 0 1", 4, 2, "<param name='S'/><param name='T'/>") +
           collada_source("up", "0 0 1 0 0 1 0 0 1 0 0 1", 4, 3,
                          "<param name='X'/><param name='Y'/><param name='Z'/>") +
           R"(<vertices id="v"><input semantic="POSITION" source="#xyz"/></vertices>
      <polylist count="1" material="m"><input semantic="VERTEX" source="#v" offset="0"/>
      <input semantic="NORMAL" source="#up" offset="0"/><input semantic="TEXCOORD" source="#st" offset="0" set="0"/>
      <vcount>4</vcount><p>0 1 2 3</p></polylist></mesh></geometry></library_geometries>)" +
           libraries + "<library_visual_scenes><visual_scene id='all'>" + nodes +
           "</visual_scene></library_visual_scenes><scene><instance_visual_scene url='#all'/></scene></COLLADA>";
  }
};

// The lower edge of the square follows the joint "hip", and the upper edge both "hip" and "knee". It is bound at twice
// its size, with the knee at y = 2.
std::string collada_skin() {
  return R"(<library_controllers><controller id="skin"><skin source="#square">
    <bind_shape_matrix>2 0 0 0 0 2 0 0 0 0 2 0 0 0 0 1</bind_shape_matrix>
    <source id="j"><Name_array id="j-a" count="2">hip knee</Name_array><technique_common>
    <accessor source="#j-a" count="2" stride="1"><param name="JOINT" type="name"/></accessor></technique_common></source>)" +
         collada_source("bind", "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1  1 0 0 0 0 1 0 -2 0 0 1 0 0 0 0 1", 2, 16,
                        "<param name='TRANSFORM' type='float4x4'/>") +
         collada_source("w", "1 0.5", 2, 1, "<param name='WEIGHT'/>") +
         R"(<joints><input semantic="JOINT" source="#j"/><input semantic="INV_BIND_MATRIX" source="#bind"/></joints>
    <vertex_weights count="4"><input semantic="JOINT" source="#j" offset="0"/>
    <input semantic="WEIGHT" source="#w" offset="1"/><vcount>1 1 2 2</vcount><v>0 0 0 0 0 1 1 1 0 1 1 1</v>
    </vertex_weights></skin></controller></library_controllers>)";
}

TEST_F(AssimpConventions, ColladaSkinIsPlacedByItsJointsAlone) {
  ColladaFile file{.asset = "<unit meter='0.01'/><up_axis>Z_UP</up_axis>",
                   .libraries = collada_skin(),
                   .nodes = R"(<node id="a" sid="hip"><rotate>1 0 0 90</rotate>
                     <node id="b" sid="knee"><translate>0 4 0</translate></node></node>
                     <node id="leg"><translate>7 0 0</translate><instance_controller url="#skin"/></node>)"};
  // The knee is 2 further out than when it was bound, which takes the upper edge from 2 to 3.
  const Scene scene = scene_of("a.dae", file.text());
  EXPECT_TRUE(has_bounds(scene, {0, 0, 0}, {2, 0, 3}));
  EXPECT_TRUE(is_near(only_surface(scene).normals.at(0), Vec3{0, -1, 0}, 1e-5F));

  file.nodes = replaced(file.nodes, "knee", "elbow");
  EXPECT_THAT(load("a.dae", file.text()).warnings, ElementsAre(HasSubstr("is not posed")));
}

TEST_F(AssimpConventions, ColladaKeepsItsCoordinatesWhateverIsUp) {
  for (const std::string axis : {"X", "Y", "Z"}) {
    const Model model = load("a.xml", ColladaFile{"<unit meter='0.0254'/><up_axis>" + axis + "_UP</up_axis>"}.text());
    EXPECT_TRUE(has_bounds(model.scene, {0, 0, 0}, {1, 1, 0})) << axis;
    EXPECT_EQ(model.scene.up, axis == "Z" ? UpAxis::z : UpAxis::y);
    EXPECT_THAT(model.warnings, SizeIs(axis == "X" ? 1 : 0));
  }
}

TEST_F(AssimpConventions, FileWithoutMeshesHasNothingToDraw) {
  const ColladaFile file{.nodes = "<node id='a'><node id='b'><translate>0 2 0</translate></node></node>"};
  EXPECT_THAT(scene_of("a.dae", file.text()).parts, IsEmpty());
}

TEST_F(AssimpConventions, HiddenColladaNodeIsLeftOutWithItsChildren) {
  const auto visibility = [](const std::string& value) {
    return "<extra><technique profile='FCOLLADA'><visibility>" + value + "</visibility></technique></extra>";
  };
  const std::string hidden = collada_node("hidden", "<node id='empty'/>" + collada_node("child") + visibility("0.000"));
  const ColladaFile file{.nodes = collada_node("shown", hidden + "<!-- <node> -->" + visibility("1"))};
  EXPECT_THAT(part_names(scene_of("a.dae", file.text())), ElementsAre("shown"));
}

TEST_F(AssimpConventions, ColladaFacesWithoutAMaterialDoNotBorrowOne) {
  const ColladaFile file{.nodes = "<node id='bare'><instance_geometry url='#square'/></node>"};
  EXPECT_EQ(only_surface(scene_of("a.dae", file.text())).material, std::nullopt);
}

TEST_F(AssimpConventions, AmbiguousColladaTransparencyHidesNoPart) {
  const auto with = [&](const std::string& mode, const std::string& amount) {
    ColladaFile file;
    file.paint += "<transparent opaque='" + mode + "'><color>1 1 1 1</color></transparent><transparency><float>" +
                  amount + "</float></transparency>";
    return load("a.dae", file.text());
  };
  for (const Model& model : {with("A_ONE", "0"), with("RGB_ZERO", "1")}) {
    EXPECT_THAT(quadrants_of(model.scene), testing::Each(red));
    EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("are drawn opaque")));
  }
  EXPECT_EQ(with("A_ONE", "0.25").scene.materials.at(0).material.base_color.a, 0.25F);
}

TEST_F(AssimpConventions, ColorMapThatIsAlsoTheOpacityMapGivesOnlyItsAlpha) {
  const std::string map = "<texture texture='image' texcoord='uv'/>";
  const ColladaFile file{.paint =
                             "<diffuse>" + map + "</diffuse><transparent opaque='RGB_ZERO'>" + map + "</transparent>"};
  for (const Texel last : {white, clear}) {
    folder.write("a.png", png_of(2, {red, green, blue, last}));
    EXPECT_THAT(quadrants_of(scene_of("a.dae", file.text())), ElementsAre(red, green, blue, last));
  }
}

// FBX

std::string fbx_model(int id, int parent, const std::string& name, const std::string& properties) {
  const std::string number = std::to_string(id);
  return "Model: " + number + ", \"Model::" + name + "\", \"Mesh\" {\nVersion: 232\nProperties70: {\n" + properties +
         "\n}\n}\n@C: \"OO\"," + number + ',' + std::to_string(parent) + "\n@C: \"OO\",1," + number +
         "\n@C: \"OO\",2," + number + '\n';
}

// A file with the unit square as object 1, and a material as object 2. Lines of `objects` that begin with "@" are
// connections.
struct FbxFile {
  std::string settings{};
  std::string paint{};
  std::string objects = fbx_model(10, 0, "tile", "");

  [[nodiscard]] std::string text() const {
    std::string rest = objects;
    std::string connections;
    for (std::size_t at = rest.find('@'); at != std::string::npos; at = rest.find('@')) {
      const std::size_t size = rest.find('\n', at) - at;
      connections += rest.substr(at + 1, size);
      rest.erase(at, size);
    }
    return "FBXHeaderExtension: {\nFBXVersion: 7400\n}\nGlobalSettings: {\nProperties70: {\n" + settings + R"(
}
}
Objects: {
Geometry: 1, "Geometry::square", "Mesh" {
  Vertices: *12 { a: 0,0,0,1,0,0,1,1,0,0,1,0 }
  PolygonVertexIndex: *4 { a: 0,1,2,-4 }
  LayerElementUV: 0 {
    MappingInformationType: "ByPolygonVertex"
    ReferenceInformationType: "Direct"
    UV: *8 { a: 0,0,1,0,1,1,0,1 }
  }
  LayerElementMaterial: 0 {
    MappingInformationType: "AllSame"
    ReferenceInformationType: "IndexToDirect"
    Materials: *1 { a: 0 }
  }
  Layer: 0 {
    LayerElement: {
      Type: "LayerElementUV"
      TypedIndex: 0
    }
    LayerElement: {
      Type: "LayerElementMaterial"
      TypedIndex: 0
    }
  }
}
Material: 2, "Material::paint", "" {
  Properties70: {
  P: "DiffuseColor", "Color", "", "A",1,0,0
)" + paint +
           "\n}\n}\n" + rest + "}\nConnections: {\n" + connections + "}\n";
  }
};

TEST_F(AssimpConventions, HiddenFbxNodeIsLeftOutWithTheChildrenThatInherit) {
  const FbxFile file{
      .objects = fbx_model(10, 0, "shown", R"(P: "Visibility", "Visibility", "", "A",1)") +
                 fbx_model(11, 0, "hidden", R"(P: "Visibility","Visibility","","A+",0)") +
                 fbx_model(12, 11, "child", R"(P: "RotationPivot", "Vector3D", "Vector", "",1,2,3)") +
                 fbx_model(13, 11, "free", R"(P: "Visibility Inheritance", "Visibility Inheritance", "", "",0)") +
                 fbx_model(14, 0, "not shown", R"(P: "Show", "bool", "", "",0)")};
  EXPECT_THAT(part_names(scene_of("a.fbx", file.text())), ElementsAre("shown", "free"));
}

// A record of binary FBX, which writes itself at a given offset.
using FbxRecord = std::function<std::string(std::size_t offset)>;

FbxRecord fbx_record(const std::string& name, const std::vector<std::string>& values,
                     const std::vector<FbxRecord>& children = {}) {
  return [=](std::size_t offset) {
    std::string body;
    for (const std::string& value : values) {
      body += value;
    }
    const auto values_size = static_cast<std::uint32_t>(body.size());
    const std::size_t start = offset + 13 + name.size();
    for (const FbxRecord& child : children) {
      body += child(start + body.size());
    }
    body.append(children.empty() ? 0 : 13, '\0');
    return bytes_of({static_cast<std::uint32_t>(start + body.size()), static_cast<std::uint32_t>(values.size()),
                     values_size}) +
           static_cast<char>(name.size()) + name + body;
  };
}

std::string binary_fbx(double visibility) {
  using namespace std::string_literals;
  const auto text = [](const std::string& value) {
    return 'S' + bytes_of({static_cast<std::uint32_t>(value.size())}) + value;
  };
  const auto id = [](std::int64_t value) { return 'L' + bytes_of({value}); };
  const FbxRecord geometry =
      fbx_record("Geometry", {id(1), text("a\0\1Geometry"s), text("Mesh")},
                 {fbx_record("Vertices", {'d' + bytes_of({9, 0, 72}) + bytes_of<double>({0, 0, 0, 1, 0, 0, 0, 1, 0})}),
                  fbx_record("PolygonVertexIndex", {'i' + bytes_of({3, 0, 12, 0, 1, -3})})});
  const FbxRecord property =
      fbx_record("P", {text("Visibility"), text("Visibility"), text(""), text("A"), 'D' + bytes_of({visibility})});
  const FbxRecord model =
      fbx_record("Model", {id(2), text("a\0\1Model"s), text("Mesh")}, {fbx_record("Properties70", {}, {property})});
  const std::vector connections{fbx_record("C", {text("OO"), id(2), id(0)}),
                                fbx_record("C", {text("OO"), id(1), id(2)})};
  std::string bytes = "Kaydara FBX Binary  \0\x1A\0"s + bytes_of({7400});
  bytes += fbx_record("FBXHeaderExtension", {}, {fbx_record("FBXVersion", {'I' + bytes_of({7400})})})(bytes.size());
  bytes += fbx_record("Objects", {}, {geometry, model})(bytes.size());
  bytes += fbx_record("Connections", {}, connections)(bytes.size());
  return bytes + std::string(13, '\0');
}

TEST_F(AssimpConventions, HiddenNodeOfBinaryFbxIsLeftOut) {
  EXPECT_THAT(scene_of("a.fbx", binary_fbx(1)).parts, SizeIs(1));
  EXPECT_THAT(scene_of("a.fbx", binary_fbx(0)).parts, IsEmpty());
}

TEST_F(AssimpConventions, FbxKeepsItsCoordinates) {
  const Scene scene = scene_of("a.fbx", FbxFile{R"(P: "UpAxis", "int", "Integer", "",2
    P: "FrontAxis", "int", "Integer", "",1
    P: "CoordAxisSign", "int", "Integer", "",-1
    P: "UnitScaleFactor", "double", "Number", "",2.54)"}
                                            .text());
  EXPECT_TRUE(has_bounds(scene, {0, 0, 0}, {1, 1, 0}));
  EXPECT_EQ(scene.up, UpAxis::z);
}

TEST_F(AssimpConventions, FbxSkinFollowsItsJointAfterItsGeometricTransform) {
  // The joint was bound at x = 1, and has since turned by a quarter. Its own geometric transform moves no skin.
  const FbxFile file{.objects =
                         fbx_model(10, 0, "tile", R"(P: "GeometricTranslation", "Vector3D", "Vector", "",3,0,0)") +
                         R"(Model: 11, "Model::joint", "LimbNode" {
  Properties70: {
    P: "Lcl Translation", "Lcl Translation", "", "A",1,0,0
    P: "Lcl Rotation", "Lcl Rotation", "", "A",0,0,90
    P: "GeometricTranslation", "Vector3D", "Vector", "",0,0,5
  }
}
Deformer: 12, "Deformer::skin", "Skin" { Version: 101 }
Deformer: 13, "SubDeformer::joint", "Cluster" {
  Indexes: *4 { a: 0,1,2,3 }
  Weights: *4 { a: 1,1,1,1 }
  Transform: *16 { a: 1,0,0,0,0,1,0,0,0,0,1,0,-1,0,0,1 }
  TransformLink: *16 { a: 1,0,0,0,0,1,0,0,0,0,1,0,1,0,0,1 }
}
@C: "OO",11,0
@C: "OO",12,1
@C: "OO",13,12
@C: "OO",11,13
)"};
  EXPECT_TRUE(has_bounds(scene_of("a.fbx", file.text()), {0, 2, 0}, {1, 3, 0}));
}

TEST_F(AssimpConventions, AmbiguousFbxTransparencyHidesNoPart) {
  const Model model = load("a.fbx", FbxFile{.paint = R"(P: "TransparentColor", "Color", "", "A",1,1,1
    P: "TransparencyFactor", "Number", "", "A",1)"}
                                        .text());
  EXPECT_THAT(quadrants_of(model.scene), testing::Each(red));
  EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("are drawn opaque")));
}

// Texture transforms

// Where the coordinates (0.75, 0.75) go, with v running up as in the files.
Vec3 transformed_uv(const Scene& scene) {
  const Surface surface = only_surface(scene);
  EXPECT_EQ(at_corners(surface, surface.uvs).at(1), (Vec2{1, 1}));
  const std::array<float, 6> t = scene.materials.at(surface.material.value()).material.base_map.transform;
  return {t[0] * 0.75F + t[1] * 0.25F + t[2], 1 - (t[3] * 0.75F + t[4] * 0.25F + t[5]), 0};
}

TEST_F(AssimpConventions, ColladaAndFbxScaleATextureFromItsCornerAndThenMoveIt) {
  folder.write("a.png", png_of(2, {red, green, blue, white}));
  const ColladaFile collada{.paint =
                                R"(<diffuse><texture texture="image" texcoord="uv"><extra><technique profile="MAYA">
    <repeatU>2</repeatU><repeatV>4</repeatV><offsetU>0.25</offsetU><offsetV>0.5</offsetV></technique></extra></texture>
    </diffuse>)"};
  EXPECT_TRUE(is_near(transformed_uv(scene_of("a.dae", collada.text())), Vec3{1.75F, 3.5F, 0}));

  FbxFile fbx;
  fbx.objects += R"(Texture: 3, "Texture::a", "" {
  RelativeFilename: "a.png"
  Properties70: {
    P: "Translation", "Vector", "", "A",0.25,0.5,0
    P: "Scaling", "Vector", "", "A",2,4,1
  }
}
@C: "OP",3,2,"DiffuseColor"
)";
  EXPECT_TRUE(is_near(transformed_uv(scene_of("a.fbx", fbx.text())), Vec3{1.75F, 3.5F, 0}));
}

TEST_F(AssimpConventions, X3dMovesATextureBeforeItScalesItAndRepeatsIt) {
  folder.write("a.png", png_of(2, {red, green, blue, white}));
  const Scene scene = scene_of("a.x3d", R"(<?xml version="1.0"?><X3D><Scene><Shape><Appearance>
    <ImageTexture url='"a.png"'/><TextureTransform scale="2 4" translation="0.25 0.5"/></Appearance>
    <IndexedFaceSet coordIndex="0 1 2 -1"><Coordinate point="0 0 0 1 0 0 1 1 0"/><TextureCoordinate point="0 0 1 0 1 1"/>
    </IndexedFaceSet></Shape></Scene></X3D>)");
  EXPECT_TRUE(is_near(transformed_uv(scene), Vec3{2, 5, 0}));
  EXPECT_EQ(scene.materials.at(0).material.base_map.sampler.wrap_u, Wrap::repeat);
}

// Other formats. Each file has no material.

void expect_usual_grey(const Scene& scene) {
  EXPECT_EQ(only_surface(scene).material, std::nullopt);
  EXPECT_THAT(only_surface(scene).colors, IsEmpty());
}

TEST_F(AssimpConventions, DirectXKeepsItsCoordinatesAndIsGrey) {
  const Scene scene = scene_of("a.x", "xof 0303txt 0032\nMesh {\n3;\n0;0;1;,\n2;0;1;,\n0;3;4;;\n1;\n3;0,1,2;;\n}\n");
  EXPECT_TRUE(has_bounds(scene, {0, 0, 1}, {2, 3, 4}));
  expect_usual_grey(scene);
}

TEST_F(AssimpConventions, DxfKeepsItsCoordinatesAndIsGrey) {
  const std::string face = "0 3DFACE 8 0 10 0 20 0 30 1 11 2 21 0 31 1 12 0 22 3 32 4 13 0 23 3 33 4 ";
  const Scene scene = scene_of("a.dxf", replaced("0 SECTION 2 ENTITIES " + face + "0 ENDSEC 0 EOF ", " ", "\n"));
  EXPECT_TRUE(has_bounds(scene, {0, 0, 1}, {2, 3, 4}));
  EXPECT_EQ(scene.up, UpAxis::z);
  expect_usual_grey(scene);
}

TEST_F(AssimpConventions, AmfAndRawAreGrey) {
  const std::string vertex = "<vertex><coordinates><x>#</x><y>@</y><z>0</z></coordinates></vertex>";
  const auto at = [&](const char* x, const char* y) { return replaced(replaced(vertex, "#", x), "@", y); };
  expect_usual_grey(scene_of(
      "a.amf",
      "<?xml version='1.0'?><amf><object id='1'><mesh><vertices>" + at("0", "0") + at("1", "0") + at("0", "1") +
          "</vertices><volume><triangle><v1>0</v1><v2>1</v2><v3>2</v3></triangle></volume></mesh></object></amf>"));
  expect_usual_grey(scene_of("a.raw", "0 0 0 1 0 0 0 1 0\n"));
}

TEST_F(AssimpConventions, ThreeDsKeepsItsCoordinatesAndIsGrey) {
  const auto chunk = [](std::uint16_t id, const std::string& body) {
    return bytes_of({id}) + bytes_of({static_cast<std::uint32_t>(body.size() + 6)}) + body;
  };
  const std::string mesh = chunk(0x4110, bytes_of<std::uint16_t>({3}) + bytes_of<float>({0, 0, 1, 2, 0, 1, 0, 3, 4})) +
                           chunk(0x4120, bytes_of<std::uint16_t>({1, 0, 1, 2, 0}));
  const std::string scale = chunk(0x0100, bytes_of({2.0F}));
  const std::string object = chunk(0x4000, std::string("a\0", 2) + chunk(0x4100, mesh));
  const Scene scene = scene_of("a.3ds", chunk(0x4D4D, chunk(0x3D3D, scale + object)));
  EXPECT_TRUE(has_bounds(scene, {0, 0, 1}, {2, 3, 4}));
  EXPECT_EQ(scene.up, UpAxis::z);
  expect_usual_grey(scene);
}

TEST_F(AssimpConventions, IfcKeepsItsMillimetresAndThePlaceOfItsSite) {
  const std::string text = R"(ISO-10303-21;
HEADER;
FILE_SCHEMA(('IFC2X3'));
ENDSEC;
DATA;
#1=IFCAXIS2PLACEMENT3D(#2,$,$);
#2=IFCCARTESIANPOINT((0.,0.,0.));
#3=IFCPROJECT('1',#20,'hut',$,$,$,$,(#4),#5);
#4=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#1,$);
#5=IFCUNITASSIGNMENT((#6));
#6=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#7=IFCRELAGGREGATES('2',#20,$,$,#3,(#8));
#8=IFCSITE('3',#20,'yard',$,$,#9,#12,$,.ELEMENT.,$,$,$,$,$);
#9=IFCLOCALPLACEMENT($,#10);
#10=IFCAXIS2PLACEMENT3D(#11,$,$);
#11=IFCCARTESIANPOINT((100.,200.,300.));
#12=IFCPRODUCTDEFINITIONSHAPE($,$,(#13));
#13=IFCSHAPEREPRESENTATION(#4,'Body','SweptSolid',(#14));
#14=IFCEXTRUDEDAREASOLID(#15,#1,#18,60.);
#15=IFCRECTANGLEPROFILEDEF(.AREA.,$,#16,20.,40.);
#16=IFCAXIS2PLACEMENT2D(#17,$);
#17=IFCCARTESIANPOINT((0.,0.));
#18=IFCDIRECTION((0.,0.,1.));
#20=IFCOWNERHISTORY($,$,$,.ADDED.,$,$,$,0);
ENDSEC;
END-ISO-10303-21;
)";
  for (const char* name : {"a.ifc", "a.stp"}) {
    const Scene scene = scene_of(name, text);
    EXPECT_TRUE(has_bounds(scene, {90, 180, 300}, {110, 220, 360}));
    EXPECT_EQ(scene.up, UpAxis::z);
    expect_usual_grey(scene);
  }
}

}  // namespace
}  // namespace smalti::test
