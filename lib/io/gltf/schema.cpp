#include "io/gltf/schema.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <limits>
#include <string>

#include <nlohmann/json.hpp>

#include "io/common/file.hpp"
#include "io/common/unicode.hpp"
#include "io/gltf/fields.hpp"

namespace smalti::io::gltf {
namespace {

void check_version(const nlohmann::json& document) {
  const auto asset = document.find("asset");
  if (asset == document.end() || !asset->contains("version")) {
    throw malformed("asset.version is missing, so this is no glTF file");
  }
  const nlohmann::json& given = asset->at(asset->contains("minVersion") ? "minVersion" : "version");
  if (given.is_structured()) {
    throw malformed("asset.version must be a string");
  }
  const std::string version = given.is_string() ? given.get<std::string>() : given.dump();
  const bool is_compatible = asset->contains("minVersion") ? version == "2.0" : version.starts_with("2.");
  if (!is_compatible && version != "2") {
    throw Error(ErrorCode::unsupported, "glTF version " + in_quotes(version) + " is not supported, only 2.0");
  }
}

void check_required_extensions(const nlohmann::json& names) {
  std::string unsupported;
  for (const nlohmann::json& name : names) {
    if (!name.is_string()) {
      throw malformed("extensionsRequired must hold names");
    }
    if (!is_supported_extension(name.get<std::string>()) && unsupported.size() < 500) {
      unsupported += (unsupported.empty() ? "" : ", ") + in_quotes(name.get<std::string>());
    }
  }
  if (!unsupported.empty()) {
    throw Error(ErrorCode::unsupported, "it requires an extension that is not supported: " + unsupported);
  }
}

class SchemaChecker {
 public:
  SchemaChecker(nlohmann::json& document, LoadContext& context) : document_(document), context_(context) {}

  void run() {
    for (pending_.push_back({&document_, "glTF", ""}); !pending_.empty(); pending_.pop_front()) {
      check_object(pending_.front());
    }
  }

 private:
  struct PendingObject {
    nlohmann::json* value;
    std::string_view kind;
    std::string prefix;  // Its path and a dot.
  };

  void check_object(const PendingObject& object) {
    const std::span<const JsonField> fields = fields_of(object.kind);
    for (const JsonField& field : fields) {
      if (field.is_required && (!object.value->contains(field.key) || object.value->at(field.key).is_null())) {
        throw malformed(object.prefix + std::string(field.key) + " is missing");
      }
    }
    check_members(*object.value, fields, object.prefix, false);
    if (const auto extensions = object.value->find("extensions"); extensions != object.value->end()) {
      check_members(*extensions, fields, object.prefix + "extensions.", true);
    }
  }

  void check_members(nlohmann::json& object, std::span<const JsonField> fields, const std::string& prefix,
                     bool are_extensions) {
    for (auto member = object.begin(); member != object.end();) {
      const auto field = std::find_if(fields.begin(), fields.end(), [&](const JsonField& known) {
        return known.key == member.key() && (known.type == FieldType::extension) == are_extensions;
      });
      const bool is_read = field != fields.end() && !member->is_null();
      const bool holds_extensions = !are_extensions && member.key() == "extensions" && member->is_object();
      if (is_read) {
        check_field(*member, *field, prefix + member.key());
      } else if (are_extensions && !member.key().starts_with("KHR_xmp")) {
        context_.warn("the extension " + in_quotes(member.key()) + " is ignored");
      }
      member = is_read || holds_extensions ? std::next(member) : object.erase(member);
    }
  }

  void check_field(nlohmann::json& value, const JsonField& field, const std::string& path) {
    if (field.length == 0) {
      check_value(value, field, path);
      return;
    }
    require(value.is_array(), path, "an array");
    if (field.length != JsonField::any_length && value.size() != field.length) {
      throw malformed(path + " has " + std::to_string(value.size()) + " numbers, not " + std::to_string(field.length));
    }
    for (std::size_t index = 0; index < value.size(); ++index) {
      check_value(value[index], field, path + '[' + std::to_string(index) + ']');
    }
  }

  void check_value(nlohmann::json& value, const JsonField& field, const std::string& path) {
    switch (field.type) {
      case FieldType::object:
      case FieldType::extension:
        require(value.is_object(), path, "an object");
        pending_.push_back({&value, field.target, path + '.'});
        break;
      case FieldType::attributes:
        require(value.is_object(), path, "an object");
        for (auto member = value.begin(); member != value.end(); ++member) {
          check_integer(*member, field, path + '.' + member.key());
        }
        break;
      case FieldType::text:
        require(value.is_string(), path, "a string");
        break;
      case FieldType::flag:
        require(value.is_boolean(), path, "true or false");
        break;
      case FieldType::number:
        require(value.is_number(), path, "a number");
        value = std::clamp<double>(value.get<double>(), std::numeric_limits<float>::lowest(),
                                   std::numeric_limits<float>::max());
        break;
      default:
        check_integer(value, field, path);
    }
  }

  // The specification lets 1.0 and 1e2 stand for integers.
  void check_integer(nlohmann::json& value, const JsonField& field, const std::string& path) const {
    const double most = field.type == FieldType::size ? 0x1p53 : std::numeric_limits<int>::max();
    const double number = value.is_number() ? value.get<double>() : -1;
    require(number >= 0 && number == std::floor(number), path, "a whole number that is not negative");
    require(number <= most, path, "smaller");
    const auto integer = static_cast<std::uint64_t>(number);
    value = integer;
    if (field.target.empty()) {
      return;
    }
    const auto array = document_.find(field.target);
    if (const std::size_t count = array == document_.end() ? 0 : array->size(); integer >= count) {
      throw malformed(path + " is " + std::to_string(integer) + ", but there are only " + std::to_string(count) + ' ' +
                      std::string(field.target));
    }
  }

  static void require(bool holds, const std::string& path, const char* what) {
    if (!holds) {
      throw malformed(path + " must be " + what);
    }
  }

  nlohmann::json& document_;
  LoadContext& context_;
  std::deque<PendingObject> pending_;
};

}  // namespace

void check_schema(nlohmann::json& document, LoadContext& context) {
  check_version(document);
  check_required_extensions(document["extensionsRequired"]);
  SchemaChecker(document, context).run();
}

}  // namespace smalti::io::gltf
