#include "io/threemf/model_part.hpp"

#include <algorithm>
#include <charconv>
#include <memory>
#include <utility>

#include "io/common/ascii.hpp"
#include "io/common/file_limits.hpp"
#include "io/common/material_conventions.hpp"
#include "io/common/numbers.hpp"
#include "io/common/unicode.hpp"

namespace smalti::io::threemf {
namespace {

// Calls `visit(word)` for each word of a list.
template <class Visit>
void for_each_word(std::string_view list, const Visit& visit) {
  for (std::string_view word = take_word(list); !word.empty(); word = take_word(list)) {
    visit(word);
  }
}

// Triangle sets change nothing in a picture.
bool is_known_namespace(std::string_view uri) {
  constexpr auto known = std::to_array<std::string_view>(
      {"/core/", "/material/", "/production/", "/slice/", "/beamlattice/", "/trianglesets/"});
  return uri.find("/3dmanufacturing/") != std::string_view::npos &&
         std::ranges::any_of(known, [&](std::string_view name) { return uri.find(name) != std::string_view::npos; });
}

std::optional<double> millimetres_of(std::string_view unit) {
  constexpr auto units = std::to_array<std::pair<std::string_view, double>>(
      {{"micron", 0.001}, {"millimeter", 1}, {"centimeter", 10}, {"inch", 25.4}, {"foot", 304.8}, {"meter", 1000}});
  const auto* const found = std::find_if(units.begin(), units.end(), [&](auto entry) { return entry.first == unit; });
  return found == units.end() ? std::nullopt : std::optional(found->second);
}

Color color_of(std::string_view text) {
  if (const std::optional<Color> color = parse_hex_color(text)) {
    return *color;
  }
  throw malformed(in_quotes(text) + " is not a colour of the form #RRGGBB or #RRGGBBAA");
}

// The twelve numbers are the images of the three axes and of the origin.
glm::dmat4 transform_of(std::string_view text) {
  glm::dmat4 transform(1);
  for (int index = 0; index < 12; ++index) {
    transform[index / 3][index % 3] = take_exported_number(text);
  }
  if (!trim(text).empty()) {
    throw malformed("a transform has more than 12 numbers");
  }
  return transform;
}

Wrap wrap_of(std::string_view style) {
  return style == "mirror" ? Wrap::mirror : style == "clamp" || style == "none" ? Wrap::clamp : Wrap::repeat;
}

template <class Resource>
Resource& add_resource(std::map<ResourceId, Resource>& resources, const XmlTag& tag) {
  const auto [place, is_new] = resources.try_emplace(tag.index("id"));
  if (!is_new) {
    throw malformed("two resources have the id " + std::to_string(place->first));
  }
  return place->second;
}

class ModelPartParser {
 public:
  ModelPartParser(ModelPart& part, LoadContext& context) : part_(part), context_(context) {}

  void visit(const XmlTag& tag, std::size_t depth) {
    open_.resize(depth);
    const Rule* const rule = depth == 0 || !open_.back().empty() ? find_rule(tag) : nullptr;
    if (depth == 0 && rule == nullptr) {
      throw malformed("it begins with " + in_quotes(tag.name) + ", and not with \"model\"");
    }
    open_.push_back(rule == nullptr ? std::string_view() : rule->name);
    if (rule != nullptr && rule->read != nullptr) {
      (this->*rule->read)(tag);
    }
  }

 private:
  // An element that is read. All others are passed over, with what they hold.
  struct Rule {
    std::string_view parent;
    std::string_view name;
    void (ModelPartParser::*read)(const XmlTag&) = nullptr;
  };

