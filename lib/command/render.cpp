// `smalti render`: runs a job, and tells its progress on the terminal and in the report.

#include "command/commands.hpp"
#include "command/json_output.hpp"
#include "command/progress_bar.hpp"
#include "command/streams.hpp"
#include "io/common/file.hpp"
#include "io/common/unicode.hpp"
#include "job/frames.hpp"
#include "job/run_job.hpp"

namespace smalti::command {
namespace {

/// A file of JSON lines. Each is appended by one write, so that neither a kill nor another process tears it.
class Report {
 public:
  explicit Report(std::filesystem::path path)
      : path_(std::move(path)), file_(io::checked_write(path_, [&] {
          std::error_code ignored;
          std::filesystem::create_directories(path_.parent_path(), ignored);
          return platform::File(path_, platform::OpenMode::append);
        })) {}

  void add(const job::Job& job, const job::Outcome& outcome) const {
    OrderedJson line{{"json_version", json_version}, {"model", io::as_utf8(job.models[outcome.model].string())}};
    if (outcome.frame) {
      line["frame"] = *outcome.frame;
      if (const std::string camera = job::camera_name(job, *outcome.frame); !camera.empty()) {
        line["camera"] = io::as_utf8(camera);
      }
    }
    line["files"] = OrderedJson::array();
    for (const std::string& file : outcome.files) {
      line["files"].push_back(io::as_utf8(file));
    }
    if (outcome.error) {
      line["error"] = outcome.error->what();
    } else {
      line["time_ms"] = rounded_time(outcome.milliseconds);
    }
    write_all(file_, json_text(line), path_);
  }

 private:
  std::filesystem::path path_;
  platform::File file_;
};

/// Tells the user, and the report, how a job goes.
class ConsoleListener : public job::Listener {
 public:
  explicit ConsoleListener(const Settings& settings) : job_(settings.job), progress_(!settings.quiet) {
    if (settings.report) {
      report_.emplace(*settings.report);
    }
  }

  void expect(std::ptrdiff_t frames) override { progress_.expect(frames); }

  void warn(const std::string& message) override {
    progress_.erase();
    print_warning(message);
  }

  void finished(const job::Outcome& outcome) override {
    if (outcome.error) {
      fail(*outcome.error);
    }
    if (report_) {
      report_->add(job_, outcome);
    }
    if (outcome.frame) {
      progress_.advance();
    }
  }

  void stream(std::span<const std::uint8_t> bytes) override {
    print_output({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
  }

  void fail(const Error& error) {
    // Options that do not suit the only model are wrong usage. With several models, only that model has failed.
    const bool usage = error.code() == ErrorCode::invalid_argument && job_.models.size() == 1;
    status_ = usage && status_ != ExitStatus::failed ? ExitStatus::wrong_usage : ExitStatus::failed;
    if (last_error_ != error.what()) {
      last_error_ = error.what();
      progress_.erase();
      print_message(last_error_);
    }
  }

  ExitStatus status() const { return status_; }

 private:
  const job::Job& job_;
  ProgressBar progress_;
  std::optional<Report> report_;
  std::string last_error_;
  ExitStatus status_ = ExitStatus::done;
};

}  // namespace

ExitStatus run_render(const Settings& settings) {
  ConsoleListener listener(settings);
  try {
    job::run_job(settings.job, listener);
  } catch (const Error& error) {
    listener.fail(error);
  }
  return listener.status();
}

}  // namespace smalti::command
