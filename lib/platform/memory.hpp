#pragma once

#include <cstddef>
#include <memory>

namespace smalti::platform {

/// Bytes that are aligned to a cache line and not initialized. A large block takes up memory only where it is touched,
/// and asks for huge pages, which avoid most TLB misses.
class Memory {
 public:
  /// Makes room for at least `bytes`. The contents are lost if the block has to grow.
  void reserve(std::size_t bytes);

  template <class Item>
  Item* as() const {
    return static_cast<Item*>(start_);
  }

  std::size_t size() const { return size_; }

 private:
  struct Release {
    std::size_t mapped_bytes;  ///< 0 for a block from the heap.
    void operator()(void* block) const;
  };

  std::unique_ptr<void, Release> block_{nullptr, Release{0}};
  void* start_ = nullptr;
  std::size_t size_ = 0;
};

}  // namespace smalti::platform
