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

/// A footprint's left texel may be in the left border, but not in the right one.
int strips_across(int width) { return width / kernel::strip_width + 1; }

/// One level of a texture. It is made from whole rows, in memory that holds the last three of them.
class Level {
 public:
  /// Without `texels` the level is not kept, and only passes its rows on.
  Level(const kernel::TextureData& texture, int level, std::byte* texels)
      : width(size_at(texture.width, level)),
        height(size_at(texture.height, level)),
        format_(texture.format),
        texel_bytes_(static_cast<std::ptrdiff_t>(texture.format.bytes())),
        row_bytes_((strips_across(width) * kernel::strip_width + 1) * texel_bytes_),
        strips_(texels != nullptr ? texels + texture.levels[static_cast<std::size_t>(level)].start * texel_bytes_
                                  : nullptr),
        last_rows_(static_cast<std::size_t>(3 * row_bytes_) + kernel::texel_margin) {}

  /// Where row `y` is made. It stays there until row y + 3 is.
  std::byte* row(int y) { return last_rows_.data() + y % 3 * row_bytes_ + texel_bytes_; }

  /// Makes row `y` from the next finer level, which has the rows that it covers.
  void halve_from(Level& fine, int y) {
    FineRows covered{fine.width, fine.height, y, {}};
    for (int index = 0; index < rows_covered(fine.height); ++index) {
      covered.rows[static_cast<std::size_t>(index)] = fine.row(2 * y + index);
    }
    halve_row(covered, format_, row(y));
  }

  /// Copies row `y` into the strips, and into their border.
  void store(int y) {
    if (strips_ == nullptr) {
      return;
    }
    std::byte* const texels = row(y);
    std::copy_n(texels + (width - 1) * texel_bytes_, texel_bytes_, texels - texel_bytes_);
    std::copy_n(texels, texel_bytes_, texels + width * texel_bytes_);
    const auto to_strip = [](std::byte* in_row, std::byte* in_strip, std::size_t bytes) {
      std::memcpy(in_strip, in_row, bytes);
    };
    for_each_piece(texels, y, to_strip);
    if (y == 0) {
      for_each_piece(texels, height, to_strip);
    }
    if (y == height - 1) {
      for_each_piece(texels, -1, to_strip);
    }
  }

  /// Copies row `y` back from the strips.
  void load(int y) {
    for_each_piece(row(y), y, [](std::byte* in_row, std::byte* in_strip, std::size_t bytes) {
      std::memcpy(in_row, in_strip, bytes);
    });
  }

  int width;
  int height;

 private:
  /// Pairs the pieces of a whole row with row `y` of each strip, where −1 is the border.
  template <class Copy>
  void for_each_piece(std::byte* texels, int y, const Copy& copy) const {
    const std::ptrdiff_t piece_bytes = kernel::strip_pitch * texel_bytes_;
    for (std::ptrdiff_t strip = 0, count = strips_across(width); strip < count; ++strip) {
      copy(texels + (strip * kernel::strip_width - 1) * texel_bytes_,
           strips_ + (strip * (height + 2) + y + 1) * piece_bytes, static_cast<std::size_t>(piece_bytes));
    }
  }

  kernel::TexelFormat format_;
  std::ptrdiff_t texel_bytes_;
  std::ptrdiff_t row_bytes_;
  std::byte* strips_;
  std::vector<std::byte> last_rows_;
};

std::int32_t texels_in_level(int width, int height) {
  return strips_across(width) * kernel::strip_pitch * (height + 2);
}

/// Calls `fill(first, end)` in parallel, for runs of the rows of a level.
template <class Fill>
void for_each_band(const kernel::TextureData& texture, int level, parallel::Threads& threads, const Fill& fill) {
  constexpr int texels_per_band = 1 << 17;
  const int height = size_at(texture.height, level);
  const int rows = texels_per_band / size_at(texture.width, level);
  threads.for_each(static_cast<std::size_t>((height + rows - 1) / rows), [&](std::size_t band, std::size_t) {
    const int first = static_cast<int>(band) * rows;
    fill(first, std::min(first + rows, height));
  });
}

/// Stores row `y` of the finest level, and makes the rows of coarser levels that have been waiting for it.
void pass_row_on(std::vector<Level>& levels, int y) {
  levels[0].store(y);
  for (std::size_t level = 1; level < levels.size(); ++level) {
    const int first_covered = y + 1 - rows_covered(levels[level - 1].height);
    if (first_covered < 0 || first_covered % 2 != 0) {
      return;
    }
    y = first_covered / 2;
    levels[level].halve_from(levels[level - 1], y);
    levels[level].store(y);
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
    data.levels[static_cast<std::size_t>(level)] = {fixed(width), fixed(height), start,
                                                    (height + 2) * kernel::strip_pitch - kernel::strip_width};
    start += texels_in_level(width, height);
  }
  data.levels[count] = data.levels[count - 1];
  return data;
}

std::byte* MipChain::allocate(const TextureShape& shape, int first_level) {
  data_ = lay_out_levels(shape);
  SMALTI_ASSERT(first_level >= 0 && first_level < data_.level_count);
  const int texel_count = data_.levels[static_cast<std::size_t>(first_level)].start +
                          texels_in_level(size_at(shape.width, first_level), size_at(shape.height, first_level));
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
  for_each_band(data_, 0, threads, [&](int first, int end) {
    Level level(data_, 0, texels);
    for (int y = first; y < end; ++y) {
      make_row(y, level.row(y));
      level.store(y);
    }
  });
  for (int number = 1; number < data_.level_count; ++number) {
    for_each_band(data_, number, threads, [&](int first, int end) {
      Level fine(data_, number - 1, texels);
      Level level(data_, number, texels);
      for (int y = first; y < end; ++y) {
        for (int index = 0; index < rows_covered(fine.height); ++index) {
          fine.load(2 * y + index);
        }
        level.halve_from(fine, y);
        level.store(y);
      }
    });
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
    levels.emplace_back(data_, number, number < first_level ? nullptr : texels);
  }
  int y = 0;
  stream([&](const void* pixels) {
    SMALTI_ASSERT(y < shape.height);
    convert_row(pixels, pixel_format, shape.width, shape.format, levels[0].row(y));
    pass_row_on(levels, y++);
  });
}

}  // namespace smalti::resource
