#include "frames/files.hpp"

#include <fmt/core.h>

#include <smalti/save.hpp>

namespace smalti::bench {
namespace {

void save_text(const std::filesystem::path& path, const std::string& text) {
  save_file(path, {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()});
  fmt::print("Wrote {}\n", path.string());
}

Json json_of(const SceneResult& result) {
  Json json{{"scene", result.scene},
            {"primitives", result.primitives},
            {"ratio", result.duel.ratio()},
            {"ratio_spread", result.duel.spread()},
            {"baseline_ms", result.duel.baseline_ms},
            {"smalti_ms", result.duel.subject_ms}};
  if (result.agreement) {
    json["psnr"] = result.agreement->psnr;
    json["coverage_difference"] = result.agreement->coverage_difference;
    json["covered"] = result.covered;
  }
  return json;
}

}  // namespace

void save_picture(const std::filesystem::path& path, const test::Bitmap& picture) {
  save_image(path, test::source_pixels(picture));
}

void save_json(const std::filesystem::path& folder, const std::string& name, const Machine& machine,
               const Json& results) {
  if (!folder.empty()) {
    Json json{
        {"format", 1}, {"smalti", version()}, {"cpu", machine.cpu}, {"isa", machine.isa}, {"threads", machine.threads}};
    json.update(results);
    save_text(folder / (name + ".json"), json.dump(2) + "\n");
  }
}

void save_comparison(const std::filesystem::path& folder, const std::string& name, const Comparison& comparison) {
  if (folder.empty()) {
    return;
  }
  Json results{{"baseline", comparison.baseline}, {"scenes", Json::array()}};
  for (const SceneResult& result : comparison.scenes) {
    results["scenes"].push_back(json_of(result));
  }
  for (const HeadlineMean& mean : headline_means(comparison)) {
    results["geometric_means"][mean.set] = {{"ratio", mean.ratio}, {"scenes", mean.scenes}};
  }
  save_json(folder, name, comparison.machine, results);
  save_text(folder / (name + ".svg"), chart_of(comparison));
}

}  // namespace smalti::bench
