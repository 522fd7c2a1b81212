// Models whose textures are made when a picture shows them, against the same models from load_model.

#include <smalti/save.hpp>

#include "io/common/on_demand_textures.hpp"
#include "io/load.hpp"
#include "model_files.hpp"

namespace smalti::test {
namespace {

class TexturesOnDemand : public ModelFiles {
 protected:
  /// A square whose material has the given statements.
  [[nodiscard]] std::filesystem::path square_with(const std::string& statements) const {
    folder.write("a.mtl", "newmtl m\n" + statements + "\n");
    return folder.write("a.obj",
                        "mtllib a.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n"
                        "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n");
  }

  [[nodiscard]] Model load_on_demand(const std::filesystem::path& path) {
    demand = std::make_shared<io::OnDemandTextures>(path, 1, true);
    return io::load_within_budget(path, {}, {}, demand);
  }

  static std::vector<Texel> pattern(int count, bool has_alpha = false) {
    std::vector<Texel> texels;
    for (int index = 0; index < count; ++index) {
      const auto byte = [&](int factor) { return static_cast<std::uint8_t>(index * factor); };
      texels.push_back({byte(7), byte(29), byte(101), has_alpha ? byte(3) : std::uint8_t{255}});
    }
    return texels;
  }

  static std::string jpeg_of_pattern() {
    const std::vector<Texel> texels = pattern(32 * 32);
    const std::vector<std::uint8_t> bytes = encode_color({texels.data(), 32, 32}, {.format = ImageFormat::jpeg});
    return {bytes.begin(), bytes.end()};
  }

  std::shared_ptr<io::OnDemandTextures> demand;
};

TEST_F(TexturesOnDemand, PictureIsThatOfLoadModel) {
  folder.write("j", jpeg_of_pattern());
  folder.write("p", png_of(11, pattern(11 * 7)));
  folder.write("alpha", png_of(9, pattern(9 * 9, true)));
  folder.write("w", webp_of(6, pattern(6 * 5)));
  for (const char* statements : {"map_Kd j", "map_Kd alpha\nnorm j", "map_Kd p\nmap_d w", "map_d j\nbump p",
                                 "Pm 1\nmap_Pr p\nmap_Pm j\nnorm alpha", "Ke 1 1 1\nmap_Ke w\nmap_Pm p"}) {
    const std::filesystem::path path = square_with(statements);
    EXPECT_EQ(quadrants_of(load_on_demand(path).scene, Shading::pbr),
              quadrants_of(load_model(path).scene, Shading::pbr))
        << statements;
    EXPECT_THAT(demand->warnings(), IsEmpty());
  }
}

TEST_F(TexturesOnDemand, DamageIsTheWarningOfLoadModelOnceAPictureShowsIt) {
  const std::string whole = jpeg_of_pattern();
  folder.write("cut", whole.substr(0, whole.size() - 100));
  folder.write("p", png_of(11, pattern(11 * 7)));
  for (const char* statements : {"Kd 1 1 1\nmap_Kd cut", "Ke 1 1 1\nmap_Ke cut\nnorm cut", "map_Pr cut\nmap_Pm cut"}) {
    const std::filesystem::path path = square_with(statements);
    const Model at_once = load_model(path);
    const Model model = load_on_demand(path);
    EXPECT_THAT(model.warnings, IsEmpty());
    EXPECT_THAT(demand->warnings(), IsEmpty());
    EXPECT_EQ(quadrants_of(model.scene, Shading::pbr), quadrants_of(at_once.scene, Shading::pbr)) << statements;
    EXPECT_THAT(demand->warnings(), SizeIs(1));
    EXPECT_EQ(demand->warnings(), at_once.warnings);
  }
}

TEST_F(TexturesOnDemand, FileThatIsReplacedOrRemovedAfterLoadingIsAWarning) {
  folder.write("p", png_of(2, pattern(4)));
  const Model replaced_model = load_on_demand(square_with("Kd 1 1 1\nmap_Kd p"));
  folder.write("p", png_of(9, pattern(81)));
  EXPECT_THAT(quadrants_of(replaced_model.scene), testing::Each(white));
  EXPECT_THAT(demand->warnings(), ElementsAre(HasSubstr("has changed")));

  const Model removed_model = load_on_demand(folder / "a.obj");
  std::filesystem::remove(folder / "p");
  EXPECT_THAT(quadrants_of(removed_model.scene), testing::Each(white));
  EXPECT_THAT(demand->warnings(), ElementsAre(HasSubstr("is left out")));
}

TEST_F(TexturesOnDemand, ImagePastALimitIsStillAnError) {
  folder.write("j", progressive_jpeg_of({1, 2, 3}, 257));
  const Model model = load_on_demand(square_with("map_Kd j"));
  EXPECT_TRUE(fails_naming("on the scans of a JPEG", [&] { return quadrants_of(model.scene); }));
}

}  // namespace
}  // namespace smalti::test
