#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "job/run_job.hpp"
#include "platform/file.hpp"

namespace smalti::command {

/// A job's file of JSON lines, to which several processes may append at once.
class Report {
 public:
  /// Opens Job::report, and reads it if the job resumes. Throws Error. The job must outlive the report.
  explicit Report(const job::Job& job);

  /// Appends a line, and first ends any line that a kill or a full disk has cut off. Throws Error.
  void add(const job::Outcome& outcome) const;

  /// Whether the report had a line for the frame of these files when it was opened. A pipe or a device cannot be read
  /// back, so it is taken to have all.
  bool has_record_of(const std::vector<std::string>& files) const;

 private:
  void read_records();
  bool ends_within_line() const;

  const job::Job& job_;
  platform::File file_;
  std::optional<platform::File> reader_;  ///< The same file, if it is a regular one.
  std::vector<std::size_t> recorded_;     ///< The sorted hashes of the "files" member of each frame's line.
};

}  // namespace smalti::command
