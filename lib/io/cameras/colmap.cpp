// COLMAP's sparse models: world-to-camera poses in OpenCV's axes, with quaternions that begin with w.
// The text and binary forms hold the same fields in the same order, so one reader serves both.

#include <cmath>

#include "io/cameras/calibration.hpp"
#include "io/cameras/formats.hpp"
#include "io/common/ascii.hpp"
#include "io/common/bytes.hpp"
#include "io/common/lines.hpp"
#include "io/common/numbers.hpp"
#include "io/common/unicode.hpp"

namespace smalti::io {
namespace {

struct ColmapModel {
  std::string_view name;
  std::size_t focal_lengths = 0;  ///< 0 for a panorama, and for a model that is not supported.
  std::size_t coefficients = 0;
  LensModel lens_model = LensModel::pinhole;
  bool is_panorama = false;
};

/// In the order of their numbers in cameras.bin.
constexpr std::array<ColmapModel, 18> colmap_models{{{"SIMPLE_PINHOLE", 1, 0},
                                                     {"PINHOLE", 2, 0},
                                                     {"SIMPLE_RADIAL", 1, 1},
                                                     {"RADIAL", 1, 2},
                                                     {"OPENCV", 2, 4},
                                                     {"OPENCV_FISHEYE", 2, 4, LensModel::fisheye},
                                                     {"FULL_OPENCV", 2, 8},
                                                     {"FOV"},
                                                     {"SIMPLE_RADIAL_FISHEYE", 1, 1, LensModel::fisheye},
                                                     {"RADIAL_FISHEYE", 1, 2, LensModel::fisheye},
                                                     {"THIN_PRISM_FISHEYE"},
                                                     {"RAD_TAN_THIN_PRISM_FISHEYE"},
                                                     {"SIMPLE_DIVISION"},
                                                     {"DIVISION"},
                                                     {"SIMPLE_FISHEYE", 1, 0, LensModel::fisheye},
                                                     {"FISHEYE", 2, 0, LensModel::fisheye},
                                                     {"EUCM"},
                                                     {.name = "EQUIRECTANGULAR", .is_panorama = true}}};

const ColmapModel& supported_model(std::string_view name) {
  for (const ColmapModel& model : colmap_models) {
    if ((model.focal_lengths > 0 || model.is_panorama) && same_letters(model.name, name)) {
      return model;
    }
  }
  throw Error(ErrorCode::unsupported, "the camera model " + in_quotes(name) + " is not supported");
}

/// The fields of one line.
class TextFields {
 public:
  explicit TextFields(std::string_view line) : rest_(line) {}

  double number(std::string_view name) { return next(name, parse_number, "a number"); }
  std::int64_t id(std::string_view name) { return next(name, parse_integer, "a whole number"); }
  int side(std::string_view name) { return image_side(number(name), name); }
  std::string_view model_name() { return take_word(rest_); }

  std::string_view image_name() {
    if (trim(rest_).empty()) {
      throw malformed("NAME is missing");
    }
    return trim(rest_);
  }

  void expect_end() const {
    if (!trim(rest_).empty()) {
      throw malformed("there are more PARAMS than the camera model has");
    }
  }

 private:
  template <class Value>
  Value next(std::string_view name, std::optional<Value> (*parse)(std::string_view), std::string_view kind) {
    const std::string_view word = take_word(rest_);
    const std::optional<Value> value = parse(word);
    if (!value) {
      throw malformed(word.empty() ? "the line ends where it needs " + std::string(name)
                                   : std::string(name) + " must be " + std::string(kind) + ", not " + in_quotes(word));
    }
    return *value;
  }

  std::string_view rest_;
};

/// The fields of a whole little-endian file.
class BinaryFields {
 public:
  explicit BinaryFields(std::string_view bytes) : rest_(bytes) {}

