#include <clocale>
#include <cstdlib>
#include <locale>
#include <string>

#include <gtest/gtest.h>

#include <smalti/load.hpp>
#include <smalti/picture.hpp>

#include "support/work_folder.hpp"

namespace smalti {
namespace {

/// A host whose C and C++ locales write 1234.5 as 1.234,5.
class EmbeddedInCommaLocale : public testing::Test {
 protected:
  void SetUp() override {
    setenv("LOCPATH", SMALTI_TEST_LOCALES, 1);
    ASSERT_NE(std::setlocale(LC_NUMERIC, "comma"), nullptr);
    std::locale::global(std::locale(std::locale::classic(), new Comma));
    ASSERT_EQ(std::to_string(0.5), "0,500000");
  }

  void TearDown() override {
    std::locale::global(std::locale::classic());
    unsetenv("LOCPATH");
  }

  [[nodiscard]] Scene load(const std::string& name, const std::string& text) const {
    return load_model(folder.write(name, text)).scene;
  }

  test::WorkFolder folder;

 private:
  class Comma : public std::numpunct<char> {
   protected:
    char do_decimal_point() const override { return ','; }
    char do_thousands_sep() const override { return '.'; }
    std::string do_grouping() const override { return "\3"; }
  };
};

TEST_F(EmbeddedInCommaLocale, ReadsDecimalPointsInModels) {
  const std::string ply_header =
      "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n"
      "element face 1\nproperty list uchar int vertex_indices\nend_header\n";
  for (const Scene& scene :
       {load("a.obj", "v 0 0 0\nv 1.5 0 0\nv 0 2.25 0\nf 1 2 3\n"),
        load("a.ply", ply_header + "0 0 0\n1.5 0 0\n0 2.25 0\n3 0 1 2\n"),
        load("a.stl",
             "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1.5 0 0\nvertex 0 2.25 0\n"
             "endloop\nendfacet\nendsolid a\n")}) {
    const Measures measures = PreparedScene(scene).measures();
    EXPECT_EQ(measures.max, (Position{1.5, 2.25, 0}));
  }
}

TEST_F(EmbeddedInCommaLocale, ReadsDecimalPointsInMaterials) {
  folder.write("a.mtl", "newmtl glass\nKd 1 1 1\nd 0.25\n");
  const Scene obj = load("a.obj", "mtllib a.mtl\nusemtl glass\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
  EXPECT_EQ(obj.materials.at(0).material.base_color.a, 0.25F);

  const Scene gltf = load("a.gltf", R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}],
    "nodes": [{"mesh": 0}], "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "mode": 0, "material": 0}]}],
    "materials": [{"pbrMetallicRoughness": {"roughnessFactor": 0.125}}],
    "accessors": [{"bufferView": 0, "componentType": 5126, "count": 1, "type": "VEC3"}],
    "bufferViews": [{"buffer": 0, "byteLength": 12}],
    "buffers": [{"byteLength": 12, "uri": "data:application/octet-stream;base64,AAAAAAAAAAAAAAAA"}]})");
  EXPECT_EQ(gltf.materials.at(0).material.roughness, 0.125F);
}

}  // namespace
}  // namespace smalti
