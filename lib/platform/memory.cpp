#include "platform/memory.hpp"

#include <new>

#include <sys/mman.h>

namespace smalti::platform {

namespace {

constexpr std::align_val_t cache_line{64};
constexpr std::size_t huge_page = std::size_t{2} << 20U;

}  // namespace

void Memory::Release::operator()(void* block) const {
  if (mapped_bytes > 0) {
    munmap(block, mapped_bytes);
  } else {
    operator delete(block, cache_line);
  }
}

void Memory::reserve(std::size_t bytes) {
  if (bytes <= size_) {
    return;
  }
  *this = {};
  if (bytes < huge_page) {
    block_.reset(operator new(bytes, cache_line));
    start_ = block_.get();
  } else {
    std::size_t mapped_bytes = bytes + huge_page;
    void* block = mmap(nullptr, mapped_bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (block == MAP_FAILED) {  // NOLINT(performance-no-int-to-ptr)
      throw std::bad_alloc();
    }
    block_ = {block, Release{mapped_bytes}};
    start_ = std::align(huge_page, bytes, block, mapped_bytes);
#ifdef MADV_HUGEPAGE
    madvise(start_, bytes, MADV_HUGEPAGE);
#endif
  }
  size_ = bytes;
}

}  // namespace smalti::platform
