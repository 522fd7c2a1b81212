#pragma once

#include <string_view>

#include <smalti/material.hpp>

namespace smalti {

/// These throw Error, naming the field, if one is out of its range.
void check_map(const TextureMap& map, std::string_view name);
void check_material(const Material& material);

}  // namespace smalti
