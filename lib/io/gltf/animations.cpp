#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "io/common/unicode.hpp"
#include "io/gltf/accessor.hpp"
#include "io/gltf/nodes.hpp"

namespace smalti::io::gltf {
namespace {

struct AnimationPath {
  std::string_view name;
  AnimatedProperty property;
  std::size_t components;
};

constexpr std::array<AnimationPath, 4> animation_paths{{{"translation", AnimatedProperty::translation, 3},
                                                        {"rotation", AnimatedProperty::rotation, 4},
                                                        {"scale", AnimatedProperty::scale, 3},
                                                        {"weights", AnimatedProperty::morph_weights, 1}}};

Interpolation convert_interpolation(const std::string& name) {
  if (name != "STEP" && name != "LINEAR" && name != "CUBICSPLINE") {
    throw malformed("the interpolation " + in_quotes(name) + " is unknown");
  }
  return name == "STEP" ? Interpolation::step : name == "LINEAR" ? Interpolation::linear : Interpolation::cubic_spline;
}

void check_keys(const Channel& channel, std::size_t components) {
  const std::vector<float>& times = channel.times;
  if (times.empty() || !std::all_of(times.begin(), times.end(), [](float time) { return std::isfinite(time); }) ||
      !std::is_sorted(times.begin(), times.end())) {
    throw malformed("its times must be finite and increase, and there must be one at least");
  }
  const std::size_t needed = times.size() * components * (channel.interpolation == Interpolation::cubic_spline ? 3 : 1);
  const bool has_any_width = channel.property == AnimatedProperty::morph_weights;
  if (channel.values.size() < needed ||
      (has_any_width ? channel.values.size() % needed : channel.values.size() - needed) != 0) {
    throw malformed("its " + std::to_string(channel.values.size() / components) + " values do not suit its " +
                    std::to_string(times.size()) + " times");
  }
}

std::optional<Channel> read_channel(const Document& document, CheckedJson animation, CheckedJson given,
                                    LoadContext& context) {
  const CheckedJson target = given["target"];
  const std::string name = target["path"].text();
  const auto* const path = std::ranges::find(animation_paths, name, &AnimationPath::name);
  if (path == animation_paths.end() || !target["node"]) {
    context.warn("animations of " + (target["node"] ? in_quotes(name) : "anything but nodes") + " are left out");
    return std::nullopt;
  }
  const CheckedJson sampler = animation["samplers"][given["sampler"]];
  if (!sampler) {
    throw malformed("its sampler does not exist");
  }
  Channel channel{.node = target["node"].integer(),
                  .property = path->property,
                  .interpolation = convert_interpolation(sampler["interpolation"].text("LINEAR")),
                  .times = Accessor(document, sampler["input"].integer(), context).flat_floats(1),
                  .values = Accessor(document, sampler["output"].integer(), context).flat_floats(path->components)};
  check_keys(channel, path->components);
  return channel;
}

}  // namespace

void add_animations(const Document& document, LoadContext& context, Scene& scene) {
  for (const CheckedJson given : document.json["animations"].elements()) {
    Animation animation{.name = given["name"].text()};
    for (std::size_t index = 0; index < given["channels"].size(); ++index) {
      std::optional<Channel> channel =
          naming_place([&] { return place("animations", scene.animations.size()) + place(".channels", index); },
                       [&] { return read_channel(document, given, given["channels"][index], context); });
      if (channel) {
        animation.channels.push_back(std::move(*channel));
      }
    }
    scene.animations.push_back(std::move(animation));
  }
}

}  // namespace smalti::io::gltf
