#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include <smalti/draw_list.hpp>
#include <smalti/error.hpp>
#include <smalti/export.h>
#include <smalti/pass.hpp>

namespace smalti {

namespace detail {
struct Band;
}  // namespace detail

/// The instruction sets that the kernels are built for.
enum class Isa { best, sse2, avx2, avx512, neon };

/// The instruction sets that this CPU can run, the best one last.
SMALTI_API std::vector<Isa> supported_isas();

/// The enumerator's name, such as "avx2".
SMALTI_API std::string_view to_string(Isa isa);

/// The library's version, as "major.minor.patch".
SMALTI_API std::string_view version();

/// How a Renderer works. Pictures do not depend on `threads` or `bin_budget`. Between instruction sets, coverage, depth
/// and ids are identical, and colour is within 2 of 255.
struct RendererOptions {
  /// The most threads to use, counting the caller's. 0 takes what its oneTBB arena, the affinity mask and the cgroup
  /// quota allow; 1 does everything on the calling thread, without oneTBB.
  int threads = 0;
  Isa isa = Isa::best;
  /// Bytes for sorting geometry into screen tiles. A frame that needs more is drawn in parts, which takes longer.
  /// Only what is used takes up memory. Less than 16 KiB or more than 2 GiB counts as that.
  std::size_t bin_budget = std::size_t{128} << 20U;
};

/// What one render did. Primitives are triangles, lines or points, counted for each instance:
/// submitted = non_finite + culled + drawn. The shares of the last two may change between versions. Times are by the
/// wall clock.
struct FrameStatistics {
  std::uint64_t submitted = 0;
  std::uint64_t non_finite = 0;   ///< Dropped for a position that is infinite or not a number.
  std::uint64_t culled = 0;       ///< Rejected before the tiles, singly or in groups: out of view or facing away.
  std::uint64_t drawn = 0;        ///< Handed to the tiles, which may still find them hidden or facing away.
  double prepare_ms = 0;          ///< Checking input, and reading borrowed geometry and pixels.
  double geometry_ms = 0;         ///< Culling, transforming, clipping and binning.
  double tiles_ms = 0;            ///< Rasterizing, shading, blending and writing the target.
  std::size_t scratch_bytes = 0;  ///< What the renderer holds for the next frame.
};

/// Draws frames. One thread at a time may use a renderer; any number of renderers may work at once.
class SMALTI_API Renderer {
 public:
  /// A renderer with the default options.
  Renderer();

  /// Throws Error if `threads` is negative or the CPU lacks `isa`.
  explicit Renderer(const RendererOptions& options);

  /// A renderer that was moved from can only be assigned to or destroyed.
  Renderer(Renderer&& other) noexcept;
  Renderer& operator=(Renderer&& other) noexcept;
  Renderer(const Renderer&) = delete;
  Renderer& operator=(const Renderer&) = delete;
  ~Renderer();

  /// Draws `draws` as if one after another, and returns when `target` is complete. No pointer is kept.
  /// Throws Error for invalid input before anything is written. After an exception from a shader the target is partly
  /// drawn, and the renderer can be used again. The calling thread needs 256 KiB of free stack, and what a shader
  /// takes.
  FrameStatistics render(const DrawList& draws, const Pass& pass, const Target& target);

  /// The instruction set in use, never Isa::best.
  [[nodiscard]] Isa isa() const;

  /// The threads that a render from the calling thread would use.
  [[nodiscard]] int threads() const;

 private:
  friend detail::Band;
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace smalti
