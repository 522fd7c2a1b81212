#include "io/threemf/package.hpp"

#include <algorithm>
#include <array>

#include "io/common/ascii.hpp"
#include "io/common/unicode.hpp"
#include "io/common/uri.hpp"

namespace smalti::io::threemf {
namespace {

// Writers differ in whether they escape names, in their letter case and in their slashes. The result begins with "/".
std::string canonical_name(std::string_view uri) {
  const std::string plain = lower_case(unescape_uri(uri));
  std::string name;
  for (std::size_t first = 0; first < plain.size();) {
    const std::size_t end = std::min(plain.find_first_of("/\\", first), plain.size());
    const std::string_view step = std::string_view(plain).substr(first, end - first);
    if (step == "..") {
      name.resize(name.empty() ? 0 : name.rfind('/'));
    } else if (!step.empty() && step != ".") {
      name.append("/").append(step);
    }
    first = end + 1;
  }
  return name;
}

}  // namespace

Package::Package(const InputFile& file, LoadContext& context) : archive_(file.head(file.size())), context_(context) {
  for (EntryId entry = 0; entry < archive_.entry_count(); ++entry) {
    entries_[canonical_name(archive_.name(entry))] = entry;
  }
}

std::optional<EntryId> Package::find(std::string_view uri, std::optional<EntryId> referrer) const {
  auto found = entries_.end();
  if (referrer && !uri.starts_with('/')) {
    found = entries_.find(canonical_name(std::string(archive_.name(*referrer)).append("/../").append(uri)));
  }
  if (found == entries_.end()) {
    found = entries_.find(canonical_name(uri));
  }
  return found == entries_.end() ? std::nullopt : std::optional(found->second);
}

template <class Work>
auto Package::unpacking(EntryId entry, const Work& work) {
  return naming_place([&] { return printable(archive_.name(entry)); },
                      [&] {
                        ZipEntryReader reader(archive_, entry);
                        context_.count_expanded(reader.remaining(), 1);
                        return work(reader);
                      });
}

std::string Package::read(EntryId entry) {
  return unpacking(entry, [](ZipEntryReader& reader) {
    std::string bytes;
    std::array<char, 16384> piece{};
    while (const std::size_t size = reader.read(piece)) {
      bytes.append(piece.data(), size);
    }
    return bytes;
  });
}

void Package::read_xml(EntryId entry, const XmlVisitor& visit) {
  unpacking(entry, [&](ZipEntryReader& reader) {
    parse_xml([&](std::span<char> bytes) { return reader.read(bytes); }, visit);
  });
}

EntryId Package::find_root_model() {
  std::optional<std::string> target;
  if (const std::optional<EntryId> relationships = find("/_rels/.rels")) {
    read_xml(*relationships, [&](const XmlTag& tag, std::size_t /*depth*/) {
      if (!target && tag.find("Type").value_or("").ends_with("/3dmodel")) {
        target = tag.text("Target");
      }
    });
  }
  const std::string name = target.value_or("/3D/3dmodel.model");
  if (const std::optional<EntryId> root = find(name)) {
    return *root;
  }
  throw malformed("the archive has no 3MF model: " + in_quotes(name) + " is missing");
}

}  // namespace smalti::io::threemf