  // Even the specifications' own samples leave out prefixes, so only those of unknown namespaces count.
  const Rule* find_rule(const XmlTag& tag) const {
    using Self = ModelPartParser;
    static constexpr auto rules = std::to_array<Rule>({{"triangles", "triangle", &Self::read_triangle},
                                                       {"vertices", "vertex", &Self::read_vertex},
                                                       {"texture2dgroup", "tex2coord", &Self::read_uv},
                                                       {"colorgroup", "color", &Self::read_color},
                                                       {"multiproperties", "multi", &Self::read_multi},
                                                       {"basematerials", "base", &Self::read_base},
                                                       {"compositematerials", "composite", &Self::read_composite},
                                                       {"", "model", &Self::read_model},
                                                       {"model", "resources"},
                                                       {"model", "build"},
                                                       {"build", "item", &Self::read_item},
                                                       {"resources", "object", &Self::read_object},
                                                       {"resources", "basematerials", &Self::read_bases},
                                                       {"resources", "colorgroup", &Self::read_colors},
                                                       {"resources", "texture2d", &Self::read_texture},
                                                       {"resources", "texture2dgroup", &Self::read_uvs},
                                                       {"resources", "compositematerials", &Self::read_composites},
                                                       {"resources", "multiproperties", &Self::read_layers},
                                                       {"object", "mesh"},
                                                       {"object", "components"},
                                                       {"components", "component", &Self::read_component},
                                                       {"mesh", "vertices"},
                                                       {"mesh", "triangles"},
                                                       {"mesh", "beamlattice", &Self::read_beams}});
    const std::string_view name = local_name(tag.name);
    if (name.size() < tag.name.size()) {
      const auto declared = namespaces_.find(tag.name.substr(0, tag.name.find(':')));
      if (declared != namespaces_.end() && !declared->second.is_known) {
        return nullptr;
      }
    }
    const std::string_view parent = open_.empty() ? std::string_view() : open_.back();
    const auto* const found = std::find_if(
        rules.begin(), rules.end(), [&](const Rule& rule) { return rule.name == name && rule.parent == parent; });
    return found == rules.end() ? nullptr : found;
  }

  void read_model(const XmlTag& tag) {
    part_.unit = millimetres_of(tag.find("unit").value_or(""));
    tag.for_each_attribute([&](std::string_view name, std::string_view uri) {
      if (name.starts_with("xmlns:")) {
        namespaces_[std::string(local_name(name))] = {std::string(uri), is_known_namespace(uri)};
      }
    });
    for_each_word(tag.find("requiredextensions").value_or(""), [&](std::string_view prefix) {
      const auto declared = namespaces_.find(prefix);
      if (declared != namespaces_.end() && !declared->second.is_known) {
        throw Error(ErrorCode::unsupported, "it requires the extension " +
                                                printable(declared->second.uri.substr(0, 200)) + ", which is not read");
      }
    });
  }

  ObjectReference reference_of(const XmlTag& tag) {
    context_.count_expanded(1, sizeof(ObjectReference));
    const std::optional<std::string_view> transform = tag.find("transform");
    return {tag.index("objectid"), std::string(tag.find_local("path").value_or("")),
            transform ? transform_of(*transform) : glm::dmat4(1)};
  }

  void read_item(const XmlTag& tag) { part_.build.push_back(reference_of(tag)); }
  void read_component(const XmlTag& tag) { object_->components.push_back(reference_of(tag)); }

  void read_object(const XmlTag& tag) {
    object_ = &add_resource(part_.objects, tag);
    object_->name = tag.find("name").value_or("");
    object_->has_slices = tag.find_local("slicestackid").has_value();
    if (const auto group = tag.find("pid")) {
      const std::uint32_t index = parse_index(tag.find("pindex").value_or("0"));
      object_->default_properties = {parse_index(*group), {index, index, index}};
    }
  }

  void read_beams(const XmlTag& tag) {
    object_->has_beams = true;
    if (const auto mesh = tag.find("representationmesh")) {
      object_->beam_mesh = parse_index(*mesh);
    }
  }

  void read_vertex(const XmlTag& tag) {
    object_->positions.push_back({tag.number("x"), tag.number("y"), tag.number("z")});
  }