  double number(std::string_view name) { return next<double>(name); }
  std::int64_t id(std::string_view name) { return next<std::uint32_t>(name); }
  int side(std::string_view name) { return image_side(static_cast<double>(next<std::uint64_t>(name)), name); }

  std::string model_name() {
    const auto number = next<std::uint32_t>("MODEL");
    return number < colmap_models.size() ? std::string(colmap_models[number].name) : std::to_string(number);
  }

  std::string_view image_name() {
    const std::string_view name = take(rest_.find('\0'), "NAME");
    take(1, "NAME");
    return name;
  }

  /// Reads how many `name` follow, each of at least `least_bytes`.
  std::uint64_t count(std::string_view name, std::size_t least_bytes) {
    const auto count = next<std::uint64_t>("the count of " + std::string(name));
    if (count > rest_.size() / least_bytes) {
      throw malformed("the file is too short for its " + std::to_string(count) + " " + std::string(name));
    }
    return count;
  }

  void skip_points() {
    constexpr std::size_t point_bytes = 24;
    take(count("points", point_bytes) * point_bytes, "the points");
  }

  void expect_end() const {
    if (!rest_.empty()) {
      throw malformed("there are " + std::to_string(rest_.size()) + " bytes after the last record");
    }
  }

 private:
  std::string_view take(std::size_t size, std::string_view name) {
    if (size > rest_.size()) {
      throw malformed("the file ends in " + std::string(name));
    }
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return taken;
  }

  template <class Value>
  Value next(std::string_view name) {
    const char* const bytes = take(sizeof(Value), name).data();
    return read_number<Value>(bytes);
  }

