#include <smalti/draw_list.hpp>

#include "frame/draw_store.hpp"
#include "platform/float_mode.hpp"

namespace smalti {

namespace {

template <class Shape>
void add_draw(std::unique_ptr<detail::DrawStore>& store, const Shape& shape,
              const detail::DrawStore::Request& request) {
  const platform::StandardFloatMode mode;
  if (!store) {
    store = std::make_unique<detail::DrawStore>();
  }
  store->add(shape, request);
}

}  // namespace

DrawList::DrawList() noexcept = default;
DrawList::DrawList(const DrawList& other)
    : store_(other.store_ ? std::make_unique<detail::DrawStore>(*other.store_) : nullptr) {}
DrawList::DrawList(DrawList&& other) noexcept = default;
DrawList& DrawList::operator=(DrawList&& other) noexcept = default;
DrawList::~DrawList() = default;

DrawList& DrawList::operator=(const DrawList& other) {
  *this = DrawList(other);
  return *this;
}

void DrawList::add(const Mesh& mesh, const Mat4& model, const Material& material, const RasterState& state,
                   const DrawOptions& options) {
  add_draw(store_, mesh, {model, material, state, options});
}

void DrawList::add(const Geometry& geometry, const Mat4& model, const Material& material, const RasterState& state,
                   const DrawOptions& options) {
  add_draw(store_, geometry, {model, material, state, options});
}

void DrawList::clear() noexcept {
  if (store_) {
    store_->clear();
  }
}

std::size_t DrawList::size() const noexcept { return store_ ? store_->draws.size() : 0; }

}  // namespace smalti