  void read_triangle(const XmlTag& tag) {
    const std::size_t triangle = object_->indices.size() / 3;
    for (const std::string_view corner : {"v1", "v2", "v3"}) {
      const std::uint32_t vertex = tag.index(corner);
      if (vertex >= object_->positions.size()) {
        throw malformed("there is no vertex " + std::to_string(vertex));
      }
      object_->indices.push_back(vertex);
    }
    limits::vertices.check(object_->indices.size());
    constexpr std::size_t after_three_attributes = 6;
    if (tag.attributes[after_three_attributes] == nullptr) {
      return;
    }
    if (const TriangleProperties own = properties_of(tag); own.group != TriangleProperties::none) {
      object_->properties.resize(triangle, object_->default_properties);
      object_->properties.push_back(own);
    }
    const std::optional<std::string_view> bambu_paint = tag.find("paint_color");
    if (const auto paint = bambu_paint ? bambu_paint : tag.find_local("mmu_segmentation")) {
      object_->paint.resize(triangle);
      object_->paint.emplace_back(*paint);
    }
  }

  // Without p1 a triangle has its object's property, and unless it has both p2 and p3, all corners have p1.
  TriangleProperties properties_of(const XmlTag& tag) const {
    const auto index = [&](std::string_view name, std::uint32_t fallback) {
      const std::optional<std::string_view> text = tag.find(name);
      return text ? parse_index(*text) : fallback;
    };
    if (!tag.find("p1") && object_->default_properties.group != TriangleProperties::none) {
      return {};
    }
    const std::uint32_t first = index("p1", 0);
    const ResourceId group = index("pid", object_->default_properties.group);
    const std::optional<std::string_view> second = tag.find("p2");
    const std::optional<std::string_view> third = tag.find("p3");
    if (!second || !third) {
      return {group, {first, first, first}};
    }
    return {group, {first, parse_index(*second), parse_index(*third)}};
  }

  void start_group(const XmlTag& tag, PropertyGroup::Kind kind) {
    group_ = &add_resource(part_.groups, tag);
    group_->kind = kind;
  }

  void add_color(Color color) {
    group_->colors.push_back(color);
    ++group_->size;
  }

  void read_colors(const XmlTag& tag) { start_group(tag, PropertyGroup::Kind::colors); }
  void read_color(const XmlTag& tag) { add_color(color_of(tag.text("color"))); }

  void read_bases(const XmlTag& tag) { start_group(tag, PropertyGroup::Kind::materials); }
  void read_base(const XmlTag& tag) {
    const std::optional<std::string_view> text = tag.find("displaycolor");
    const Color color = text ? color_of(*text) : default_base_color;
    // SolidWorks writes an alpha of 0 for opaque materials, and no one means a solid to be invisible.
    add_color({color.r, color.g, color.b, color.a > 0 ? color.a : 1});
    group_->names.emplace_back(tag.find("name").value_or(""));
  }

  void read_composites(const XmlTag& tag) {
    const auto bases = part_.groups.find(tag.index("matid"));
    constituents_.clear();
    for_each_word(tag.text("matindices"), [&](std::string_view word) {
      if (bases == part_.groups.end() || parse_index(word) >= bases->second.colors.size()) {
        throw malformed("there is no base material " + in_quotes(word) + " to mix");
      }
      constituents_.push_back(bases->second.colors[parse_index(word)]);
      limits::layers_3mf.check(constituents_.size());
    });
    start_group(tag, PropertyGroup::Kind::materials);
  }

