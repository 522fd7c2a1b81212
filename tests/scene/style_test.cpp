#include <array>
#include <cmath>

#include <gtest/gtest.h>

#include <smalti/view_queries.hpp>

#include "shapes.hpp"
#include "support/checks.hpp"

namespace smalti::test {
namespace {

Look drawing(Style style) {
  return {.background = Color{0, 0, 0}, .style = style, .line_width = 2, .line_color = Color{1, 1, 1}};
}

/// The share of the middle of a line in the world along which a picture has drawn it.
float drawn_share(const PictureBuffers& outputs, const Camera& camera, Vec3 from, Vec3 to) {
  int drawn = 0;
  for (int step = 10; step < 90; ++step) {
    const Vec3 place = *project(camera, {0, 0, outputs.ids.width, outputs.ids.height},
                                from + (to - from) * (static_cast<float>(step) / 100));
    drawn += outputs.color.at(static_cast<int>(place.x), static_cast<int>(place.y)).r > 0.4F ? 1 : 0;
  }
  return static_cast<float>(drawn) / 80;
}

/// How many of the lines between a cube's corners are drawn.
struct CubeLines {
  int solid_edges = 0;
  int dashed_edges = 0;
  int absent_edges = 0;
  int diagonals = 0;
};

CubeLines cube_lines_of(const Surface& surface, Style style, Projection projection = Projection::perspective) {
  const PreparedScene scene(scene_of({surface}));
  const Shot shot{{.azimuth = degrees(25), .elevation = degrees(20), .projection = projection}, drawing(style)};
  const PictureBuffers outputs = render(scene, shot, 300, 300);
  const Camera camera = scene.pass(shot, 300, 300).camera;
  const std::array<Vec3, 8> points = corners({{-1, -1, -1}, {1, 1, 1}});
  CubeLines lines;
  for (std::size_t a = 0; a < 8; ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      const float share = drawn_share(outputs, camera, points[a], points[b]);
      if (length(points[a] - points[b]) == 2) {
        lines.solid_edges += share == 1 ? 1 : 0;
        lines.dashed_edges += share > 0.35F && share < 0.75F ? 1 : 0;
        lines.absent_edges += share < 0.1F ? 1 : 0;
      } else {
        lines.diagonals += share > 0.35F ? 1 : 0;
      }
    }
  }
  return lines;
}

TEST(Style, CubeHasNineVisibleAndThreeHiddenEdges) {
  for (const Projection projection : {Projection::perspective, Projection::orthographic}) {
    const CubeLines plain = cube_lines_of(cube(), Style::hidden_line, projection);
    EXPECT_EQ(plain.solid_edges, 9);
    EXPECT_EQ(plain.absent_edges, 3);
    EXPECT_EQ(plain.diagonals, 0);
    const CubeLines dashed = cube_lines_of(cube(), Style::hidden_dashed, projection);
    EXPECT_EQ(dashed.solid_edges, 9);
    EXPECT_EQ(dashed.dashed_edges, 3);
    EXPECT_EQ(dashed.diagonals, 0);
  }
}

TEST(Style, LooseTrianglesOfAnyWindingHaveTheSameEdges) {
  const Surface welded = cube();
  Surface loose;
  for (const std::uint32_t index : welded.indices) {
    loose.positions.push_back(welded.positions[index]);
  }
  std::swap(loose.positions[6], loose.positions[7]);
  const CubeLines lines = cube_lines_of(loose, Style::hidden_line);
  EXPECT_EQ(lines.solid_edges, 9);
  EXPECT_EQ(lines.diagonals, 0);
}

TEST(Style, WireframeShowsEveryEdgeOfEveryTriangle) {
  const CubeLines lines = cube_lines_of(cube(), Style::wireframe);
  EXPECT_EQ(lines.solid_edges, 12);
  EXPECT_EQ(lines.diagonals, 6);
}

TEST(Style, PointsShowEveryVertex) {
  Look look = drawing(Style::points);
  look.point_size = 3;
  const Scene scene = scene_of({cube(), {.positions = {{}, {0, 0.5F, 0}}, .topology = Topology::lines}});
  const PictureBuffers outputs = render(scene, {.look = look}, 100, 100);
  EXPECT_EQ(moments_of_part(outputs, 1).area, 8 * 9);
  EXPECT_EQ(moments_of_part(outputs, 2).area, 2 * 9);
}

TEST(Style, BallHasOnlyItsSilhouette) {
  Scene scene = scene_of({ball({}, 0.5F)});
  scene.parts[0].instances = {translation({0, 0, -2}) * rotation({1, 2, 3}, 1) * scaling({-2, 2, 2})};
  const PictureBuffers outputs = render(
      scene, {{.pose = CameraPose{}, .lens = Lens{100, 100, 69.5, 69.5}}, drawing(Style::hidden_line)}, 140, 140);
  const float radius = 100 * std::tan(std::asin(0.5F));
  const Moments astray = moments_of(outputs, [&](int x, int y) {
    return std::abs(std::hypot(x - 69.5, y - 69.5) - radius) > 2 ? outputs.color.at(x, y).r : 0;
  });
  EXPECT_EQ(astray.area, 0);
  EXPECT_NEAR(moments_of(outputs).area / (2 * pi * radius), 2, 0.2);
}

TEST(Style, CoarseBendIsNoCreaseIfItsNormalsAreSmooth) {
  const auto ridge_is_drawn = [](float bend, bool smooth) {
    const float drop = -std::tan(degrees(bend) / 2);
    const Surface roof{.positions = {{-1, 1, drop}, {-1, -1, drop}, {0, 1, 0}, {0, -1, 0}, {1, 1, drop}, {1, -1, drop}},
                       .normals = std::vector(smooth ? 6 : 0, Vec3{0, 0, 1}),
                       .topology = Topology::triangle_strip};
    return render(scene_of({roof}), {front_view(4), drawing(Style::hidden_line)}, 40, 40).color.at(20, 20).r > 0;
  };
  EXPECT_FALSE(ridge_is_drawn(30, false));
  EXPECT_TRUE(ridge_is_drawn(40, false));
  EXPECT_FALSE(ridge_is_drawn(65, true));
  EXPECT_TRUE(ridge_is_drawn(75, true));
}

TEST(Style, OutlineIsWholeWhereFacesAreSeenEdgeOn) {
  // With an odd number of rings a ball has an upright band, and it shows a plan no crease and no turn of its faces.
  const Scene scene = scene_of({ball({}, 1, 15)});
  const View plan{.elevation = degrees(90), .projection = Projection::orthographic, .extent = 2.5F};
  EXPECT_NEAR(moments_of(render(scene, {plan, drawing(Style::hidden_line)}, 100, 100)).area / (2 * pi * 40), 2, 0.2);
}

TEST(Style, CrackInAFlatFaceIsNotDrawnButARibbonIs) {
  // The right half has a vertex more on the line that both share, and slightly off it.
  const Surface cracked{.positions = {{-1, 0, 0}, {0, -1, 0}, {0, 1, 0}, {1, 0, 0}, {0.002F, 0.2F, 0}},
                        .indices = {0, 1, 2, 1, 3, 4, 4, 3, 2}};
  const Surface ribbon{.positions = {{0, -1, 0}, {0.002F, -1, 0}, {0.002F, 1, 0}, {0, 1, 0}},
                       .topology = Topology::triangle_fan};
  const Shot shot{front_view(4), drawing(Style::hidden_line)};
  const PictureBuffers outputs = render(scene_of({cracked}), shot, 200, 200);
  const auto drawn_inside = [&](int x, int y) {
    return std::abs(x - 100) + std::abs(y - 100) < 45 ? outputs.color.at(x, y).r : 0;
  };
  EXPECT_EQ(moments_of(outputs, drawn_inside).area, 0);
  EXPECT_GT(outputs.color.at(125, 124).r, 0.5);
  EXPECT_NEAR(moments_of(render(scene_of({ribbon}), shot, 200, 200)).area / 2 / 50, 2, 0.15);
}

TEST(Style, OpenSurfaceHasItsBorder) {
  EXPECT_NEAR(
      moments_of(render(scene_of({square({}, 2)}), {front_view(4), drawing(Style::hidden_line)}, 100, 100)).area,
      4 * 50 * 2, 8);
}

TEST(Style, HiddenCurveOfShortPiecesIsDashed) {
  const Scene scene = scene_of({square({0, 0, 2}, 9), ball({}, 1, 128)});
  const PictureBuffers outputs = render(scene, {front_view(2.5F), drawing(Style::hidden_dashed)}, 200, 200);
  int drawn = 0;
  for (int step = 0; step < 360; ++step) {
    const float angle = degrees(static_cast<float>(step));
    drawn +=
        outputs.color.at(static_cast<int>(100 + 80 * std::cos(angle)), static_cast<int>(100 + 80 * std::sin(angle))).r >
                0
            ? 1
            : 0;
  }
  EXPECT_NEAR(drawn / 360.0, 0.55, 0.1);
}

TEST(Style, EdgesLieOverTheSolidAndLeaveItsDataAlone) {
  const Scene scene = scene_of({cube()});
  Look look = silhouette();
  const PictureBuffers solid = render(scene, {.look = look}, 101, 100);
  look.style = Style::edges;
  const PictureBuffers edged = render(scene, {.look = look}, 101, 100);
  EXPECT_TRUE(edged.depth == solid.depth && edged.ids == solid.ids && edged.normals == solid.normals);
  EXPECT_NEAR(moments_of(edged).area / moments_of(solid).area, 0.9, 0.07);
}

TEST(Style, DepthCueingFadesEveryStyle) {
  for (const Style style :
       {Style::solid, Style::wireframe, Style::hidden_line, Style::hidden_dashed, Style::edges, Style::points}) {
    Look look = silhouette();
    look.style = style;
    look.line_color = Color{1, 1, 1};
    const Scene scene = scene_of({square({}, 2)});
    const float clear = moments_of(render(scene, {front_view(4), look}, 40, 40)).area;
    look.fog = {.start = 7, .end = 11};
    EXPECT_NEAR(moments_of(render(scene, {front_view(4), look}, 40, 40)).area / clear, 0.25, 1e-3)
        << static_cast<int>(style);
  }
}

}  // namespace
}  // namespace smalti::test
