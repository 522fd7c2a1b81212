#include "io/image/image_source.hpp"

#include "io/common/file.hpp"

namespace smalti::io {

void ImageSource::measure() {
  if (!decoded_.rgba.empty()) {
    header_ = {static_cast<std::uint64_t>(decoded_.width), static_cast<std::uint64_t>(decoded_.height)};
  } else if (place_) {
    const std::string bytes = read();
    header_ = read_image_header(bytes);
    file_bytes_ = place_->size ? 0 : bytes.size();
  } else {
    header_ = read_image_header(bytes_);
  }
}

Image ImageSource::decode() const {
  if (!decoded_.rgba.empty()) {
    return decoded_;
  }
  return place_ ? decode_image(read_again()) : decode_image(bytes_);
}

void ImageSource::decode_rows(const ImageRowSink& sink) const {
  if (!decoded_.rgba.empty()) {
    give_rows(decoded_, sink);
  } else if (place_) {
    decode_image_rows(read_again(), sink);
  } else {
    decode_image_rows(bytes_, sink);
  }
}

std::string ImageSource::read() const {
  if (!place_->size) {
    return read_image_file(place_->path);
  }
  std::string bytes(*place_->size, '\0');
  InputFile(place_->path).read(place_->offset, bytes);
  return bytes;
}

std::string ImageSource::read_again() const {
  std::string bytes = read();
  if (read_image_header(bytes) != header_) {
    throw Error(ErrorCode::io_failure, "its file has changed since the model was read");
  }
  return bytes;
}

}  // namespace smalti::io
