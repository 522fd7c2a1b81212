#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

#include "io/image/decode.hpp"

namespace smalti::io {

/// An image file, or the part of another file that holds an image.
struct ImagePlace {
  std::filesystem::path path{};
  std::uint64_t offset = 0;
  std::optional<std::uint64_t> size{};  ///< Nothing for the whole file.
};

/// One image of a model. An image in a file is read anew each time, so it takes no memory in between.
class ImageSource {
 public:
  /// Messages call the image `label`.
  ImageSource(std::string label, ImagePlace place) : label_(std::move(label)), place_(std::move(place)) {}
  ImageSource(std::string label, std::string bytes) : label_(std::move(label)), bytes_(std::move(bytes)) {}
  explicit ImageSource(Image image) : decoded_(std::move(image)) {}

  /// Reads the header, which the functions below need. Throws Error as read_image_header does.
  void measure();

  [[nodiscard]] const std::string& label() const { return label_; }
  [[nodiscard]] const ImageHeader& header() const { return header_; }

  /// The size of the image's file, or 0 if it has none of its own.
  [[nodiscard]] std::uint64_t file_bytes() const { return file_bytes_; }

  /// Both throw Error if the image is broken, or its file has changed. Several threads may call them at once.
  [[nodiscard]] Image decode() const;
  void decode_rows(const ImageRowSink& sink) const;

 private:
  [[nodiscard]] std::string read() const;
  [[nodiscard]] std::string read_again() const;

  std::string label_;
  std::optional<ImagePlace> place_;
  std::string bytes_;
  Image decoded_;
  ImageHeader header_;
  std::uint64_t file_bytes_ = 0;
};

}  // namespace smalti::io
