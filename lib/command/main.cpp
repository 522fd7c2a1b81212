#include <new>

#include <smalti/error.hpp>

#include "command/commands.hpp"
#include "command/streams.hpp"
#include "command/values.hpp"
#include "platform/signals.hpp"

namespace smalti::command {
namespace {

ExitStatus run(const Arguments& arguments) {
  if (arguments.help || arguments.version) {
    print_output(arguments.help ? help_text(arguments.command) : "smalti " + std::string(version()) + "\n");
    return ExitStatus::done;
  }
  if (!arguments.command) {
    throw UsageError("expected render, bench or info, as in: smalti render model.glb -o model.png");
  }
  const Settings settings = make_settings(arguments);
  switch (*arguments.command) {
    case Command::render:
      return run_render(settings);
    case Command::bench:
      return run_bench(settings);
    default:
      return run_info(settings);
  }
}

ExitStatus run_and_report(int count, const char* const* words) {
  try {
    return run(parse_command_line(count, words));
  } catch (const UsageError& error) {
    print_message(error.what() + std::string(" (see smalti --help)"));
    return ExitStatus::wrong_usage;
  } catch (const Error& error) {
    print_message(error.what());
    return error.code() == ErrorCode::invalid_argument ? ExitStatus::wrong_usage : ExitStatus::failed;
  } catch (const std::bad_alloc&) {
    print_message("there is not enough memory");
  } catch (const std::exception& error) {
    print_message(error.what());
  }
  return ExitStatus::failed;
}

}  // namespace
}  // namespace smalti::command

int main(int count, char** words) {
  smalti::platform::handle_signals();
  return static_cast<int>(smalti::command::run_and_report(count, words));
}
