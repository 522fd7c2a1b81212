// Every number of a binary OFF file takes four bytes. Geomview and CGAL write them big-endian, with four channels for a
// vertex's colour and a count of channels after each face. OpenMesh writes them little-endian and without that count,
// and its header does not say how many channels there are. So the layout is taken to be the one that fills the file.

#include <algorithm>
#include <bit>
#include <string>
#include <utility>

#include "io/common/ascii.hpp"
#include "io/common/bytes.hpp"
#include "io/off/off_content.hpp"

namespace smalti::io {
namespace {

struct OffLayout {
  std::endian order = std::endian::big;
  std::size_t vertex_channels = 4;
  std::optional<std::size_t> face_channels{};  // Without a value, each face states its own.
};

class OffBinaryParser {
 public:
  OffBinaryParser(std::string_view bytes, std::size_t offset, const OffKeyword& keyword, const OffLayout& layout)
      : bytes_(bytes), offset_(offset), keyword_(keyword), layout_(layout) {}

  // Whether the file ends with its last face in this layout.
  bool fits() && {
    if (words_left() < header_words()) {
      return false;
    }
    read_counts();
    if (counts_.dimension > 4 || !skip(counts_.vertices * vertex_words())) {
      return false;
    }
    for (std::uint64_t face = 0; face < counts_.faces; ++face) {
      if (!skip_list(std::nullopt) || !skip_list(layout_.face_channels)) {
        return false;
      }
    }
    return is_at_end();
  }

  OffContent parse(LoadContext& context) && {
    naming_place([&] { return "byte " + std::to_string(offset_); }, [&] { read_all(); });
    if (!is_at_end()) {
      context.warn("what follows the last face that the header declares is ignored");
    }
    return std::move(content_);
  }

 private:
  std::size_t words_left() const { return (bytes_.size() - offset_) / 4; }
  bool is_at_end() const { return trim(bytes_.substr(offset_)).empty(); }
  std::size_t header_words() const { return keyword_.has_dimension ? 4 : 3; }
  std::size_t vertex_channels() const { return keyword_.has_colors ? layout_.vertex_channels : 0; }
  std::size_t uv_words() const { return keyword_.has_uvs ? 2 : 0; }
  std::size_t geometry_words() const {
    return counts_.dimension + (keyword_.has_weight ? 1 : 0) + (keyword_.has_normals ? 3 : 0);
  }
  std::size_t vertex_words() const { return geometry_words() + vertex_channels() + uv_words(); }

  bool skip(std::uint64_t words) {
    const bool has_room = words <= words_left();
    offset_ += has_room ? 4 * words : 0;
    return has_room;
  }

  bool skip_list(std::optional<std::size_t> length) {
    return length ? skip(*length) : words_left() > 0 && skip(take());
  }

  std::uint32_t take() {
    if (!skip(1)) {
      throw malformed("the file ends too early");
    }
    return read_number<std::uint32_t>(&bytes_[offset_ - 4], layout_.order);
  }

  void read_counts() {
    counts_.dimension = keyword_.has_dimension ? take() : 3;
    counts_.vertices = take();
    counts_.faces = take();
    take();
  }

  // The bits of a whole number up to 255 would be a float too small for anyone to write.
  void read_color(std::size_t channels, OffColors& colors) {
    if (channels > 4) {
      throw malformed("a colour has " + std::to_string(channels) + " channels");
    }
    values_.resize(channels);
    bool are_whole = true;
    for (double& value : values_) {
      const std::uint32_t word = take();
      are_whole &= word <= 255;
      value = word <= 255 ? static_cast<float>(word) : std::bit_cast<float>(word);
    }
    colors.add(values_, are_whole);
  }

  void read_all() {
    read_counts();
    counts_.check(words_left());
    content_.positions.reserve(counts_.vertices);
    while (content_.positions.size() < counts_.vertices) {
      values_.resize(geometry_words());
      std::generate(values_.begin(), values_.end(), [&] { return std::bit_cast<float>(take()); });
      content_.add_vertex(values_, keyword_, counts_.dimension);
      read_color(vertex_channels(), content_.vertex_colors);
      for (std::size_t word = 0; word < uv_words(); ++word) {
        take();
      }
    }
    while (content_.face_sizes.size() < counts_.faces) {
      content_.face_sizes.push_back(take());
      for (std::uint32_t corner = 0; corner < content_.face_sizes.back(); ++corner) {
        content_.add_corner(take());
      }
      read_color(layout_.face_channels ? *layout_.face_channels : take(), content_.face_colors);
    }
  }

  std::string_view bytes_;
  std::size_t offset_;
  OffKeyword keyword_;
  OffLayout layout_;
  OffCounts counts_;
  OffContent content_;
  std::vector<double> values_;
};

OffLayout find_off_layout(std::string_view bytes, std::size_t offset, const OffKeyword& keyword) {
  for (const std::endian order : {std::endian::big, std::endian::little}) {
    for (const std::size_t vertex_channels : {4U, 3U, 0U}) {
      for (const auto face_channels : std::initializer_list<std::optional<std::size_t>>{std::nullopt, 0, 3, 4}) {
        const OffLayout layout{order, vertex_channels, face_channels};
        if (OffBinaryParser(bytes, offset, keyword, layout).fits()) {
          return layout;
        }
      }
    }
  }
  return {};  // The fault is then described in terms of Geomview's layout.
}

}  // namespace

OffContent parse_off_binary(std::string_view bytes, std::size_t offset, const OffKeyword& keyword,
                            LoadContext& context) {
  return OffBinaryParser(bytes, offset, keyword, find_off_layout(bytes, offset, keyword)).parse(context);
}

}  // namespace smalti::io
