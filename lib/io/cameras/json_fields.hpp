#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "io/cameras/calibration.hpp"

namespace smalti::io {

/// The members of a JSON object, read with messages that name them. Those that it lacks come from `shared`, if given.
class JsonFields {
 public:
  explicit JsonFields(const nlohmann::json& object, const nlohmann::json* shared = nullptr)
      : object_(object), shared_(shared) {
    if (!object.is_object()) {
      throw malformed("it must be an object in { }");
    }
  }

  /// Null if the member is missing.
  const nlohmann::json* find(const std::string& key) const {
    for (const nlohmann::json* object : {&object_, shared_}) {
      if (object != nullptr && object->contains(key)) {
        return &object->at(key);
      }
    }
    return nullptr;
  }

  std::optional<double> number(const std::string& key) const {
    const nlohmann::json* value = find(key);
    return value != nullptr ? std::optional(to_number(*value, key)) : std::nullopt;
  }

  std::optional<std::string> text(const std::string& key) const {
    const nlohmann::json* value = find(key);
    if (value != nullptr && !value->is_string()) {
      throw malformed(key + " must be a string");
    }
    return value != nullptr ? std::optional(value->get<std::string>()) : std::nullopt;
  }

  /// Whether the member is there, and is neither false, 0 nor null.
  bool flag(const std::string& key) const {
    const nlohmann::json* value = find(key);
    return value != nullptr && !value->is_null() && *value != false && *value != 0;
  }

  /// The numbers of an array, or of an array of rows that have `row_length` each. It must be there.
  std::vector<double> all_numbers(const std::string& key, std::size_t row_length) const {
    const nlohmann::json* array = find(key);
    if (array == nullptr || !array->is_array()) {
      throw malformed(key + (array == nullptr ? " is missing" : " must be an array"));
    }
    std::vector<double> values;
    for (const nlohmann::json& row : *array) {
      if (!array->front().is_array()) {
        values.push_back(to_number(row, key));
        continue;
      }
      if (!row.is_array() || row.size() != row_length) {
        throw malformed("each row of " + key + " must have " + std::to_string(row_length) + " numbers");
      }
      for (const nlohmann::json& value : row) {
        values.push_back(to_number(value, key));
      }
    }
    return values;
  }

  /// The same for just so many numbers. A vector may be written as a column.
  template <std::size_t Count>
  std::array<double, Count> numbers(const std::string& key, std::size_t row_length = 1) const {
    const std::vector<double> given = all_numbers(key, row_length);
    if (given.size() != Count) {
      throw malformed(key + " must have " + std::to_string(Count) + " numbers, not " + std::to_string(given.size()));
    }
    std::array<double, Count> values{};
    std::copy(given.begin(), given.end(), values.begin());
    return values;
  }

  /// A width and a height, which come together; or zeros.
  std::array<int, 2> image_size(const std::string& width_key, const std::string& height_key) const {
    const std::optional<double> width = number(width_key);
    const std::optional<double> height = number(height_key);
    if (width.has_value() != height.has_value()) {
      throw malformed(width_key + " and " + height_key + " must be given together");
    }
    return width ? std::array{image_side(*width, width_key), image_side(*height, height_key)} : std::array{0, 0};
  }

 private:
  static double to_number(const nlohmann::json& value, const std::string& key) {
    if (!value.is_number()) {
      throw malformed(key + " has a value of type " + value.type_name() + " where it needs a number");
    }
    return value.get<double>();
  }

  const nlohmann::json& object_;
  const nlohmann::json* shared_;
};

/// The readers of the two JSON formats.
std::vector<FileCamera> read_transforms(const nlohmann::json& root, const CameraFileOptions& options,
                                        bool side_by_side);
std::vector<FileCamera> read_bop(const nlohmann::json& root, const CameraFileOptions& options);

}  // namespace smalti::io