  // Shares that are missing are 0. If all are, the constituents count equally.
  void read_composite(const XmlTag& tag) {
    std::string_view values = tag.find("values").value_or("");
    std::vector<double> shares(constituents_.size());
    double total = 0;
    for (double& share : shares) {
      const double given = trim(values).empty() ? 0 : take_exported_number(values);
      share = given > 0 ? std::min(given, 1e30) : 0;
      total += share;
    }
    glm::dvec4 sum(0);
    for (std::size_t index = 0; index < shares.size(); ++index) {
      const Color& color = constituents_[index];
      const double weight = total > 0 ? shares[index] / total : 1 / static_cast<double>(shares.size());
      sum += weight * glm::dvec4(color.r, color.g, color.b, color.a);
    }
    const glm::vec4 mixed(sum);
    add_color({mixed.x, mixed.y, mixed.z, mixed.w});
    group_->names.emplace_back();
  }

  void read_texture(const XmlTag& tag) {
    const std::string_view style_u = tag.find("tilestyleu").value_or("");
    const std::string_view style_v = tag.find("tilestylev").value_or("");
    const Filter magnify = tag.find("filter") == "nearest" ? Filter::nearest : Filter::linear;
    add_resource(part_.textures, tag) = {std::string(tag.text("path")),
                                         {.magnify = magnify, .wrap_u = wrap_of(style_u), .wrap_v = wrap_of(style_v)},
                                         {style_u == "none", style_v == "none"}};
  }

  void read_uvs(const XmlTag& tag) {
    start_group(tag, PropertyGroup::Kind::texture_coordinates);
    group_->texture = tag.index("texid");
  }

  void read_uv(const XmlTag& tag) {
    group_->uvs.push_back({static_cast<float>(tag.number("u")), static_cast<float>(1 - tag.number("v"))});
    ++group_->size;
  }

  void read_layers(const XmlTag& tag) {
    start_group(tag, PropertyGroup::Kind::layers);
    std::string_view methods = tag.find("blendmethods").value_or("");
    for_each_word(tag.text("pids"), [&](std::string_view word) {
      group_->multiplies.push_back(!group_->layers.empty() && take_word(methods) == "multiply");
      group_->layers.push_back(parse_index(word));
      limits::layers_3mf.check(group_->layers.size());
    });
  }

  void read_multi(const XmlTag& tag) {
    context_.count_expanded(group_->layers.size(), sizeof(std::uint32_t));
    std::string_view indices = tag.find("pindices").value_or("");
    for (std::size_t layer = 0; layer < group_->layers.size(); ++layer) {
      const std::string_view word = take_word(indices);
      group_->layer_indices.push_back(word.empty() ? 0 : parse_index(word));
    }
    ++group_->size;
  }

  struct XmlNamespace {
    std::string uri;
    bool is_known = false;
  };

  ModelPart& part_;
  LoadContext& context_;
  std::map<std::string, XmlNamespace, std::less<>> namespaces_;  // By prefix.
  std::vector<std::string_view> open_;  // The names of the open elements, which are empty for those passed over.
  // The rules ensure that these are set before an element needs them.
  ObjectResource* object_ = nullptr;
  PropertyGroup* group_ = nullptr;
  std::vector<Color> constituents_;
};

}  // namespace

std::optional<Color> parse_hex_color(std::string_view text) {
  text.remove_prefix(text.starts_with('#') ? 1 : 0);
  std::uint32_t digits = 0;
  const char* const end = std::to_address(text.end());
  if ((text.size() != 6 && text.size() != 8) || std::from_chars(&text.front(), end, digits, 16).ptr != end) {
    return std::nullopt;
  }
  digits = text.size() == 6 ? digits << 8 | 255 : digits;
  const auto code = [&](int shift) { return static_cast<std::uint8_t>(digits >> shift); };
  return srgb(code(24), code(16), code(8), code(0));
}

ModelPart read_model_part(Package& package, EntryId entry, LoadContext& context) {
  ModelPart part;
  part.entry = entry;
  ModelPartParser parser(part, context);
  package.read_xml(entry, [&](const XmlTag& tag, std::size_t depth) { parser.visit(tag, depth); });
  return part;
}

}  // namespace smalti::io::threemf
