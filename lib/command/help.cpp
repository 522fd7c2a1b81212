#include <array>

#include <fmt/core.h>

#include "command/commands.hpp"
#include "io/common/ascii.hpp"

namespace smalti::command {
namespace {

constexpr std::array<std::pair<Command, std::string_view>, 9> examples{
    {{Command::render, "smalti render model.glb -o model.png"},
     {Command::render, "smalti render part.stl --style hidden-line --sheet -o drawing.png"},
     {Command::render, "smalti render *.stl --size 256 -o 'thumbnails/{model}.png'"},
     {Command::render, "smalti render model.glb --turntable 120 -o - | ffmpeg -f image2pipe -i - turn.mp4"},
     {Command::render, "smalti render scan.ply --cameras colmap/ -o '{camera}.png' --depth '{camera}.npy'"},
     {Command::bench, "smalti bench model.glb --size 1920x1080 --frames 100"},
     {Command::info, "smalti info model.glb --json"},
     {Command::info, "smalti info"},
     {Command::bench, "smalti bench --shading lambert --msaa 1 --threads 1"}}};

constexpr std::string_view units_note =
    "Positions, directions and lengths are in the model's own coordinates and units.";
constexpr std::string_view exit_note = "0 when done, 1 if an input or output failed, 2 for wrong usage.";

std::string option_label(const Option& option) {
  return fmt::format("{}--{}{}{}", option.letter.empty() ? "" : fmt::format("-{}, ", option.letter), option.name,
                     option.value.empty() ? "" : " ", option.value);
}

/// Lays out `label` on the left and `text`, wrapped, in a column beside it.
std::string two_columns(const std::string& label, std::string_view text) {
  constexpr std::size_t indent = 29;
  constexpr std::size_t width = 100;
  std::string lines;
  std::string line = fmt::format("  {:<{}}", label, indent - 2);
  for (std::string_view word = io::take_word(text); !word.empty(); word = io::take_word(text)) {
    if (line.size() + 1 + word.size() > width) {
      lines += line + "\n";
      line.assign(indent, ' ');
    }
    line.append(" ").append(word);
  }
  return lines + line + "\n";
}

std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char character : text) {
    if (character == '-' || character == '\'') {
      escaped += character == '-' ? "\\-" : "\\(aq";
    } else {
      escaped += character;
    }
  }
  return escaped;
}

}  // namespace

std::string help_text(std::optional<Command> command) {
  std::string text = "Examples:\n";
  for (const auto& [owner, example] : examples) {
    if (owner == command.value_or(owner)) {
      text += fmt::format("  {}\n", example);
    }
  }
  text += "\nUsage:\n";
  for (const CommandText& entry : commands()) {
    if (entry.command == command.value_or(entry.command)) {
      text += fmt::format("  smalti {} {}\n{}", entry.name, entry.arguments, two_columns("", entry.summary));
    }
  }
  for (const OptionGroup& group : option_groups()) {
    if (!command || group.serves(*command)) {
      text += fmt::format("\n{}:\n", group.title);
      for (const Option& option : group.options) {
        text += two_columns(option_label(option), option.help);
      }
    }
  }
  text += two_columns("-h, --help", "Prints this text. smalti --version prints the version.");
  return text + fmt::format("\n{}\nExit status: {}\n", units_note, exit_note);
}

std::string manual_page() {
  std::string page = fmt::format(".TH SMALTI 1 \"\" \"Smalti {}\" \"User Commands\"\n.nh\n.ad l\n", version());
  page += ".SH NAME\nsmalti \\- render pictures of 3D models on the CPU\n.SH SYNOPSIS\n";
  for (const CommandText& entry : commands()) {
    page += fmt::format(".TP\n\\fBsmalti {}\\fR {}\n{}\n", entry.name, roff(entry.arguments), roff(entry.summary));
  }
  page += fmt::format(
      ".SH DESCRIPTION\nSmalti draws glTF, OBJ, STL, PLY and other models without a GPU or a display.\n{}\n"
      "A file under its final name is always whole, and missing folders are made.\n.SH OPTIONS\n",
      roff(units_note));
  for (const OptionGroup& group : option_groups()) {
    page += fmt::format(".SS {}\n", group.title);
    for (const Option& option : group.options) {
      page += fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(option_label(option)), roff(option.help));
    }
  }
  page += fmt::format(".SH EXIT STATUS\n{}\n.SH EXAMPLES\n.nf\n", exit_note);
  for (const auto& example : examples) {
    page += roff(example.second) + "\n";
  }
  return page + ".fi\n";
}

}  // namespace smalti::command
