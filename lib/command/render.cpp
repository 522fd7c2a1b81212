// `smalti render`: runs a job, and tells its progress on the terminal and in the report.

#include "command/commands.hpp"
#include "command/progress_bar.hpp"
#include "command/report.hpp"
#include "command/streams.hpp"
#include "job/run_job.hpp"
#include "job/schedule.hpp"

namespace smalti::command {
namespace {

/// Tells the user, and the report, how a job goes.
class ConsoleListener : public job::Listener {
 public:
  explicit ConsoleListener(const Settings& settings) : job_(settings.job), progress_(!settings.quiet) {
    if (job_.report) {
      report_.emplace(job_);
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
      report_->add(outcome);
    }
    if (outcome.frame) {
      progress_.advance();
    }
  }

  bool has_record_of(const std::vector<std::string>& files) override {
    return !report_ || report_->has_record_of(files);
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
  if (job::is_tight(platform::memory_room(), static_cast<std::size_t>(settings.job.renderer.threads))) {
    platform::make_heap_frugal();
  }
  const job::InputGuard guard(settings.job);
  guard.check_known_outputs();
  ConsoleListener listener(settings);
  try {
    job::run_job(settings.job, guard, listener);
  } catch (const Error& error) {
    listener.fail(error);
  }
  return listener.status();
}

}  // namespace smalti::command
