#include "command/report.hpp"

#include <algorithm>
#include <fstream>
#include <mutex>

#include "command/streams.hpp"
#include "io/common/file.hpp"
#include "io/common/unicode.hpp"
#include "job/frames.hpp"

namespace smalti::command {
namespace {

platform::File open_report(const std::filesystem::path& path) {
  std::error_code ignored;
  std::filesystem::create_directories(path.parent_path(), ignored);
  return io::checked_write(path, [&] { return platform::File(path, platform::OpenMode::append); });
}

OrderedJson file_names(const std::vector<std::string>& files) {
  OrderedJson names = OrderedJson::array();
  for (const std::string& file : files) {
    names.push_back(io::as_utf8(file));
  }
  return names;
}

std::size_t hash_of_names(const OrderedJson& names) { return std::hash<std::string>()(json_text(names)); }

OrderedJson describe_outcome(const job::Job& job, const job::Outcome& outcome) {
  OrderedJson line{{"json_version", json_version}, {"model", io::as_utf8(job.models[outcome.model].string())}};
  if (outcome.frame) {
    line["frame"] = *outcome.frame;
    if (const std::string camera = job::camera_name(job, *outcome.frame); !camera.empty()) {
      line["camera"] = io::as_utf8(camera);
    }
  }
  line["files"] = file_names(outcome.files);
  if (outcome.error) {
    line["error"] = outcome.error->what();
  } else {
    line["time_ms"] = outcome.resumed ? 0 : rounded_time(outcome.milliseconds);
  }
  if (outcome.resumed) {
    line["resumed"] = true;
  }
  if (!outcome.warnings.empty()) {
    line["warnings"] = outcome.warnings;
  }
  return line;
}

}  // namespace

Report::Report(const job::Job& job) : job_(job), file_(open_report(*job.report)) {
  io::checked_read(*job.report, [&] {
    if (file_.regular_size()) {
      reader_.emplace(*job.report, platform::OpenMode::read);
    }
  });
  if (reader_ && job.resume) {
    read_records();
  }
}

void Report::read_records() {
  const auto is_name = [](const nlohmann::json& value) { return value.is_string(); };
  std::ifstream lines(*job_.report, std::ios::binary);
  for (std::string text; std::getline(lines, text);) {
    // Unlike OrderedJson, this type never copies its members, which would recurse as deep as a line is nested.
    const nlohmann::json line = nlohmann::json::parse(text, nullptr, /*allow_exceptions=*/false);
    if (const auto files = line.find("files");
        files != line.end() && std::all_of(files->begin(), files->end(), is_name)) {
      recorded_.push_back(hash_of_names(*files));
    }
  }
  std::sort(recorded_.begin(), recorded_.end());
}

bool Report::has_record_of(const std::vector<std::string>& files) const {
  return !reader_ || std::binary_search(recorded_.begin(), recorded_.end(), hash_of_names(file_names(files)));
}

bool Report::ends_within_line() const {
  char last = '\n';
  if (const std::uint64_t size = reader_ ? reader_->regular_size().value_or(0) : 0; size > 0) {
    reader_->read({&last, 1}, size - 1);
  }
  return last != '\n';
}

void Report::add(const job::Outcome& outcome) const {
  std::string line = json_text(describe_outcome(job_, outcome));
  io::checked_write(*job_.report, [&] {
    const std::lock_guard lock(file_);
    line.insert(0, ends_within_line() ? "\n" : "");
    file_.write(std::as_bytes(std::span(line)));
  });
}

}  // namespace smalti::command
