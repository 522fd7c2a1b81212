#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace smalti::job {

/// What differs between the names of a job's files.
struct NameFields {
  std::string_view model{};
  std::string_view camera{};
  std::size_t frame = 0;
  std::string_view camera_path{};
};

/// A file name with places for {model}, {camera}, {camera_path} and the frame number: {frame}, {frame:4}, %d, %04d or
/// ####. {{, }} and %% stand for one such character.
class NamePattern {
 public:
  enum class Placeholder { none, model, camera, camera_path, frame };

  /// Throws Error if `text` is empty or names a folder, or for a word in braces that is no field.
  explicit NamePattern(std::string text);

  /// The pattern as it was given.
  const std::string& text() const { return text_; }

  bool has(Placeholder field) const;
  bool has_camera() const { return has(Placeholder::camera) || has(Placeholder::camera_path); }

  /// Whether only digits separate the model's name from the frame number, so that "a1", 1 and "a", 11 may read the
  /// same.
  bool joins_model_and_frame() const;

  /// The name of one file. Only {camera_path} can add folders, and whatever the fields hold, none leads out of a
  /// folder.
  std::string expand(const NameFields& fields) const;

 private:
  /// Literal text, and the field that follows it.
  struct PatternPart {
    std::string literal{};
    Placeholder field = Placeholder::none;
    std::size_t digits = 0;
  };

  /// Each of these reads what `rest` begins with into the last part, and returns how many characters that was.
  std::size_t read_braces(std::string_view rest);
  std::size_t read_percent(std::string_view rest);
  std::size_t read_hashes(std::string_view rest);
  std::size_t read_literal(std::string_view rest);
  void add_field(Placeholder field, std::size_t digits = 0);

  std::string text_;
  std::vector<PatternPart> parts_{1};
};

/// An image's name without its extension.
std::string_view image_path_stem(std::string_view name);

/// An image's name without its folders, of either slash, and without its extension.
std::string_view image_stem(std::string_view name);

}  // namespace smalti::job
