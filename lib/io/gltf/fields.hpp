#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string_view>

namespace smalti::io::gltf {

/// What a JSON value must be.
enum class FieldType {
  object,
  extension,  ///< An object, within "extensions".
  text,
  flag,
  number,
  integer,     ///< From 0 to 2³¹ − 1.
  size,        ///< From 0 to 2⁵³.
  reference,   ///< An index into one of the document's arrays.
  attributes,  ///< An object whose members are all integers, or all references if the field has a target.
};

/// A member of one kind of JSON object that is read. Members that are not listed are ignored.
struct JsonField {
  static constexpr std::size_t any_length = ~std::size_t{0};

  std::string_view owner;  ///< The kind of object that it is a member of.
  std::string_view key;
  FieldType type;
  std::string_view target{};  ///< The array that a reference points into, or the kind of an object.
  std::size_t length = 0;     ///< If not 0, the member is an array of so many such values.
  bool is_required = false;
};

/// The fields of one kind of object. The document itself is "glTF".
std::span<const JsonField> fields_of(std::string_view owner);

/// An extension that gives a texture an image in a format that is not read. A model can be drawn without its textures,
/// so a file may require one.
struct UnreadImageExtension {
  std::string_view name;
  std::string_view format;
};

inline constexpr auto unread_image_extensions = std::to_array<UnreadImageExtension>(
    {{"KHR_texture_basisu", "KTX2"}, {"EXT_texture_avif", "AVIF"}, {"MSFT_texture_dds", "DDS"}});

/// Whether files that require the extension can be drawn.
bool is_supported_extension(std::string_view name);

}  // namespace smalti::io::gltf
