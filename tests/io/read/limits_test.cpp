// Each file is loaded in a process of its own, under a cap on memory and processor time.

#include <fstream>

#include <libdeflate.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "gltf_file.hpp"
#include "support/zip.hpp"

namespace smalti::test {
namespace {

#if defined(__SANITIZE_ADDRESS__)
constexpr bool has_address_sanitizer = true;
#elif defined(__has_feature)
constexpr bool has_address_sanitizer = __has_feature(address_sanitizer);
#else
constexpr bool has_address_sanitizer = false;
#endif

// AddressSanitizer reserves terabytes of addresses, and is several times as slow.
void cap_this_process() {
  const rlim_t seconds = has_address_sanitizer ? 40 : 5;
  const rlimit time{seconds, seconds};
  setrlimit(RLIMIT_CPU, &time);
  rlim_t pages_in_use = 0;
  if (!has_address_sanitizer && std::ifstream("/proc/self/statm") >> pages_in_use) {
    const rlim_t bytes = pages_in_use * static_cast<rlim_t>(getpagesize()) + (rlim_t{400} << 20);
    const rlimit memory{bytes, bytes};
    setrlimit(RLIMIT_AS, &memory);
  }
}

class Limits : public ModelFiles {
 protected:
  // The error, or else "loaded" and the last warning.
  [[nodiscard]] std::string outcome(const std::filesystem::path& path) const {
    const pid_t child = fork();
    if (child == 0) {
      cap_this_process();
      try {
        const std::vector<std::string> warnings = load_model(path, {.threads = 1}).warnings;
        folder.write("outcome", warnings.empty() ? "loaded" : "loaded: " + warnings.back());
      } catch (const Error& error) {
        folder.write("outcome", error.what());
      }
      _exit(0);
    }
    int status = 0;
    return waitpid(child, &status, 0) == child && status == 0 ? folder.read("outcome") : "killed";
  }

  [[nodiscard]] std::string outcome(const std::string& name, std::string_view bytes) const {
    return outcome(folder.write(name, bytes));
  }

