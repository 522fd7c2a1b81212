#include <cerrno>

#include <fcntl.h>
#include <unistd.h>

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
  explicit Report(std::filesystem::path path) : path_(std::move(path)) {
    std::error_code ignored;
    std::filesystem::create_directories(path_.parent_path(), ignored);
    descriptor_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (descriptor_ < 0) {
      throw io::file_error(ErrorCode::io_failure, path_, "cannot write: " + std::generic_category().message(errno));
    }
  }
  Report(const Report&) = delete;
  Report& operator=(const Report&) = delete;
  ~Report() { close(descriptor_); }

  void add(const job::Job& job, const job::Outcome& outcome) const {
    Json line{{"json_version", json_version}, {"model", io::as_utf8(job.models[outcome.model].string())}};
    if (outcome.frame) {
      line["frame"] = *outcome.frame;
      if (const std::string camera = job::camera_name(job, *outcome.frame); !camera.empty()) {
        line["camera"] = io::as_utf8(camera);
      }
    }
    line["files"] = Json::array();
    for (const std::string& file : outcome.files) {
      line["files"].push_back(io::as_utf8(file));
    }
    if (outcome.error) {
      line["error"] = outcome.error->what();
    } else {
      line["time_ms"] = rounded_time(outcome.milliseconds);
    }
    write_all(descriptor_, json_text(line), path_);
  }

 private:
  std::filesystem::path path_;
  int descriptor_ = -1;
};

/// Tells the user, and the report, how a job goes.
class Narrator : public job::Listener {
 public:
  explicit Narrator(const Settings& settings) : job_(settings.job), progress_(!settings.quiet) {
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
    // Options that do not suit the only model are the caller's fault. Among several models, it is that one's.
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
  Narrator narrator(settings);
  try {
    job::run_job(settings.job, narrator);
  } catch (const Error& error) {
    narrator.fail(error);
  }
  return narrator.status();
}

}  // namespace smalti::command
