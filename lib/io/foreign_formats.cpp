#include "io/foreign_formats.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

#include "io/common/ascii.hpp"

namespace smalti::io {
namespace {

struct ForeignFormat {
  std::string_view name;
  std::string_view conversion;
  std::array<std::string_view, 8> extensions;      // In lower case.
  std::array<std::string_view, 2> signatures{};    // What the file may begin with.
  bool (*recognizes)(std::string_view) = nullptr;  // A further test of its first bytes.
};

// IFC, which Assimp reads, has the same container and another schema.
bool is_ifc(std::string_view head) {
  const std::string text = lower_case(head);
  const std::size_t quote = text.find('\'', text.find("file_schema"));
  return quote != std::string::npos && text.compare(quote, 4, "'ifc") == 0;
}

bool is_step(std::string_view head) {
  return trim(head).starts_with("ISO-10303-21") && head.find("FILE_SCHEMA") != std::string_view::npos && !is_ifc(head);
}

// Each line has 80 columns, and ends with the letter of its section and its number.
bool is_iges(std::string_view head) {
  const std::string_view mark = head.substr(std::min<std::size_t>(head.size(), 72), 8);
  return mark == "S      1" || mark == "S0000001";
}

// The root element comes first, or after the XML declaration and comments.
bool is_vtk_xml(std::string_view head) {
  return head.starts_with('<') && head.find("<VTKFile ") != std::string_view::npos;
}

// A ZIP archive whose first entry is a USD layer.
bool is_usdz(std::string_view head) {
  constexpr std::size_t name_size_offset = 26;
  constexpr std::size_t name_offset = 30;
  if (!head.starts_with("PK\3\4") || head.size() < name_offset) {
    return false;
  }
  const std::string_view name = head.substr(name_offset, static_cast<unsigned char>(head[name_size_offset]));
  return name.ends_with(".usd") || name.ends_with(".usda") || name.ends_with(".usdc");
}

constexpr std::string_view by_freecad = "convert it to glTF or STL, for example with FreeCAD";
constexpr std::string_view by_blender = "convert it to glTF, for example with Blender";
constexpr std::string_view by_cloudcompare = "convert it to PLY, for example with CloudCompare or PDAL";
constexpr std::string_view by_paraview = "convert its surface to PLY or STL, for example with ParaView";
constexpr std::string_view by_its_program = "export it as glTF, OBJ or STL from the program that made it";

constexpr std::array foreign_formats{
    ForeignFormat{"STEP", by_freecad, {".step", ".stp", ".stpz", ".p21"}, {}, is_step},
    ForeignFormat{"IGES", by_freecad, {".iges", ".igs"}, {}, is_iges},
    ForeignFormat{"USD", by_blender, {".usd", ".usda", ".usdc", ".usdz"}, {"#usda ", "PXR-USDC"}, is_usdz},
    ForeignFormat{"LAS", by_cloudcompare, {".las", ".laz"}, {"LASF"}},
    ForeignFormat{"VTK",
                  by_paraview,
                  {".vtk", ".vtp", ".vtu", ".vti", ".vtr", ".vts", ".vtm", ".vtkhdf"},
                  {"# vtk DataFile"},
                  is_vtk_xml},
    ForeignFormat{"E57", by_cloudcompare, {".e57"}, {"ASTM-E57"}},
    ForeignFormat{"Alembic", by_blender, {".abc"}, {"Ogawa\xFF"}},
    ForeignFormat{"VRML", "convert it to OBJ or PLY, for example with MeshLab", {".wrl", ".vrml", ".wrz"}, {"#VRML V"}},
    ForeignFormat{"FreeCAD", by_its_program, {".fcstd"}},
    ForeignFormat{"OpenSCAD", by_its_program, {".scad"}},
    ForeignFormat{"DWG", by_its_program, {".dwg"}},
    ForeignFormat{"JT", by_its_program, {".jt"}},
    ForeignFormat{"Parasolid", by_its_program, {".x_t", ".x_b"}},
    ForeignFormat{"SolidWorks", by_its_program, {".sldprt", ".sldasm"}},
    ForeignFormat{"Fusion", by_its_program, {".f3d", ".f3z"}},
    ForeignFormat{"Rhino", by_its_program, {".3dm"}, {"3D Geometry File Format "}},
    ForeignFormat{"SketchUp", by_its_program, {".skp"}},
    ForeignFormat{"3ds Max", by_its_program, {".max"}},
    ForeignFormat{"Maya", by_its_program, {".ma", ".mb"}, {"//Maya ASCII"}},
};

Error refusal_of(const ForeignFormat& format) {
  return {ErrorCode::unsupported, "it is in the " + std::string(format.name) + " format, which Smalti does not read; " +
                                      std::string(format.conversion)};
}

constexpr std::size_t searched_head_size = 16384;

}  // namespace

void refuse_foreign_content(const InputFile& file) {
  const std::string bytes = file.head(searched_head_size);
  const std::string_view head = std::string_view(bytes).substr(bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0);
  const auto is_signed = [&](std::string_view signature) { return !signature.empty() && head.starts_with(signature); };
  for (const ForeignFormat& format : foreign_formats) {
    if (std::ranges::any_of(format.signatures, is_signed) ||
        (format.recognizes != nullptr && format.recognizes(head))) {
      throw refusal_of(format);
    }
  }
}

void refuse_foreign_extension(const InputFile& file) {
  const std::string extension = lower_case(file.path().extension().string());
  for (const ForeignFormat& format : foreign_formats) {
    if (!extension.empty() && std::ranges::count(format.extensions, extension) > 0 &&
        !is_ifc(file.head(searched_head_size))) {
      throw refusal_of(format);
    }
  }
}

}  // namespace smalti::io
