// `smalti info`: describes a model, or the program, as JSON. The plain listing is made from that JSON.

#include <numbers>

#include <fmt/core.h>

#include "command/commands.hpp"
#include "command/streams.hpp"
#include "io/common/unicode.hpp"
#include "job/loaded_model.hpp"

namespace smalti::command {
namespace {

OrderedJson describe_program(const RendererOptions& options) {
  OrderedJson isas = OrderedJson::array();
  for (const Isa isa : supported_isas()) {
    isas.push_back(to_string(isa));
  }
  return {{"version", version()},
          {"isa", to_string(Renderer(options).isa())},
          {"supported_isas", isas},
          {"threads", options.threads}};
}

void add_measures(const Measures& measures, OrderedJson& object) {
  const auto corner = [](const Position& p) { return OrderedJson{p.x, p.y, p.z}; };
  object["vertices"] = measures.vertices;
  object["triangles"] = measures.triangles;
  object["lines"] = measures.lines;
  object["points"] = measures.points;
  object["bounds"] = {{"min", corner(measures.min)}, {"max", corner(measures.max)}};
}

OrderedJson describe_parts(const PreparedScene& prepared) {
  OrderedJson parts = OrderedJson::array();
  const std::vector<Measures> measures = prepared.part_measures();
  for (std::size_t index = 0; index < measures.size(); ++index) {
    parts.push_back({{"id", index + 1}, {"name", prepared.scene().parts[index].name}});
    add_measures(measures[index], parts.back());
  }
  return parts;
}

OrderedJson describe_cameras(const std::vector<SceneCamera>& cameras) {
  OrderedJson list = OrderedJson::array();
  for (const SceneCamera& camera : cameras) {
    OrderedJson entry{{"index", list.size()}, {"name", camera.name}};
    entry["projection"] = camera.orthographic ? "orthographic" : "perspective";
    if (camera.orthographic) {
      entry["extent"] = camera.extent;
    } else {
      entry["fov"] = camera.field_of_view * 180 / std::numbers::pi;
    }
    list.push_back(std::move(entry));
  }
  return list;
}

OrderedJson describe_model(const job::Job& job) {
  const job::LoadedModel loaded = job::LoadedModel::load(job, 0, print_warning);
  const Scene& scene = loaded.scene().scene();
  OrderedJson model{{"model", io::as_utf8(job.models.front().string())}};
  add_measures(loaded.scene().measures(), model);
  model["up"] = scene.up == UpAxis::z ? "z" : "y";
  model["materials"] = scene.materials.size();
  model["lights"] = scene.lights.size();
  model["parts"] = describe_parts(loaded.scene());
  model["cameras"] = describe_cameras(scene.cameras);
  OrderedJson& animations = model["animations"] = OrderedJson::array();
  for (const Animation& animation : scene.animations) {
    animations.push_back({{"index", animations.size()}, {"name", animation.name}, {"duration", duration(animation)}});
  }
  return model;
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the descriptions above, whatever the model.
std::string plain_text(const OrderedJson& value) {
  if (value.is_string()) {
    return io::printable(value.get<std::string>());
  }
  if (!value.is_structured()) {
    return value.is_number_float() ? fmt::format("{:.9g}", value.get<double>()) : value.dump();
  }
  std::string text;
  for (const OrderedJson& element : value) {
    text += (text.empty() ? "" : value.is_array() ? "," : " to ") + plain_text(element);
  }
  return text;
}

/// One line for each object of a list: its number and name, then the rest without counts of 0.
std::string plain_list(const OrderedJson& list) {
  std::string text;
  for (const OrderedJson& entry : list) {
    const std::string name = plain_text(entry["name"]);
    text += fmt::format("  {:>5}  {}", plain_text(entry.front()), name.empty() ? "(no name)" : name);
    for (auto member = std::next(entry.items().begin(), 2); member != entry.items().end(); ++member) {
      if (member.value() != 0 && member.key() != "bounds") {
        text += fmt::format("  {} {}", member.key(), plain_text(member.value()));
      }
    }
    text += "\n";
  }
  return text;
}

std::string plain_description(const OrderedJson& description) {
  std::string text;
  for (const auto& member : description.items()) {
    const OrderedJson& value = member.value();
    if (value.is_array() && (value.empty() || value.front().is_object())) {
      text += fmt::format("{:<15} {}\n{}", member.key() + ":", value.size(), plain_list(value));
    } else {
      text += fmt::format("{:<15} {}\n", member.key() + ":", plain_text(value));
    }
  }
  return text;
}

}  // namespace

ExitStatus run_info(const Settings& settings) {
  const job::Job& job = settings.job;
  OrderedJson description = job.models.front().empty() ? describe_program(job.renderer) : describe_model(job);
  if (settings.json) {
    description["json_version"] = json_version;
  }
  print_output(settings.json ? json_text(description, 2) : plain_description(description));
  return ExitStatus::done;
}

}  // namespace smalti::command
