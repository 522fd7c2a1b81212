// Turns the text of the options into Settings, reads the files that they name, and checks the job.

#include <algorithm>

#include <fmt/core.h>

#include "command/commands.hpp"
#include "command/streams.hpp"
#include "command/values.hpp"
#include "io/cameras/formats.hpp"
#include "io/common/file.hpp"
#include "io/common/lines.hpp"
#include "io/common/unicode.hpp"
#include "job/job.hpp"
#include "job/schedule.hpp"
#include "parallel/threads.hpp"
#include "platform/terminal.hpp"

namespace smalti::command {
namespace {

namespace fs = std::filesystem;

void apply_option(const Option& option, const GivenValues& given, Settings& settings) {
  const std::span<const std::string> all(given.values);
  for (const std::string& value : option.repeatable ? all : all.last(1)) {
    try {
      if (value.empty()) {
        throw UsageError("expected a value");
      }
      option.apply(settings, value);
    } catch (const std::runtime_error& error) {
      throw UsageError(fmt::format("{}--{} {}: {}", given.place, option.name, value, error.what()));
    }
  }
}

Settings apply_options(const Arguments& arguments) {
  Settings settings;
  settings.job.renderer.threads = static_cast<int>(parallel::Threads(0).count());
  for (const OptionGroup& group : option_groups()) {
    for (const Option& option : group.options) {
      if (const auto given = arguments.options.find(option.name); given != arguments.options.end()) {
        apply_option(option, given->second, settings);
      }
    }
  }
  return settings;
}

void refuse_together(const Arguments& arguments, std::string_view option,
                     std::initializer_list<std::string_view> others, std::string_view reason) {
  for (const std::string_view other : others) {
    if (arguments.has(option) && arguments.has(other)) {
      throw UsageError(fmt::format("--{} cannot be combined with --{}: {}", option, other, reason));
    }
  }
}

/// Refuses the combinations that validate() cannot see, because not all options reach the Shot.
void check_combinations(const Arguments& arguments, const job::Job& job) {
  refuse_together(arguments, "view", {"azimuth", "elevation", "eye", "camera"}, "both place the camera");
  refuse_together(arguments, "cameras", {"eye", "view", "azimuth", "elevation", "twist", "up", "camera", "turntable"},
                  "the file places the cameras");
  if (job.shot.look.sheet) {  // arguments.has("sheet") would also hold for --sheet=false.
    refuse_together(arguments, "sheet", {"save-cameras"}, "a sheet has four cameras");
  }
  refuse_together(arguments, "time", {"animate"}, "one is a moment, and the other all of them");
  if (arguments.has("fog-color") && !arguments.has("fog")) {
    throw UsageError("--fog-color needs --fog");
  }
}

bool has_transparent_background(const job::Job& job) {
  return job.shot.look.background && job.shot.look.background->a < 1;
}

void check_outputs(const job::Job& job) {
  if (job.outputs.empty() && !job.saved_cameras) {
    throw UsageError("there is no output: give -o FILE, or --depth, --normals, --ids or --save-cameras");
  }
  if (job.streams() && job.resume) {
    throw UsageError("--resume cannot be combined with -o -: a stream leaves no files to find");
  }
  if (job.streams() && platform::terminal_columns(platform::StandardStream::output)) {
    throw UsageError("-o - writes PNG data, so standard output must be a pipe or a file, not a terminal");
  }
  for (const job::Output& output : job.outputs) {
    if (has_transparent_background(job) && (output.format == ImageFormat::jpeg || output.format == ImageFormat::ppm)) {
      throw UsageError(output.name.text() + ": --background transparent needs a format with alpha: .png or .exr");
    }
  }
}

/// A name that is not UTF-8 is taken as it is, unless only its reading as Latin-1 names a file.
fs::path listed_path(std::string_view name) {
  std::error_code ignored;
  const bool recode = !io::is_utf8(name) && !fs::exists(name, ignored) && fs::exists(io::as_utf8(name), ignored);
  return recode ? io::as_utf8(name) : std::string(name);
}

/// The next path of a list, without the quotation marks with which file managers copy one.
std::optional<std::string_view> next_listed(io::Lines& lines) {
  while (const std::optional<std::string_view> line = lines.next()) {
    if (line->size() > 2 && line->front() == '"' && line->back() == '"') {
      return line->substr(1, line->size() - 2);
    }
    if (!line->empty()) {
      return line;
    }
  }
  return std::nullopt;
}

void add_listed_models(const fs::path& list, std::vector<fs::path>& models) {
  const std::string text = read_input_text(list);
  if (text.find('\0') != std::string::npos) {
    throw io::file_error(ErrorCode::malformed_file, input_label(list), "has a null character; it needs a path a line");
  }
  // Paths take many times the memory of their text, so they are counted first.
  std::size_t count = 0;
  for (io::Lines lines(text); next_listed(lines);) {
    ++count;
  }
  if (count == 0) {
    throw io::file_error(ErrorCode::malformed_file, input_label(list), "names no model");
  }
  io::naming_file(input_label(list), [&] { job::check_frame_count(static_cast<double>(models.size() + count)); });
  for (io::Lines lines(text); const std::optional<std::string_view> name = next_listed(lines);) {
    models.push_back(listed_path(*name));
  }
}

void gather_models(const Arguments& arguments, Settings& settings) {
  std::vector<fs::path>& models = settings.job.models;
  if (std::count(arguments.models.begin(), arguments.models.end(), "") > 0) {
    throw UsageError("the name of a model is empty");
  }
  models.assign(arguments.models.begin(), arguments.models.end());
  for (const fs::path& list : settings.lists) {
    add_listed_models(list, models);
  }
  if (models.size() > 1 && arguments.command != Command::render) {
    throw UsageError("only render takes several models");
  }
  models.resize(std::max<std::size_t>(models.size(), 1));
}

/// Reads the camera file, which places each camera. Options for the lens and the depth range override the file's.
void gather_cameras(const Arguments& arguments, Settings& settings) {
  job::Job& job = settings.job;
  job.cameras =
      io::read_cameras(*settings.camera_file,
                       arguments.has("size") ? CameraFileOptions{job.size.width, job.size.height} : CameraFileOptions{},
                       job.shot.look.stereo == Stereo::side_by_side);
  const View& given = job.shot.view;
  for (FileCamera& camera : job.cameras) {
    View& view = camera.view;
    if (arguments.has("projection") || (view.lens && given.field_of_view) || given.lens) {
      const bool keeps_lens = given.projection == Projection::perspective && !given.field_of_view;
      view = {.target = view.target,
              .pose = view.pose,
              .projection = given.projection,
              .lens = keeps_lens ? view.lens : std::nullopt};
    }
    const auto prefer_given = [&](auto View::*field) { view.*field = given.*field ? given.*field : view.*field; };
    prefer_given(&View::target);
    prefer_given(&View::field_of_view);
    prefer_given(&View::extent);
    prefer_given(&View::lens);
    prefer_given(&View::z_near);
    prefer_given(&View::z_far);
  }
}

/// The lists, the configuration files and the camera files.
std::vector<fs::path> other_inputs(const Arguments& arguments, const Settings& settings) {
  std::vector<fs::path> inputs =
      settings.camera_file ? io::camera_files(*settings.camera_file) : std::vector<fs::path>();
  inputs.insert(inputs.end(), settings.lists.begin(), settings.lists.end());
  if (const auto config = arguments.options.find("config"); config != arguments.options.end()) {
    inputs.insert(inputs.end(), config->second.values.begin(), config->second.values.end());
  }
  return inputs;
}

void check_job(const job::Job& job) {
  try {
    job::check_frames(job);
    job::check_names(job);
  } catch (const Error& error) {
    throw UsageError(error.what());
  }
}

}  // namespace

Settings make_settings(Arguments arguments) {
  if (const auto config = arguments.options.find("config"); config != arguments.options.end()) {
    // The first value of an option to be merged wins, so the files are merged from last to first.
    const std::vector<std::string> files(config->second.values.rbegin(), config->second.values.rend());
    for (const std::string& file : files) {
      if (file.empty()) {
        throw UsageError("--config needs a value");
      }
      merge_config(read_input_text(file), input_label(file).string(), arguments);
    }
  }
  Settings settings = apply_options(arguments);
  check_combinations(arguments, settings.job);
  if (arguments.command == Command::render) {
    check_outputs(settings.job);
    settings.job.encoding.keep_alpha = has_transparent_background(settings.job);
    settings.job.renderer = job::fit_to_address_space(settings.job.renderer, platform::memory_room());
  } else if (arguments.command == Command::bench) {
    if (!settings.job.shot.look.sheet) {  // A sheet's views are fixed.
      settings.job.shot.view.turntable = {.frames = settings.bench_frames};
    }
    settings.job.preparation = Preparation::thorough;
  }
  gather_models(arguments, settings);
  if (settings.camera_file) {
    gather_cameras(arguments, settings);
  }
  settings.job.other_inputs = other_inputs(arguments, settings);
  check_job(settings.job);
  return settings;
}

}  // namespace smalti::command
