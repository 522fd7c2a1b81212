#include "resource/mip_chain.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <vector>

#include "base/assert.hpp"
#include "resource/texel_rows.hpp"

namespace smalti::resource {

namespace {

int size_at(int size, int level) { return std::max(size >> level, 1); }

/// The rows of one level, which count from −1, the border, as its columns do.
class Level {
 public:
  /// A level in its place among the `texels` of a texture.
  Level(const kernel::TextureData& texture, int level, std::byte* texels)
      : width(size_at(texture.width, level)),
        height(size_at(texture.height, level)),
        format_(texture.format),
        texel_bytes_(static_cast<std::ptrdiff_t>(texture.format.bytes())),
        pitch_((width + 2) * texel_bytes_) {
    if (texels != nullptr) {
      origin_ = texels + texture.levels[static_cast<std::size_t>(level)].start * texel_bytes_ + pitch_ + texel_bytes_;
    } else {
      last_rows_.resize(static_cast<std::size_t>(rows_in_passing * pitch_) + kernel::texel_margin);
    }
  }

  /// A level that is not kept, and holds only its last few rows.
  static Level passing(const kernel::TextureData& texture, int level) { return {texture, level, nullptr}; }

  std::byte* row(int y) {
    return origin_ != nullptr ? origin_ + y * pitch_ : last_rows_.data() + y % rows_in_passing * pitch_;
  }

  /// Makes row `y` from the next finer level, which has the rows that it covers.
  void halve_from(Level& fine, int y) {
    FineRows covered{fine.width, fine.height, y, {}};
    for (int index = 0; index < rows_covered(fine.height); ++index) {
      covered.rows[static_cast<std::size_t>(index)] = fine.row(2 * y + index);
    }
    halve_row(covered, format_, row(y));
  }

  /// Copies the texels of row `y` that belong in the border.
  void add_border(int y) {
    if (origin_ == nullptr) {
      return;
    }
    std::byte* const texels = row(y);
    std::copy_n(texels + (width - 1) * texel_bytes_, texel_bytes_, texels - texel_bytes_);
    std::copy_n(texels, texel_bytes_, texels + width * texel_bytes_);
    if (y == 0) {
      std::copy_n(texels - texel_bytes_, pitch_, row(height) - texel_bytes_);
    }
    if (y == height - 1) {
      std::copy_n(texels - texel_bytes_, pitch_, row(-1) - texel_bytes_);
    }
  }

  int width;
  int height;

 private:
  static constexpr int rows_in_passing = 3;

  kernel::TexelFormat format_;
  std::ptrdiff_t texel_bytes_;
  std::ptrdiff_t pitch_;
  std::byte* origin_ = nullptr;
  std::vector<std::byte> last_rows_;
};

/// Calls `make_row(y)` for each row, and adds the border.
template <class MakeRow>
void fill_level(Level& level, parallel::Threads& threads, const MakeRow& make_row) {
  constexpr int texels_per_task = 65536;
  const int rows_per_task = texels_per_task / level.width;
  threads.for_each(static_cast<std::size_t>((level.height + rows_per_task - 1) / rows_per_task),
                   [&](std::size_t task, std::size_t) {
                     const int first = static_cast<int>(task) * rows_per_task;
                     for (int y = first; y < std::min(first + rows_per_task, level.height); ++y) {
                       make_row(y);
                       level.add_border(y);
                     }
                   });
}

/// Completes row `y` of the finest level, and makes the rows of coarser levels that have been waiting for it.
void pass_row_on(std::vector<Level>& levels, int y) {
  levels[0].add_border(y);
  for (std::size_t level = 1; level < levels.size(); ++level) {
    const int first_covered = y + 1 - rows_covered(levels[level - 1].height);
    if (first_covered < 0 || first_covered % 2 != 0) {
      return;
    }
    y = first_covered / 2;
    levels[level].halve_from(levels[level - 1], y);
    levels[level].add_border(y);
  }
}

}  // namespace

kernel::TextureData lay_out_levels(const TextureShape& shape) {
  const Channels channels = shape.format.channels;
  SMALTI_ASSERT(channels.count >= (shape.format.type == kernel::ChannelType::unorm15 ? 3 : 1) &&
                channels.first + channels.count <= 4);
  const std::size_t count =
      shape.mipmaps ? std::bit_width(static_cast<unsigned>(std::max(shape.width, shape.height))) : 1;
  kernel::TextureData data{
      .format = shape.format, .level_count = static_cast<int>(count), .width = shape.width, .height = shape.height};
  std::int32_t start = 0;
  for (int level = data.level_count - 1; level >= 0; --level) {
    const int width = size_at(shape.width, level);
    const int height = size_at(shape.height, level);
    const auto fixed = [](int size) { return static_cast<float>(size << kernel::texel_fraction_bits); };
    data.levels[static_cast<std::size_t>(level)] = {fixed(width), fixed(height), start, (width + 2) << 16 | 1};
    start += (width + 2) * (height + 2);
  }
  data.levels[count] = data.levels[count - 1];
  return data;
}

std::byte* MipChain::allocate(const TextureShape& shape, int first_level) {
  data_ = lay_out_levels(shape);
  SMALTI_ASSERT(first_level >= 0 && first_level < data_.level_count);
  const int texel_count = data_.levels[static_cast<std::size_t>(first_level)].start +
                          (size_at(shape.width, first_level) + 2) * (size_at(shape.height, first_level) + 2);
  const std::size_t bytes = static_cast<std::size_t>(texel_count) * shape.format.bytes();
  memory_.reserve(bytes + 2 * kernel::texel_margin);
  std::byte* const texels = memory_.as<std::byte>() + kernel::texel_margin;
  std::memset(texels - kernel::texel_margin, 0, kernel::texel_margin);
  std::memset(texels + bytes, 0, kernel::texel_margin);
  data_.texels = texels;
  return texels;
}

void MipChain::build(const TextureShape& shape, const std::function<void(int y, std::byte* texels)>& make_row,
                     parallel::Threads& threads) {
  std::byte* const texels = allocate(shape, 0);
  Level finest(data_, 0, texels);
  fill_level(finest, threads, [&](int y) { make_row(y, finest.row(y)); });
  for (int number = 1; number < data_.level_count; ++number) {
    Level fine(data_, number - 1, texels);
    Level level(data_, number, texels);
    fill_level(level, threads, [&](int y) { level.halve_from(fine, y); });
  }
}

void MipChain::build(const ConstPixels& pixels, kernel::TexelFormat format, bool mipmaps, parallel::Threads& threads) {
  const auto convert = [&](int y, std::byte* texels) {
    convert_row(static_cast<const std::byte*>(pixels.data) + y * pixels.pitch, pixels.format, pixels.width, format,
                texels);
  };
  build({pixels.width, pixels.height, format, mipmaps}, convert, threads);
}

void MipChain::build_from_level(int first_level, const TextureShape& shape, Format pixel_format,
                                const std::function<void(const RowSink&)>& stream) {
  std::byte* const texels = allocate(shape, first_level);
  std::vector<Level> levels;
  levels.reserve(static_cast<std::size_t>(data_.level_count));
  for (int number = 0; number < data_.level_count; ++number) {
    levels.push_back(number < first_level ? Level::passing(data_, number) : Level(data_, number, texels));
  }
  int y = 0;
  stream([&](const void* pixels) {
    SMALTI_ASSERT(y < shape.height);
    convert_row(pixels, pixel_format, shape.width, shape.format, levels[0].row(y));
    pass_row_on(levels, y++);
  });
}

}  // namespace smalti::resource
