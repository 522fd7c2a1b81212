#include "io/off/off_content.hpp"

#include <algorithm>
#include <string>

#include "io/common/ascii.hpp"
#include "io/common/file_limits.hpp"
#include "io/common/material_conventions.hpp"

namespace smalti::io {

std::optional<OffKeyword> take_off_keyword(std::string_view& line) {
  constexpr std::string_view longest = "STCN4nOFF";
  const std::size_t length = lower_case(line.substr(0, longest.size())).find("off");
  if (length == std::string::npos || line.find_first_not_of("STCN4nstc") != length) {
    return std::nullopt;
  }
  const auto has = [prefix = line.substr(0, length)](std::string_view letters) {
    return prefix.find_first_of(letters) != std::string_view::npos;
  };
  // In a keyword that is all in lower case, "n" is far more likely to mean normals than a dimension.
  const bool is_lower_case = line[length] == 'o';
  const OffKeyword keyword{.has_uvs = has("Ss"),
                           .has_colors = has("Cc"),
                           .has_normals = has(is_lower_case ? "Nn" : "N"),
                           .has_weight = has("4"),
                           .has_dimension = !is_lower_case && has("n"),
                           .is_meshlabs = line.starts_with(is_lower_case ? "nc" : "NC")};
  line.remove_prefix(length + 3);
  return keyword;
}

void OffCounts::check(std::uint64_t room) const {
  if (dimension < 2 || dimension > 4) {
    throw Error(ErrorCode::unsupported, "vertices of " + std::to_string(dimension) + " dimensions cannot be drawn");
  }
  if (vertices > room / dimension || faces > room - vertices * dimension) {
    throw malformed("the header declares " + std::to_string(vertices) + " vertices and " + std::to_string(faces) +
                    " faces, which is more than the rest of the file can hold");
  }
  limits::vertices.check(std::max(vertices, faces));
}

void OffColors::add(std::span<const double> channels, bool are_whole) {
  if (channels.size() < 3) {
    spellings_.push_back(Spelling::none);
    return;
  }
  spellings_.push_back(are_whole ? Spelling::whole : Spelling::fractional);
  (are_whole ? whole_ : fractional_)
      .push_back({static_cast<float>(channels[0]), static_cast<float>(channels[1]), static_cast<float>(channels[2])});
}

std::vector<Color> OffColors::decode() && {
  // Many programs write the fraction 1 as "1", so whole numbers too may run only to 1.
  from_display(whole_, false);
  from_display(fractional_, false);
  std::vector<Color> colors(whole_.empty() && fractional_.empty() ? 0 : spellings_.size(), default_base_color);
  auto whole = whole_.begin();
  auto fractional = fractional_.begin();
  for (std::size_t index = 0; index < colors.size(); ++index) {
    if (spellings_[index] != Spelling::none) {
      colors[index] = spellings_[index] == Spelling::whole ? *whole++ : *fractional++;
    }
  }
  return colors;
}

std::span<const double> OffContent::add_vertex(std::span<const double> values, const OffKeyword& keyword,
                                               std::size_t dimension) {
  const std::size_t coordinates = dimension + (keyword.has_weight ? 1 : 0);
  const std::size_t needed = coordinates + (keyword.has_normals ? 3 : 0);
  if (values.size() < needed) {
    throw malformed("a vertex needs " + std::to_string(needed) + " numbers, but has " + std::to_string(values.size()));
  }
  const double weight = keyword.has_weight ? values[dimension] : 1;
  positions.push_back({values[0] / weight, values[1] / weight, dimension > 2 ? values[2] / weight : 0});
  if (keyword.has_normals) {
    const auto component = [&](std::size_t axis) { return static_cast<float>(values[coordinates + axis]); };
    normals.push_back(normalize({component(0), component(1), component(2)}));
  }
  return values.subspan(needed);
}

void OffContent::add_corner(std::uint64_t vertex) {
  if (vertex >= positions.size()) {
    throw malformed("there is no vertex " + std::to_string(vertex) + ": the file has " +
                    std::to_string(positions.size()) + ", which count from 0");
  }
  limits::vertices.check(face_corners.size());
  face_corners.push_back(static_cast<std::uint32_t>(vertex));
}

}  // namespace smalti::io
