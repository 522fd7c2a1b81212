#pragma once

#include <filesystem>
#include <string>

#include <nlohmann/json.hpp>

#include "frames/results.hpp"

namespace smalti::bench {

using Json = nlohmann::ordered_json;

/// Saves a picture, in the format that the extension names.
void save_picture(const std::filesystem::path& path, const test::Bitmap& picture);

/// Saves `results` as NAME.json, after the version of the file's layout and the machine. An empty folder saves nothing.
void save_json(const std::filesystem::path& folder, const std::string& name, const Machine& machine,
               const Json& results);

/// Saves NAME.json and the chart NAME.svg likewise.
void save_comparison(const std::filesystem::path& folder, const std::string& name, const Comparison& comparison);

}  // namespace smalti::bench
