#include "io/threemf/xml.hpp"

#include <algorithm>
#include <exception>
#include <memory>
#include <new>
#include <string>

#include <expat.h>

#include "io/common/ascii.hpp"
#include "io/common/file.hpp"
#include "io/common/file_limits.hpp"
#include "io/common/numbers.hpp"
#include "io/common/unicode.hpp"

namespace smalti::io::threemf {
namespace {

template <class Matches>
std::optional<std::string_view> find_attribute(const XmlTag& tag, const Matches& matches) {
  for (const char* const* pair = tag.attributes; *pair != nullptr; pair += 2) {
    if (matches(pair[0])) {
      const std::string_view value = trim(pair[1]);
      return value.empty() ? std::nullopt : std::optional(value);
    }
  }
  return std::nullopt;
}

class ExpatParser {
 public:
  explicit ExpatParser(const XmlVisitor& visit) : parser_(XML_ParserCreate(nullptr), XML_ParserFree), visit_(visit) {
    if (!parser_) {
      throw std::bad_alloc();
    }
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), start_element, end_element);
    XML_SetStartDoctypeDeclHandler(parser_.get(), start_doctype);
  }

  // Expat scans an unfinished tag again with each piece, so the pieces grow with that tag to keep the time linear.
  void parse(const std::function<std::size_t(std::span<char>)>& read) {
    std::int64_t given = 0;
    std::int64_t parsed = 0;
    for (bool is_last = false; !is_last;) {
      parsed = std::max<std::int64_t>(parsed, XML_GetCurrentByteIndex(parser_.get()));
      const int room = static_cast<int>(std::clamp<std::int64_t>(given - parsed, 1 << 16, 1 << 28));
      void* const buffer = XML_GetBuffer(parser_.get(), room);
      if (buffer == nullptr) {
        throw std::bad_alloc();
      }
      const int size = static_cast<int>(read({static_cast<char*>(buffer), static_cast<std::size_t>(room)}));
      given += size;
      is_last = size == 0;
      if (XML_ParseBuffer(parser_.get(), size, static_cast<int>(is_last)) != XML_STATUS_OK) {
        naming_place([&] { return "line " + std::to_string(XML_GetCurrentLineNumber(parser_.get())); },
                     [&] { throw_failure(); });
      }
    }
  }

 private:
  [[noreturn]] void throw_failure() const {
    if (failure_) {
      std::rethrow_exception(failure_);
    }
    const XML_Error code = XML_GetErrorCode(parser_.get());
    if (code == XML_ERROR_NO_MEMORY) {
      throw std::bad_alloc();
    }
    throw malformed(std::string("the XML is broken: ") + XML_ErrorString(code));
  }

  // An exception must not pass through Expat's C code, so it is kept until the parser has returned.
  template <class Work>
  static void guarded(void* data, const Work& work) {
    auto& self = *static_cast<ExpatParser*>(data);
    try {
      work(self);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  static void start_element(void* data, const char* name, const char** attributes) {
    guarded(data, [&](ExpatParser& self) {
      limits::xml_depth.check(++self.depth_);
      self.visit_({name, attributes}, self.depth_ - 1);
    });
  }

  static void end_element(void* data, const char* /*name*/) { --static_cast<ExpatParser*>(data)->depth_; }

  static void start_doctype(void* data, const char* /*name*/, const char* /*system_id*/, const char* /*public_id*/,
                            int /*has_subset*/) {
    guarded(data, [](ExpatParser&) { throw malformed("3MF does not allow a document type (DOCTYPE)"); });
  }

  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_;
  const XmlVisitor& visit_;
  std::size_t depth_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

std::optional<std::string_view> XmlTag::find(std::string_view attribute) const {
  return find_attribute(*this, [&](const char* given) { return given[0] == attribute[0] && given == attribute; });
}

std::optional<std::string_view> XmlTag::find_local(std::string_view attribute) const {
  return find_attribute(*this, [&](const char* given) { return local_name(given) == attribute; });
}

std::string_view XmlTag::text(std::string_view attribute) const {
  if (const auto value = find(attribute)) {
    return *value;
  }
  throw malformed("the element " + in_quotes(name) + " has no attribute " + in_quotes(attribute));
}

double XmlTag::number(std::string_view attribute) const { return exported_number(text(attribute)); }

std::uint32_t XmlTag::index(std::string_view attribute) const { return parse_index(text(attribute)); }

std::uint32_t parse_index(std::string_view text) {
  const std::optional<std::int64_t> value = parse_integer(trim(text));
  if (!value || *value < 0 || *value >= std::int64_t{1} << 31) {
    throw malformed(in_quotes(text) + " is not an index or an id");
  }
  return static_cast<std::uint32_t>(*value);
}

void parse_xml(const std::function<std::size_t(std::span<char>)>& read, const XmlVisitor& visit) {
  ExpatParser(visit).parse(read);
}

}  // namespace smalti::io::threemf
