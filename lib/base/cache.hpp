#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

namespace smalti {

/// A value that the first thread to ask for it makes, while the others wait. After an exception it is tried again.
template <class Value>
class Lazy {
 public:
  template <class Make>
  const Value& get(const Make& make) const {
    const std::lock_guard lock(mutex_);
    if (!value_) {
      value_.emplace(make());
    }
    return *value_;
  }

 private:
  mutable std::mutex mutex_;
  mutable std::optional<Value> value_;
};

/// The values of the keys that were asked for last. Values of different keys can be made at the same time.
template <class Key, class Value, std::size_t Capacity = 4>
class LruCache {
 public:
  template <class Make>
  std::shared_ptr<const Value> get(const Key& key, const Make& make) const {
    const std::shared_ptr<const Entry> entry = find_or_add(key);
    return {entry, &entry->value.get(make)};
  }

 private:
  struct Entry {
    Key key;
    Lazy<Value> value;
  };

  std::shared_ptr<const Entry> find_or_add(const Key& key) const {
    const std::lock_guard lock(mutex_);
    auto found = std::find_if(entries_.begin(), entries_.end(), [&](const auto& entry) { return entry->key == key; });
    if (found == entries_.end()) {
      const auto entry = std::make_shared<Entry>();
      entry->key = key;
      entries_.resize(std::min(entries_.size() + 1, Capacity));
      entries_.back() = entry;
      found = entries_.end() - 1;
    }
    std::rotate(entries_.begin(), found, found + 1);
    return entries_.front();
  }

  mutable std::mutex mutex_;
  mutable std::vector<std::shared_ptr<const Entry>> entries_;  // The latest first.
};

}  // namespace smalti
