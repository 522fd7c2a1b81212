#pragma once

#include <nlohmann/json_fwd.hpp>

#include "io/common/load_context.hpp"

namespace smalti::io::gltf {

/// Checks a document's version, extensions and fields (fields.hpp), and removes all other members. tinygltf takes a
/// field of the wrong type as absent and checks few indices, so this comes first. Throws Error with the path of a
/// fault.
void check_schema(nlohmann::json& document, LoadContext& context);

}  // namespace smalti::io::gltf
