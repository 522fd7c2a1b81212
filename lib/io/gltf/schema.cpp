#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <string>

#include "io/common/file.hpp"
#include "io/common/unicode.hpp"
#include "io/gltf/document.hpp"
#include "io/gltf/fields.hpp"

namespace smalti::io::gltf {
namespace {

std::string version_text(const JsonTree& document, const JsonValue& given) {
  if (given.type == JsonType::text) {
    return document.text_of(given);
  }
  if (given.type != JsonType::number) {
    throw malformed("asset.version must be a string");
  }
  std::array<char, 32> digits{};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), given.number).ptr};
}

void check_version(const JsonTree& document) {
  const JsonValue* const asset = document.find(document.root, "asset");
  const JsonValue* const made_for = asset == nullptr ? nullptr : document.find(*asset, "version");
  if (made_for == nullptr) {
    throw malformed("asset.version is missing, so this is no glTF file");
  }
  const JsonValue* const least = document.find(*asset, "minVersion");
  const std::string version = version_text(document, least != nullptr ? *least : *made_for);
  const bool is_compatible = least != nullptr ? version == "2.0" : version.starts_with("2.");
  if (!is_compatible && version != "2") {
    throw Error(ErrorCode::unsupported, "glTF version " + in_quotes(version) + " is not supported, only 2.0");
  }
}

void check_required_extensions(const JsonTree& document) {
  const JsonValue* const names = document.find(document.root, "extensionsRequired");
  if (names == nullptr || names->type == JsonType::null) {
    return;
  }
  const bool is_list = names->type == JsonType::array || names->type == JsonType::object;
  std::string unsupported;
  for (const JsonValue& name : is_list ? document.children(*names) : std::span(names, 1)) {
    if (name.type != JsonType::text) {
      throw malformed("extensionsRequired must hold names");
    }
    if (!is_supported_extension(document.text_of(name)) && unsupported.size() < 500) {
      unsupported += (unsupported.empty() ? "" : ", ") + in_quotes(document.text_of(name));
    }
  }
  if (!unsupported.empty()) {
    throw Error(ErrorCode::unsupported, "it requires an extension that is not supported: " + unsupported);
  }
}

// NOLINTBEGIN(misc-no-recursion): no kind of object holds its own kind, so the table of fields bounds the depth.
class SchemaChecker {
 public:
  SchemaChecker(JsonTree& document, LoadContext& context) : document_(document), context_(context) {}

  // `prefix` is the object's path and a dot.
  void check_object(JsonValue& object, std::string_view kind, const std::string& prefix) {
    const std::span<const JsonField> fields = fields_of(kind);
    remove_unread(object, fields, false);
    for (const JsonField& field : fields) {
      if (field.is_required && document_.find(object, field.key) == nullptr) {
        throw malformed(prefix + std::string(field.key) + " is missing");
      }
    }
    check_members(object, fields, prefix, false);
  }

 private:
  const JsonField* field_of(const JsonValue& member, std::span<const JsonField> fields, bool is_extension) const {
    const auto field = std::find_if(fields.begin(), fields.end(), [&](const JsonField& known) {
      return known.key == document_.key_of(member) && (known.type == FieldType::extension) == is_extension;
    });
    return field == fields.end() || member.type == JsonType::null ? nullptr : &*field;
  }

  void remove_unread(JsonValue& object, std::span<const JsonField> fields, bool are_extensions) {
    const std::span<JsonValue> members = document_.children(object);
    object.children.count = 0;
    for (const JsonValue& member : members) {
      const std::string& key = document_.key_of(member);
      const bool holds_extensions = !are_extensions && key == "extensions" && member.type == JsonType::object;
      if (holds_extensions || field_of(member, fields, are_extensions) != nullptr) {
        members[object.children.count++] = member;
      } else if (are_extensions && !key.starts_with("KHR_xmp")) {
        context_.warn("the extension " + in_quotes(key) + " is ignored");
      }
    }
  }

  void check_members(const JsonValue& object, std::span<const JsonField> fields, const std::string& prefix,
                     bool are_extensions) {
    for (JsonValue& member : document_.children(object)) {
      if (const JsonField* const field = field_of(member, fields, are_extensions)) {
        check_field(member, *field, prefix + document_.key_of(member));
      } else {
        remove_unread(member, fields, true);
        check_members(member, fields, prefix + "extensions.", true);
      }
    }
  }

  void check_field(JsonValue& value, const JsonField& field, const std::string& path) {
    if (field.length == 0) {
      check_value(value, field, path);
      return;
    }
    require(value.type == JsonType::array, path, "an array");
    if (field.length != JsonField::any_length && value.size() != field.length) {
      throw malformed(path + " has " + std::to_string(value.size()) + " numbers, not " + std::to_string(field.length));
    }
    for (std::size_t index = 0; index < value.size(); ++index) {
      check_value(document_.children(value)[index], field, path + '[' + std::to_string(index) + ']');
    }
  }

  void check_value(JsonValue& value, const JsonField& field, const std::string& path) {
    switch (field.type) {
      case FieldType::object:
      case FieldType::extension:
        require(value.type == JsonType::object, path, "an object");
        check_object(value, field.target, path + '.');
        break;
      case FieldType::attributes:
        require(value.type == JsonType::object, path, "an object");
        for (const JsonValue& member : document_.children(value)) {
          check_integer(member, field, path + '.' + document_.key_of(member));
        }
        break;
      case FieldType::text:
        require(value.type == JsonType::text, path, "a string");
        break;
      case FieldType::flag:
        require(value.type == JsonType::flag, path, "true or false");
        break;
      case FieldType::number:
        require(value.type == JsonType::number, path, "a number");
        value.number =
            std::clamp<double>(value.number, std::numeric_limits<float>::lowest(), std::numeric_limits<float>::max());
        break;
      default:
        check_integer(value, field, path);
    }
  }

  // The specification lets 1.0 and 1e2 stand for integers.
  void check_integer(const JsonValue& value, const JsonField& field, const std::string& path) const {
    const double most = field.type == FieldType::size ? 0x1p53 : std::numeric_limits<int>::max();
    const double number = value.type == JsonType::number ? value.number : -1;
    require(number >= 0 && number == std::floor(number), path, "a whole number that is not negative");
    require(number <= most, path, "smaller");
    if (field.target.empty()) {
      return;
    }
    const auto integer = static_cast<std::uint64_t>(number);
    const JsonValue* const array = document_.find(document_.root, field.target);
    require(array == nullptr || array->type == JsonType::array, std::string(field.target), "an array");
    if (const std::size_t count = array == nullptr ? 0 : array->size(); integer >= count) {
      throw malformed(path + " is " + std::to_string(integer) + ", but there are only " + std::to_string(count) + ' ' +
                      std::string(field.target));
    }
  }

  static void require(bool holds, const std::string& path, const char* what) {
    if (!holds) {
      throw malformed(path + " must be " + what);
    }
  }

  JsonTree& document_;
  LoadContext& context_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

void check_schema(JsonTree& document, LoadContext& context) {
  check_version(document);
  check_required_extensions(document);
  SchemaChecker(document, context).check_object(document.root, "glTF", "");
}

}  // namespace smalti::io::gltf
