#pragma once

#include "io/common/load_context.hpp"
#include "io/gltf/json_tree.hpp"

namespace smalti::io::gltf {

/// Checks a document's version, extensions and fields (fields.hpp), and removes all other members. What is
/// left can be read without further tests. Throws Error with the path of a fault.
void check_schema(JsonTree& document, LoadContext& context);

}  // namespace smalti::io::gltf
