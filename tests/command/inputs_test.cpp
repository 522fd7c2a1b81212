// A job never writes to a file that it reads, or that one of its models names.

#include <gmock/gmock.h>

#include "command/command.hpp"

namespace smalti::test {
namespace {

class Inputs : public Command {
 protected:
  Inputs() {
    folder.write("room.obj", "mtllib room.mtl\nusemtl wall\n" + folder.read("box.obj"));
    folder.write("room.mtl",
                 "newmtl wall\nmap_Kd room.png\ndisp -s 2 2 2 height.png\nnewmtl spare\nmap_Kd C:\\x\\SPARE.png");
    const std::string image = picture("box.obj");
    for (const char* name : {"room.png", "height.png", "textures/spare.png", "a b.png"}) {
      folder.write(name, image);
    }
  }

  testing::AssertionResult keeps(const std::string& file, const std::string& arguments) const {
    return refuses("render --size 8 " + arguments, 2, file + ": an output would replace this file");
  }
};

TEST_F(Inputs, NoKindOfOutputReplacesATexture) {
  for (const std::string option :
       {"-o", "--resume -o", "--depth", "--normals", "--ids", "--save-cameras", "-o a.png --report"}) {
    EXPECT_TRUE(keeps("room.png", "room.obj " + option + " room.png"));
  }
  EXPECT_TRUE(refuses("render room.obj -o {model}.png", 2, "which room.obj names"));
}

TEST_F(Inputs, WhatThePictureDoesNotNeedIsKeptToo) {
  for (const std::string file : {"room.mtl", "height.png", "textures/spare.png"}) {
    EXPECT_TRUE(keeps(file, "room.obj -o " + file));
  }
}

TEST_F(Inputs, NoLinkOrSpellingHidesOne) {
  std::filesystem::create_symlink("room.png", folder / "soft.png");
  std::filesystem::create_hard_link(folder / "room.png", folder / "hard.png");
  std::filesystem::create_directory_symlink("..", folder / "textures/up");
  for (const std::string name : {"soft.png", "hard.png", "textures/up/room.png", "new/../room.png"}) {
    EXPECT_TRUE(keeps(name, "room.obj -o " + name));
  }
}

TEST_F(Inputs, ThoseOfEveryModelAndShardAreKept) {
  folder.write("height.obj", folder.read("box.obj"));
  std::filesystem::rename(folder / "room.obj", folder / "hall.obj");
  EXPECT_TRUE(keeps("height.png", "box.obj height.obj hall.obj -o {model}.png"));
  EXPECT_TRUE(keeps("height.png", "height.obj hall.obj -o {model}.png --shard 0/2"));
}

TEST_F(Inputs, GltfNamesBuffersAndImages) {
  const std::string model = folder.read("slide.gltf");
  folder.write("painted.gltf",
               "{\"images\": [{\"uri\"\r\n: \"a%20b.png\"}, {\"\\u0075ri\": \"2.png\"}]," + model.substr(1));
  folder.write("2.png", folder.read("room.png"));
  EXPECT_TRUE(keeps("slide.bin", "slide.gltf -o slide.bin"));
  EXPECT_TRUE(keeps("a b.png", "painted.gltf -o 'a b.png'"));
  EXPECT_TRUE(keeps("2.png", "painted.gltf --animate 4 -o %d.png"));

  const std::string json = R"({"images": [{"uri": "room.png"}]})";
  folder.write("broken.glb", std::string("glTF\2\0\0\0\0\0\0\0\x21\0\0\0JSON", 20) + json);
  EXPECT_TRUE(keeps("room.png", "broken.glb -o room.png"));
}

TEST_F(Inputs, PlyNamesTextures) {
  folder.write("scan.ply",
               "ply\nformat ascii 1.0\ncomment TextureFile room.png\nelement vertex 1\nproperty float x\n"
               "property float y\nproperty float z\nend_header\n0 0 0\n");
  EXPECT_TRUE(keeps("room.png", "scan.ply -o room.png"));
}

TEST_F(Inputs, AModelOfAssimpNamesTextures) {
  folder.write("wall.ac",
               "AC3Db\nMATERIAL \"m\" rgb 1 1 1 amb 0 0 0 emis 0 0 0 spec 0 0 0 shi 0 trans 0\nOBJECT poly\n"
               "texture \"room.png\"\nnumvert 3\n0 0 0\n1 0 0\n0 1 0\nnumsurf 1\nSURF 0x0\nmat 0\nrefs 3\n"
               "0 0 0\n1 1 0\n2 0 1\nkids 0\n");
  if (run("info wall.ac").messages.find("lacks Assimp") != std::string::npos) {
    GTEST_SKIP() << "this build lacks Assimp";
  }
  EXPECT_TRUE(keeps("room.png", "wall.ac -o room.png"));
}

TEST_F(Inputs, ListsConfigurationsAndCameraFilesAreKept) {
  folder.write("list", "box.obj");
  folder.write("job.toml", "fov = 40");
  folder.write("colmap/cameras.txt", "1 SIMPLE_PINHOLE 8 8 8 4 4");
  folder.write("colmap/images.txt", "1 1 0 0 0 0 0 5 1 a.jpg");
  for (const std::string file : {"list", "job.toml", "colmap/cameras.txt", "colmap/images.txt"}) {
    for (const char* option : {"--report ", "--save-cameras "}) {
      EXPECT_TRUE(keeps(file, "--list list --config job.toml --cameras colmap -o a.png " + (option + file)));
    }
  }
}

TEST_F(Inputs, AnEarlierOutputIsReplaced) {
  folder.write("out.png", "old");
  EXPECT_EQ(run("render room.obj --size 8 -o out.png").status, 0);
  EXPECT_NE(folder.read("out.png"), "old");
}

}  // namespace
}  // namespace smalti::test