  std::string_view rest_;
};

template <class Fields>
Lens read_colmap_parameters(Fields& fields, const ColmapModel& model, int width, int height) {
  Lens lens{.width = width, .height = height, .model = model.lens_model};
  lens.fx = fields.number("PARAMS");
  lens.fy = model.focal_lengths == 2 ? fields.number("PARAMS") : lens.fx;
  lens.cx = fields.number("PARAMS") - half_pixel;
  lens.cy = fields.number("PARAMS") - half_pixel;
  std::array<double, 8> c{};
  std::generate_n(c.begin(), model.coefficients, [&] { return fields.number("PARAMS"); });
  if (model.lens_model == LensModel::fisheye) {
    lens.k = {c[0], c[1], c[2], c[3]};
  } else {
    lens.k = {c[0], c[1], c[4], c[5], c[6], c[7]};
    lens.p = {c[2], c[3]};
  }
  check_view({.lens = lens});
  return lens;
}

template <class Fields>
void read_colmap_lens(Fields& fields, ColmapLenses& lenses) {
  const std::int64_t id = fields.id("CAMERA_ID");
  const ColmapModel model = supported_model(fields.model_name());
  FileCamera camera{.width = fields.side("WIDTH"), .height = fields.side("HEIGHT")};
  if (!model.is_panorama) {
    camera.view.lens = read_colmap_parameters(fields, model, camera.width, camera.height);
  } else if (fields.number("PARAMS") == camera.width && fields.number("PARAMS") == camera.height) {
    camera.view.projection = Projection::equirectangular;
  } else {
    throw malformed("the PARAMS of EQUIRECTANGULAR must repeat WIDTH and HEIGHT");
  }
  if (!lenses.emplace(id, camera).second) {
    throw malformed("CAMERA_ID " + std::to_string(id) + " is given twice");
  }
}

std::array<double, 9> rotation_rows(const std::array<double, 4>& quaternion) {
  const auto [w, x, y, z] = quaternion;
  const double s = 2 / (w * w + x * x + y * y + z * z);
  if (!std::isnormal(s)) {
    throw malformed("the quaternion must be finite and not zero");
  }
  return {1 - s * (y * y + z * z), s * (x * y - w * z),     s * (x * z + w * y),
          s * (x * y + w * z),     1 - s * (x * x + z * z), s * (y * z - w * x),
          s * (x * z - w * y),     s * (y * z + w * x),     1 - s * (x * x + y * y)};
}

template <class Fields>
void read_colmap_image(Fields& fields, const ColmapLenses& lenses, const CameraFileOptions& options,
                       CamerasById& cameras) {
  const std::int64_t id = fields.id("IMAGE_ID");
  const std::array quaternion{fields.number("QW"), fields.number("QX"), fields.number("QY"), fields.number("QZ")};
  const std::array translation{fields.number("TX"), fields.number("TY"), fields.number("TZ")};
  const std::int64_t lens_id = fields.id("CAMERA_ID");
  const auto lens = lenses.find(lens_id);
  if (lens == lenses.end()) {
    throw malformed("CAMERA_ID " + std::to_string(lens_id) + " is not in the file of cameras");
  }
  FileCamera camera = sized_camera(lens->second.width, lens->second.height, options);
  camera.image = fields.image_name();
  camera.view = lens->second.view;
  camera.view.pose = pose_from_opencv(rotation_rows(quaternion), translation);
  cameras.add(id, std::move(camera));
}

/// Whether `line` lists the 2D points of the image before it, as triples of numbers. Hand-written files leave that line
/// empty or out. After an empty line, nine numbers are taken for an image that lacks its name.
bool is_points_line(std::string_view line, bool after_empty_line) {
  std::size_t count = 0;
  for (std::string_view word = take_word(line); !word.empty(); word = take_word(line), ++count) {
    if (!parse_number(word)) {
      return false;
    }
  }
  return count % 3 == 0 && !(after_empty_line && count == 9);
}

/// Calls `read(line, number)` for each line that is neither empty nor a comment.
template <class Read>
void for_each_record(std::string_view text, const Read& read) {
  Lines lines(text);
  while (const std::optional<std::string_view> line = lines.next()) {
    if (!line->empty() && line->front() != '#') {
      naming_place([&] { return "line " + std::to_string(lines.number()); }, [&] { read(*line, lines.number()); });
    }
  }
}

}  // namespace

ColmapLenses parse_colmap_text_lenses(std::string_view text) {
  ColmapLenses lenses;
  for_each_record(text, [&](std::string_view line, std::size_t /*number*/) {
    TextFields fields(line);
    read_colmap_lens(fields, lenses);
    fields.expect_end();
  });
  return lenses;
}

std::vector<FileCamera> parse_colmap_text_images(std::string_view text, const ColmapLenses& lenses,
                                                 const CameraFileOptions& options) {
  CamerasById cameras;
  std::size_t image_line = 0;  // The line of the image whose points may come next.
  for_each_record(text, [&](std::string_view line, std::size_t number) {
    if (image_line > 0 && is_points_line(line, number > image_line + 1)) {
      image_line = 0;
      return;
    }
    TextFields fields(line);
    read_colmap_image(fields, lenses, options, cameras);
    image_line = number;
  });
  return cameras.take_in_order();
}

ColmapLenses parse_colmap_binary_lenses(std::string_view bytes) {
  ColmapLenses lenses;
  BinaryFields fields(bytes);
  for (std::uint64_t index = 0, count = fields.count("cameras", 40); index < count; ++index) {
    naming_place([&] { return "record " + std::to_string(index + 1); }, [&] { read_colmap_lens(fields, lenses); });
  }
  fields.expect_end();
  return lenses;
}

std::vector<FileCamera> parse_colmap_binary_images(std::string_view bytes, const ColmapLenses& lenses,
                                                   const CameraFileOptions& options) {
  CamerasById cameras;
  BinaryFields fields(bytes);
  for (std::uint64_t index = 0, count = fields.count("images", 73); index < count; ++index) {
    naming_place([&] { return "record " + std::to_string(index + 1); },
                 [&] {
                   read_colmap_image(fields, lenses, options, cameras);
                   fields.skip_points();
                 });
  }
  fields.expect_end();
  return cameras.take_in_order();
}

}  // namespace smalti::io
