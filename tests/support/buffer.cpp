#include "support/buffer.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>

namespace smalti::test {

Pixels target_pixels(Bitmap& bitmap, Format format) {
  return {bitmap.values.data(), bitmap.width, bitmap.height, 0, format};
}

Pixels target_pixels(Buffer<Color>& buffer) {
  return {buffer.values.data(), buffer.width, buffer.height, 0, Format::rgba32f};
}

ConstPixels source_pixels(const Bitmap& bitmap, Format format) {
  return {bitmap.values.data(), bitmap.width, bitmap.height, 0, format};
}

int max_difference(Rgba8 a, Rgba8 b) {
  return std::max({std::abs(a[0] - b[0]), std::abs(a[1] - b[1]), std::abs(a[2] - b[2]), std::abs(a[3] - b[3])});
}

int max_difference(const Bitmap& a, const Bitmap& b) {
  int largest = 0;
  for (std::size_t i = 0; i < a.values.size(); ++i) {
    largest = std::max(largest, max_difference(a.values[i], b.values.at(i)));
  }
  return largest;
}

double psnr(const Bitmap& a, const Bitmap& b) {
  double squares = 0;
  for (std::size_t i = 0; i < a.values.size(); ++i) {
    for (std::size_t channel = 0; channel < 3; ++channel) {
      const double difference = a.values[i][channel] - b.values.at(i)[channel];
      squares += difference * difference;
    }
  }
  return 10 * std::log10(255.0 * 255.0 * 3 * static_cast<double>(a.values.size()) / squares);
}

std::string save_picture(const Bitmap& bitmap, const std::string& name) {
  const std::filesystem::path path = std::filesystem::absolute(name + ".ppm");
  std::ofstream file(path, std::ios::binary);
  file << "P6\n" << bitmap.width << ' ' << bitmap.height << "\n255\n";
  for (const Rgba8& pixel : bitmap.values) {
    file.write(reinterpret_cast<const char*>(pixel.data()), 3);
  }
  return file.flush() ? path.string() : "(could not write " + path.string() + ")";
}

double encode_srgb(double linear) {
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1 / 2.4) - 0.055;
}

double decode_srgb(double encoded) {
  return encoded <= 0.04045 ? encoded / 12.92 : std::pow((encoded + 0.055) / 1.055, 2.4);
}

}  // namespace smalti::test
