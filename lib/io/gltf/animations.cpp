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
  if (name == "STEP") {
    return Interpolation::step;
  }
  if (name == "CUBICSPLINE") {
    return Interpolation::cubic_spline;
  }
  if (name != "LINEAR") {
    throw malformed("the interpolation " + in_quotes(name) + " is unknown");
  }
  return Interpolation::linear;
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

std::optional<Channel> read_channel(const Document& document, const tinygltf::Animation& animation,
                                    const tinygltf::AnimationChannel& given, LoadContext& context) {
  const auto* const path = std::find_if(animation_paths.begin(), animation_paths.end(),
                                        [&](const AnimationPath& known) { return known.name == given.target_path; });
  if (path == animation_paths.end() || given.target_node < 0) {
    context.warn("animations of " + in_quotes(given.target_path) + " are left out");
    return std::nullopt;
  }
  if (std::cmp_greater_equal(given.sampler, animation.samplers.size())) {
    throw malformed("its sampler does not exist");
  }
  const tinygltf::AnimationSampler& sampler = at(animation.samplers, given.sampler);
  Channel channel{.node = static_cast<std::size_t>(given.target_node),
                  .property = path->property,
                  .interpolation = convert_interpolation(sampler.interpolation),
                  .times = Accessor(document, sampler.input, context).flat_floats(1),
                  .values = Accessor(document, sampler.output, context).flat_floats(path->components)};
  check_keys(channel, path->components);
  return channel;
}

}  // namespace

void add_animations(const Document& document, LoadContext& context, Scene& scene) {
  for (const tinygltf::Animation& given : document.model.animations) {
    Animation animation{.name = given.name};
    for (std::size_t index = 0; index < given.channels.size(); ++index) {
      std::optional<Channel> channel =
          naming_place([&] { return place("animations", scene.animations.size()) + place(".channels", index); },
                       [&] { return read_channel(document, given, given.channels[index], context); });
      if (channel) {
        animation.channels.push_back(std::move(*channel));
      }
    }
    scene.animations.push_back(std::move(animation));
  }
}

}  // namespace smalti::io::gltf
