#include "io/common/material_conventions.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/srgb.hpp"

namespace smalti::io {
namespace {

float unit_range(float value) { return value > 0 ? std::min(value, 1.0F) : 0; }

float linear_of_display(float value) { return linear_of_srgb(unit_range(value)); }

}  // namespace

Color from_display(Color color) {
  return {linear_of_display(color.r), linear_of_display(color.g), linear_of_display(color.b), unit_range(color.a)};
}

float full_scale(float greatest, bool whole_numbers) {
  // Colours from 0 to 1 overshoot a little after resampling.
  if (greatest < 2 && !whole_numbers) {
    return 1;
  }
  return greatest <= 256 ? 255 : 65535;
}

void from_display(std::span<Color> colors, bool whole_numbers) {
  float greatest = 0;
  for (const Color& color : colors) {
    greatest = std::max({greatest, color.r, color.g, color.b});
  }
  const float full = full_scale(greatest, whole_numbers);
  std::array<float, 256> of_byte{};
  for (std::size_t code = 0; code < of_byte.size(); ++code) {
    of_byte[code] = linear_of_display(static_cast<float>(code) / full);
  }
  const auto decode = [&](float value) {
    const bool is_byte = value >= 0 && value <= 255 && value == static_cast<float>(static_cast<int>(value));
    return is_byte ? of_byte[static_cast<std::size_t>(value)] : linear_of_display(value / full);
  };
  for (Color& color : colors) {
    color = {decode(color.r), decode(color.g), decode(color.b), color.a};
  }
}

// Both directions use exponent = 2 / α² − 2 with α = roughness², from Walter et al., "Microfacet Models for Refraction
// through Rough Surfaces" (2007).
void derive_blinn_phong(Material& material) {
  const float alpha = std::max(material.roughness * material.roughness, 0.05F);
  material.shininess = std::max(2 / (alpha * alpha) - 2, 1.0F);
  const float strength = 0.5F * (1 - unit_range(material.roughness));
  const auto tinted = [&](float base) { return strength * std::lerp(1.0F, base, unit_range(material.metallic)); };
  material.specular = {tinted(material.base_color.r), tinted(material.base_color.g), tinted(material.base_color.b)};
}

float roughness_of_shininess(float shininess) { return std::pow(2 / (std::max(shininess, 0.0F) + 2), 0.25F); }

void reveal_if_all_invisible(std::span<SceneMaterial> materials, LoadContext& context) {
  const auto is_visible = [](const SceneMaterial& entry) { return entry.material.base_color.a > 0; };
  if (materials.empty() || std::any_of(materials.begin(), materials.end(), is_visible)) {
    return;
  }
  for (SceneMaterial& entry : materials) {
    entry.material.base_color.a = 1;
    entry.blended = false;
  }
  context.warn("every material is wholly transparent, so all are drawn opaque");
}

}  // namespace smalti::io