  [[nodiscard]] std::string textured_outcome(const std::string& image, int copies = 1) const {
    std::string materials;
    std::string model = "mtllib a.mtl\nv 0 0 0\n";
    for (int copy = 0; copy < copies; ++copy) {
      const std::string name = std::to_string(copy);
      folder.write(name, image);
      materials += replaced("newmtl #\nmap_Kd #\n", "#", name);
      model += "usemtl " + name + "\np 1\n";
    }
    folder.write("a.mtl", materials);
    return outcome("a.obj", model);
  }
};

// `pattern` for each number below `count`, with it in the place of "#" and the next in the place of "@".
std::string numbered(const std::string& pattern, int count) {
  std::string text;
  for (int number = 0; number < count; ++number) {
    text += replaced(replaced(pattern, "#", std::to_string(number)), "@", std::to_string(number + 1));
  }
  return text;
}

std::string tga_header(std::uint16_t side) {
  return bytes_of<std::uint16_t>({0, 10, 0, 0, 0, 0, side, side, 32}) + std::string(50, '\xFF');
}

std::string zigzag_obj(int teeth) {
  return "v 0 -1 0\n" + numbered("v # 0 0\nv #.5 1 0\n", teeth) + "v 99999 -1 0\nf" + numbered(" @", 2 * teeth + 2);
}

TEST_F(Limits, FileSize) {
  std::filesystem::resize_file(folder.write("a.obj", "v"), std::uint64_t{17} << 30);
  EXPECT_THAT(outcome(folder / "a.obj"), HasSubstr("limit of 17179869184 on the size of a file"));
}

TEST_F(Limits, CountsThatTheFileCannotHold) {
  EXPECT_THAT(outcome("a.stl", std::string(80, ' ') + bytes_of({4000000000U}) + std::string(50, '\0')),
              HasSubstr("4000000000 triangles, but the file ends"));
  const std::string ply =
      "ply\nformat binary_little_endian 1.0\nelement vertex #\nproperty uchar x\nproperty uchar y\n"
      "element face 1\nproperty list uint int vertex_indices\nend_header\nxy\xFF\xFF\xFF\x7F";
  EXPECT_THAT(outcome("a.ply", replaced(ply, "#", "2000000000")), HasSubstr("more than the rest of the file can hold"));
  EXPECT_THAT(outcome("a.ply", replaced(ply, "#", "1")), HasSubstr("more than the file holds"));
  EXPECT_THAT(textured_outcome(tga_header(16384)), HasSubstr("68 bytes cannot hold an image of 16384x16384"));
}

TEST_F(Limits, TextureSize) {
  EXPECT_THAT(textured_outcome(tga_header(16385)),
              HasSubstr("16385 is past the limit of 16384 on the side of a texture"));
}

TEST_F(Limits, PixelsOfAllTextures) {
  // The header of a lossless WebP image holds each side less 1 in 14 bits.
  std::string largest = webp_of(1, {red});
  largest.replace(21, 4, bytes_of({0x0FFFFFFFU}));
  EXPECT_THAT(textured_outcome(largest, 2), HasSubstr("on the pixels of all textures"));
  EXPECT_THAT(textured_outcome(largest + std::string(1 << 20, '\0'), 9),
              HasSubstr("limit of 2147483648 on the pixels of all textures"));
}

TEST_F(Limits, ScansOfAJpegImage) {
  EXPECT_EQ(textured_outcome(progressive_jpeg_of({1, 2, 3}, 256)), "loaded");
  EXPECT_THAT(textured_outcome(progressive_jpeg_of({1, 2, 3}, 257)), HasSubstr("limit of 256 on the scans of a JPEG"));
}

TEST_F(Limits, TextOfAPngImageIsNeverInflated) {
  const std::string text(16 << 20, 'x');
  const std::string chunk =
      png_chunk("zTXt", std::string("Comment\0\0\x78\x01", 11) + deflated(text) +
                            bytes_of({libdeflate_adler32(1, text.data(), text.size())}, std::endian::big));
  EXPECT_EQ(textured_outcome(png_of(1, {red}).insert(end_of_png_header, repeated(chunk, 256))), "loaded");
}

TEST_F(Limits, NodeDepth) {
  const auto chain = [](int depth) {
    return gltf_triangle().glb(mesh_of() + ", 'nodes': [" + numbered("{'children': [@]}, ", depth - 1) +
                               "{'mesh': 0}]");
  };
  EXPECT_EQ(outcome("a.glb", chain(4096)), "loaded");
  EXPECT_THAT(outcome("a.glb", chain(4097)), HasSubstr("limit of 4096 on the depth of the node tree"));
}

TEST_F(Limits, InstancesAfterExpansion) {
  const auto instanced = [](const std::string& instances, const std::string& vertices) {
    return gltf_triangle()
        .accessor("'componentType': 5126, 'type': 'VEC3', 'count': " + instances)
        .accessor("'componentType': 5126, 'type': 'VEC3', 'count': " + vertices)
        .glb(mesh_of("'attributes': {'POSITION': 2}") +
             ", 'nodes': [{'mesh': 0, 'extensions': {'EXT_mesh_gpu_instancing': {'attributes': {'SCALE': 1}}}}]");
  };
  EXPECT_THAT(outcome("a.glb", instanced("1000000000", "3")), HasSubstr("on instances after expansion"));
  EXPECT_THAT(outcome("a.glb", instanced("200000", "300000")), HasSubstr("on the corners drawn over all instances"));
  const std::string primitives = repeated("{'attributes': {'POSITION': 0}}, ", 5000) + "{'attributes': {}}";
  EXPECT_THAT(outcome("a.glb", gltf_triangle().glb("'meshes': [{'primitives': [" + primitives + "]}], 'nodes': [" +
                                                   repeated("{'mesh': 0}, ", 5000) + "{}]")),
              HasSubstr("on instances after expansion"));
}

TEST_F(Limits, DecompressedSize) {
  const auto zeros = [](const std::string& count) {
    return gltf_triangle()
        .accessor("'componentType': 5126, 'type': 'VEC3', 'count': " + count)
        .glb(mesh_of("'attributes': {'POSITION': 1}"));
  };
  EXPECT_THAT(outcome("a.glb", zeros("2000000000")), HasSubstr("on the decompressed size"));
  EXPECT_THAT(outcome("a.glb", zeros("9000000000000")), HasSubstr("on the vertices or corners of one mesh"));
  EXPECT_THAT(outcome("a.glb", GltfFile()
                                   .view("data",
                                         "'extensions': {'EXT_meshopt_compression': {'buffer': 0, "
                                         "'byteLength': 4, 'byteStride': 256, 'count': 2000000000, "
                                         "'mode': 'ATTRIBUTES'}}")
                                   .glb("")),
              HasSubstr("on the decompressed size"));
}

TEST_F(Limits, CornersOfAConcaveFace) {
  EXPECT_EQ(outcome("a.obj", zigzag_obj(4095)), "loaded");
  EXPECT_THAT(outcome("a.obj", zigzag_obj(4096)), HasSubstr("limit of 8192 on the corners of a concave face"));
}

TEST_F(Limits, DeeplyNestedJsonDoesNotExhaustTheStack) {
  const std::string nest = std::string(200000, '[') + std::string(200000, ']');
  EXPECT_EQ(outcome("a.glb", gltf_triangle().glb("'extras': " + nest)), "loaded");
  EXPECT_THAT(outcome("a.glb", gltf_triangle().glb("'nodes': " + nest)), HasSubstr("nodes[0] must be an object"));
}

// Work or memory that grew with the square of these files would be thousands of times the cap.
TEST_F(Limits, ShapesOfFileThatInviteQuadraticWork) {
  constexpr int count = 50000;
  const std::string points = "v 0 0 9\n" + numbered("v # 0 0\nv # 1 #\n", count);
  EXPECT_EQ(outcome("parts.obj", points + numbered("g #\nf 1 2 @\n", count)), "loaded");
  EXPECT_EQ(outcome("fan.obj", "v 0 0 9\n" + numbered("v # 0 0\nv # 1 #\nf 1 -1 -2\n", count)), "loaded");
  EXPECT_THAT(outcome("materials.obj", points + numbered("usemtl #\nf 1 2 3\n", count)), HasSubstr("more warnings"));

  GltfFile file = gltf_triangle();
  file.view(std::string(3, '\0')).accessor("'bufferView': 1, 'componentType': 5121, 'type': 'SCALAR', 'count': 3");
  file.accessor("'componentType': 5126, 'type': 'VEC3', 'count': 10000000");
  const std::string primitive = "{'attributes': {'POSITION': 2}, 'indices': 1}";
  EXPECT_EQ(
      outcome("a.glb", file.glb("'meshes': [{'primitives': [" + repeated(primitive + ',', 10000) + primitive + "]}]")),
      "loaded");
}

TEST_F(Limits, NamesThatInviteQuadraticWork) {
  const std::string triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
  std::filesystem::create_directory(folder / "d");
  EXPECT_THAT(outcome("climbing.obj", numbered("mtllib " + repeated("d/../", 800) + "#\n", 20) + triangle),
              HasSubstr("was not found"));

  // Every one of these names matches the one material, since a comment follows it.
  folder.write("a.mtl", "newmtl a\n" + numbered("map_# b\n", 20000));
  std::string uses;
  for (int number = 0; number < 20000; ++number) {
    uses += "usemtl a # " + std::to_string(number) + '\n';
  }
  EXPECT_THAT(outcome("a.obj", uses + triangle), HasSubstr("more warnings"));
}

}  // namespace
}  // namespace smalti::test
