#pragma once

// The one list of a Material's texture maps. Checking, hashing, planning and sampling all loop over it.

#include <array>
#include <cstddef>
#include <initializer_list>
#include <string_view>

#include <smalti/material.hpp>

#include "base/channels.hpp"

namespace smalti {

class ShadingSet {
 public:
  constexpr ShadingSet(std::initializer_list<Shading> shadings) {
    for (const Shading shading : shadings) {
      bits_ |= 1U << static_cast<unsigned>(shading);
    }
  }

  constexpr bool contains(Shading shading) const { return ((bits_ >> static_cast<unsigned>(shading)) & 1U) != 0; }

 private:
  unsigned bits_ = 0;
};

struct MapSlot {
  TextureMap Material::*field;
  std::string_view name;
  ShadingSet read_by;
  Channels channels;            ///< Those that any shading reads.
  Color if_broken{1, 1, 1, 1};  ///< The texel that stands for an image which turns out to be broken as it is drawn.
};

inline constexpr auto map_slots = [] {
  using enum Shading;
  return std::to_array<MapSlot>({
      {&Material::base_map, "Material::base_map", {unlit, lambert, phong, gouraud, flat, pbr, normals}, rgba_channels},
      {&Material::metallic_roughness_map, "Material::metallic_roughness_map", {pbr}, green_and_blue_channels},
      {&Material::normal_map, "Material::normal_map", {phong, pbr, normals}, rgb_channels, {0.5F, 0.5F, 1}},
      {&Material::occlusion_map, "Material::occlusion_map", {phong, pbr}, red_channel},
      {&Material::emissive_map, "Material::emissive_map", {phong, gouraud, flat, pbr}, rgb_channels, {0, 0, 0}},
  });
}();

/// The index in `map_slots` of a field. It does not compile for a field that has no row.
consteval std::size_t slot_of(TextureMap Material::*field) {
  std::size_t slot = 0;
  while (map_slots[slot].field != field) {
    ++slot;
  }
  return slot;
}

}  // namespace smalti
