#include "io/threemf/slicer_project.hpp"

#include <algorithm>

#include <nlohmann/json.hpp>

#include "io/common/json.hpp"
#include "io/common/lines.hpp"
#include "io/common/material_conventions.hpp"
#include "io/common/numbers.hpp"
#include "io/common/unicode.hpp"

namespace smalti::io::threemf {
namespace {

SlicerVolume::Role role_of(std::string_view type) {
  constexpr auto modifiers =
      std::to_array<std::string_view>({"modifier_part", "support_blocker", "support_enforcer", "ParameterModifier",
                                       "SupportBlocker", "SupportEnforcer"});
  if (type == "negative_part" || type == "NegativeVolume") {
    return SlicerVolume::Role::negative;
  }
  return std::ranges::count(modifiers, type) > 0 ? SlicerVolume::Role::modifier : SlicerVolume::Role::printed;
}

// Both families of slicers write <config><object><metadata/><volume or part><metadata/>.
class VolumeListParser {
 public:
  VolumeListParser(SlicerProject& project, LoadContext& context) : project_(project), context_(context) {}

  void visit(const XmlTag& tag, std::size_t depth) {
    if (depth == 1) {
      object_ = tag.name == "object" ? &project_.objects[tag.index("id")] : nullptr;
    } else if (depth == 2 && object_ != nullptr) {
      is_in_volume_ = tag.name == "volume" || tag.name == "part";
      if (is_in_volume_) {
        read_volume(tag);
      } else if (tag.name == "metadata") {
        read_setting(tag, object_->name, object_->filament);
      }
    } else if (depth == 3 && object_ != nullptr && is_in_volume_ && tag.name == "metadata") {
      read_volume_setting(tag, object_->volumes.back());
    }
  }

 private:
  void read_volume(const XmlTag& tag) {
    context_.count_expanded(1, sizeof(SlicerVolume));
    SlicerVolume volume{.role = role_of(tag.find("subtype").value_or(""))};
    if (tag.find("id")) {
      volume.component = tag.index("id");
      object_->volume_of_component.try_emplace(*volume.component, object_->volumes.size());
    }
    if (tag.find("firstid")) {
      volume.first_triangle = tag.index("firstid");
      volume.last_triangle = tag.index("lastid");
    }
    object_->volumes.push_back(volume);
  }

  static void read_setting(const XmlTag& tag, std::string& name, FilamentId& filament) {
    const std::string_view value = tag.find("value").value_or("");
    if (tag.find("key") == "name") {
      name = value;
    } else if (tag.find("key") == "extruder") {
      filament = static_cast<FilamentId>(std::clamp<std::int64_t>(parse_integer(value).value_or(0), 0, 65535));
    }
  }

  // Old versions of PrusaSlicer have only the key "modifier". Newer ones follow it with the type.
  static void read_volume_setting(const XmlTag& tag, SlicerVolume& volume) {
    read_setting(tag, volume.name, volume.filament);
    const std::optional<std::string_view> key = tag.find("key");
    if (key == "volume_type" || key == "part_type") {
      volume.role = role_of(tag.find("value").value_or(""));
    } else if (key == "modifier" && tag.find("value") == "1" && volume.role == SlicerVolume::Role::printed) {
      volume.role = SlicerVolume::Role::modifier;
    }
  }

  SlicerProject& project_;
  LoadContext& context_;
  SlicerObject* object_ = nullptr;
  bool is_in_volume_ = false;
};

// Sets the colours that a list such as `#FF8000;"";"#DB5182"` has, and keeps the others.
void set_filament_colors(std::string_view list, std::vector<Color>& filaments) {
  constexpr std::size_t most = 65535;
  for (std::size_t index = 0; !list.empty() && index < most; ++index) {
    const std::string_view item = list.substr(0, list.find(';'));
    list.remove_prefix(std::min(item.size() + 1, list.size()));
    std::string text(trim(item));
    std::erase(text, '"');
    if (const std::optional<Color> color = parse_hex_color(text)) {
      filaments.resize(std::max(filaments.size(), index + 1), default_base_color);
      filaments[index] = {color->r, color->g, color->b};
    }
  }
}

// The lines have the form "; key = value". PrusaSlicer shows an extruder's colour, if it has one, for its filament's.
void read_prusa_filaments(std::string_view text, std::vector<Color>& filaments) {
  for (const std::string_view key : {"filament_colour", "extruder_colour"}) {
    Lines lines(text);
    while (auto line = lines.next()) {
      line->remove_prefix(line->starts_with(';') ? 1 : 0);
      if (const std::size_t sign = line->find('=');
          sign != std::string_view::npos && trim(line->substr(0, sign)) == key) {
        set_filament_colors(line->substr(sign + 1), filaments);
      }
    }
  }
}

void read_bambu_filaments(std::string_view text, std::vector<Color>& filaments) {
  const nlohmann::json settings = parse_json(text);
  const auto colors = settings.find("filament_colour");
  if (colors == settings.end()) {
    return;
  }
  std::string list;
  for (const nlohmann::json& color : *colors) {
    list.append(color.is_string() ? color.get<std::string>() : "").append(";");
  }
  set_filament_colors(list, filaments);
}

// The model is whole without a slicer's settings, so a fault in those does not keep it from being drawn.
template <class Read>
void warn_if_broken(const std::string& consequence, LoadContext& context, const Read& read) {
  try {
    read();
  } catch (const Error& failure) {
    if (failure.code() == ErrorCode::limit_exceeded) {
      throw;
    }
    context.warn(consequence + failure.what());
  }
}

}  // namespace

const SlicerVolume* SlicerObject::find_volume(std::size_t index, ResourceId component) const {
  if (index < volumes.size() && volumes[index].component == component) {
    return &volumes[index];
  }
  const auto found = volume_of_component.find(component);
  return found == volume_of_component.end() ? nullptr : &volumes[found->second];
}

SlicerProject read_slicer_project(Package& package, LoadContext& context) {
  SlicerProject project;
  const std::optional<EntryId> bambu_volumes = package.find("/Metadata/model_settings.config");
  if (const auto entry = bambu_volumes ? bambu_volumes : package.find("/Metadata/Slic3r_PE_model.config")) {
    VolumeListParser parser(project, context);
    warn_if_broken(
        "the project's volumes may be drawn in the wrong filament, and its modifiers as solids: ", context,
        [&] { package.read_xml(*entry, [&](const XmlTag& tag, std::size_t depth) { parser.visit(tag, depth); }); });
  }
  const std::optional<EntryId> bambu_settings = package.find("/Metadata/project_settings.config");
  if (const auto entry = bambu_settings ? bambu_settings : package.find("/Metadata/Slic3r_PE.config")) {
    const auto read_filaments = bambu_settings ? read_bambu_filaments : read_prusa_filaments;
    warn_if_broken("the filaments' colours are left out: the project's settings: ", context,
                   [&] { read_filaments(decode_text(package.read(*entry)), project.filaments); });
  }
  return project;
}

}  // namespace smalti::io::threemf
