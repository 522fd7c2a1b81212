#include "io/stl/stl_layout.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "io/common/ascii.hpp"
#include "io/common/file_limits.hpp"
#include "io/mesh/key_set.hpp"

namespace smalti::io {
namespace {

std::uint64_t declared_count(const InputFile& file, std::endian order = std::endian::little) {
  return read_number<std::uint32_t>(&file.head(stl_header_size)[stl_title_size], order);
}

bool is_past_belief(std::uint64_t count) { return count > limits::file_size.most / stl_facet_size; }

// Padding, text, and floats that are read at a wrong offset or in the wrong byte order hardly ever pass this test.
bool looks_like_facet(const InputFile& file, const StlLayout& layout, std::uint64_t index) {
  const std::string bytes = layout.read(file, index, 1);
  const auto is_text = [](char byte) { return (byte >= ' ' && byte <= '~') || is_space(byte); };
  const auto is_usual = [](float value) { return value == 0 || (std::abs(value) > 1e-35F && std::abs(value) < 1e10F); };
  const auto is_usual_corner = [&](Vec3 at) { return is_usual(at.x) && is_usual(at.y) && is_usual(at.z); };
  const std::array<Vec3, 3> corners = layout.corners(bytes.data());
  return !std::ranges::all_of(bytes, is_text) && std::ranges::all_of(corners, is_usual_corner) &&
         (corners[0] != corners[1] || corners[0] != corners[2]);
}

// Whether most of a sample of the facets from number `first` on look like facets.
bool holds_facets(const InputFile& file, const StlLayout& layout, std::uint64_t first = 0) {
  const std::uint64_t samples = std::min<std::uint64_t>(layout.count - first, 32);
  std::uint64_t good = 0;
  for (std::uint64_t sample = 0; sample < samples; ++sample) {
    good += looks_like_facet(file, layout, first + sample * (layout.count - first) / samples) ? 1 : 0;
  }
  return 4 * good > 3 * samples;
}

// Each edge of a closed surface is passed once in each direction, so the hashes of the edges cancel.
bool is_closed_surface(const InputFile& file, const StlLayout& layout) {
  constexpr std::uint64_t run_length = 8192;
  const auto hash_of = [](Vec3 from, Vec3 to) {
    std::uint64_t hash = 1;
    for (const Vec3 end : {from, to}) {
      for (const std::uint32_t word : key_of(end)) {
        hash = (std::rotl(hash, 29) ^ word) * 0x9E3779B97F4A7C15U;
      }
    }
    return hash ^ hash >> 32;
  };
  std::uint64_t sum = 0;
  for (std::uint64_t first = 0; first < layout.count; first += run_length) {
    const std::string bytes = layout.read(file, first, std::min(run_length, layout.count - first));
    for (std::size_t offset = 0; offset < bytes.size(); offset += layout.facet_size) {
      const auto [a, b, c] = layout.corners(&bytes[offset]);
      sum += hash_of(a, b) + hash_of(b, c) + hash_of(c, a) - hash_of(b, a) - hash_of(c, b) - hash_of(a, c);
    }
  }
  return sum == 0;
}

// A count that is too large may also mean that the file was cut short between two facets. It does not if it is past
// belief, if it counts corners or bytes, or if the surface has no hole.
bool is_whole_despite_count(const InputFile& file, const StlLayout& layout, std::uint64_t declared) {
  return is_past_belief(declared) || declared == 3 * layout.count || declared == layout.count * stl_facet_size ||
         declared == file.size() || is_closed_surface(file, layout);
}

// A layout other than the format's that fills the file exactly.
std::optional<StlLayout> unusual_layout(const InputFile& file, std::uint64_t declared, LoadContext& context) {
  struct Candidate {
    StlLayout layout;
    const char* fault;
    std::size_t missing_bytes = 0;
  };
  const std::uint64_t reversed = declared_count(file, std::endian::big);
  for (const auto& [layout, fault, missing_bytes] :
       {Candidate{{declared}, "its last triangle lacks the two spare bytes", 2},
        Candidate{{declared, 48}, "its triangles take 48 bytes each instead of 50"},
        Candidate{{declared, 52}, "its triangles take 52 bytes each instead of 50"},
        Candidate{{.count = reversed, .order = std::endian::big}, "its numbers are big-endian"},
        Candidate{{reversed}, "its count of triangles is big-endian"},
        Candidate{{.count = (file.size() - stl_title_size) / stl_facet_size, .start = stl_title_size},
                  "its header lacks the count of triangles"}}) {
    const bool fills_file = layout.start + layout.count * layout.facet_size == file.size() + missing_bytes;
    // In the place of a missing count stands the first number of a normal, whose bits are zero or a vast count.
    const bool suits_count = layout.start == stl_header_size || declared == 0 || is_past_belief(declared);
    if (fills_file && suits_count && holds_facets(file, layout)) {
      context.warn(std::string("it breaks the STL format: ") + fault);
      return layout;
    }
  }
  return std::nullopt;
}

}  // namespace

std::string StlLayout::read(const InputFile& file, std::uint64_t first, std::size_t length) const {
  std::string bytes(length * facet_size, '\0');
  const std::uint64_t offset = start + first * facet_size;
  file.read(offset, std::span(bytes).first(std::min<std::uint64_t>(bytes.size(), file.size() - offset)));
  return bytes;
}

StlLayout find_stl_layout(const InputFile& file, LoadContext& context) {
  const std::string end = "the file ends at byte " + std::to_string(file.size());
  if (file.size() < stl_header_size) {
    throw malformed(end + ", within the header of a binary STL");
  }
  const std::uint64_t declared = declared_count(file);
  if (has_binary_stl_size(file)) {
    return {declared};
  }
  if (const std::optional<StlLayout> layout = unusual_layout(file, declared, context)) {
    return *layout;
  }
  const StlLayout by_size{(file.size() - stl_header_size) / stl_facet_size};
  const bool ends_with_facet = (file.size() - stl_header_size) % stl_facet_size == 0;
  const bool follows_size =
      declared > by_size.count
          ? ends_with_facet && holds_facets(file, by_size) && is_whole_despite_count(file, by_size, declared)
          : (ends_with_facet || declared == 0) && holds_facets(file, by_size, declared);
  const std::string count = "the count at byte 80 is " + std::to_string(declared) + " triangles, but ";
  if (follows_size) {
    context.warn(count + "the file holds " + std::to_string(by_size.count) + ", which are drawn");
  } else if (declared > by_size.count || (declared == 0 && by_size.count > 0)) {
    throw malformed(count + end + ", after " + std::to_string(by_size.count));
  } else if (declared < by_size.count) {
    context.warn("the " + std::to_string(file.size() - stl_header_size - declared * stl_facet_size) +
                 " bytes after the last of its " + std::to_string(declared) + " triangles are ignored");
  }
  return follows_size ? by_size : StlLayout{declared};
}

bool has_binary_stl_size(const InputFile& file) {
  return file.size() >= stl_header_size && file.size() == stl_header_size + declared_count(file) * stl_facet_size;
}

}  // namespace smalti::io
