#pragma once

/// A 3MF file is a package of the Open Packaging Conventions: a ZIP archive whose entries, its "parts", name each other
/// by URIs.

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "io/common/load_context.hpp"
#include "io/threemf/xml.hpp"
#include "io/threemf/zip_archive.hpp"

namespace smalti::io::threemf {

/// The number of an entry of the archive.
using EntryId = std::size_t;

/// Whatever is read counts against the limit on decompressed size. Errors name the entry.
class Package {
 public:
  Package(const InputFile& file, LoadContext& context);

  /// The entry that `uri` means, in any letter case. A relative one is tried from the folder of `referrer` first.
  [[nodiscard]] std::optional<EntryId> find(std::string_view uri, std::optional<EntryId> referrer = {}) const;

  /// The model that holds the build. Throws Error if there is none.
  EntryId find_root_model();

  std::string read(EntryId entry);
  void read_xml(EntryId entry, const XmlVisitor& visit);

 private:
  template <class Work>
  auto unpacking(EntryId entry, const Work& work);

  ZipArchive archive_;
  LoadContext& context_;
  std::map<std::string, EntryId> entries_;  // By canonical name.
};

}  // namespace smalti::io::threemf
