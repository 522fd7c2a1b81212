#include <cmath>
#include <numbers>
#include <numeric>
#include <sstream>

#include "model_files.hpp"
#include "support/random.hpp"

namespace smalti::test {
namespace {

using Polygons = ModelFiles;
using MadeNormals = ModelFiles;
using FarCoordinates = ModelFiles;

std::string obj_vertices(const std::vector<Vec3>& points) {
  std::ostringstream text;
  text.precision(9);
  for (const Vec3 point : points) {
    text << "v " << point.x << ' ' << point.y << ' ' << point.z << '\n';
  }
  return text.str();
}

std::string obj_polygon(const std::vector<Vec3>& ring, std::size_t start = 0) {
  std::string text = obj_vertices(ring) + 'f';
  for (std::size_t corner = 0; corner < ring.size(); ++corner) {
    text += ' ' + std::to_string((corner + start) % ring.size() + 1);
  }
  return text;
}

Vec3 on_circle(int step, int steps, float radius = 1) {
  const float angle = 2 * std::numbers::pi_v<float> * static_cast<float>(step % steps) / static_cast<float>(steps);
  return {radius * std::cos(angle), radius * std::sin(angle), 0};
}

// A closed cylinder whose faces share no vertices.
std::string obj_cylinder(int sides, float size = 1) {
  const Vec3 up{0, 0, size};
  std::string text;
  for (int side = 0; side < sides; ++side) {
    const Vec3 a = on_circle(side, sides, size);
    const Vec3 b = on_circle(side + 1, sides, size);
    text += obj_vertices({a, b, b + up, a + up, {}, up}) + "f -6 -5 -4 -3\nf -5 -6 -2\nf -3 -4 -1\n";
  }
  return text;
}

// Triangles that all face one way, and whose areas add up, can neither overlap nor stray outside.
void expect_filled(const Scene& scene, float area) {
  const std::vector<float> areas = areas_of(only_surface(scene));
  EXPECT_THAT(areas, testing::Each(testing::Ge(-1e-6F)));
  EXPECT_NEAR(std::accumulate(areas.begin(), areas.end(), 0.0F), area, 1e-4F * area);
}

TEST_F(Polygons, ConcaveQuadIsSplitAtItsDentThoughThatDiagonalIsTheLonger) {
  for (std::size_t start = 0; start < 4; ++start) {
    expect_filled(scene_of("a.obj", obj_polygon({{-1, 0, 0}, {0, 1, 0}, {1, 0, 0}, {0, 9, 0}}, start)), 8);
  }
}

TEST_F(Polygons, HoleJoinedByADoubledEdgeStaysOpen) {
  const std::vector<Vec3> frame{{0, 0, 0}, {2, 0, 0}, {4, 0, 0}, {4, 4, 0}, {0, 4, 0}, {0, 0, 0},
                                {1, 1, 0}, {1, 3, 0}, {3, 3, 0}, {3, 1, 0}, {1, 1, 0}};
  for (std::size_t start = 0; start < frame.size(); ++start) {
    expect_filled(scene_of("a.obj", obj_polygon(frame, start)), 12);
  }
}

TEST_F(Polygons, RandomStarsOfHundredsOfCornersAreFilledExactly) {
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    std::vector<Vec3> star(static_cast<std::size_t>(random.integer(4, 400)));
    float area = 0;
    for (std::size_t corner = 0; corner < star.size(); ++corner) {
      star[corner] = on_circle(static_cast<int>(corner), static_cast<int>(star.size()), random.uniform(0.1F, 1));
      area += corner == 0 ? 0 : cross(star[corner - 1], star[corner]).z / 2;
    }
    SCOPED_TRACE(seed);
    expect_filled(scene_of("a.obj", obj_polygon(star)), area + cross(star.back(), star[0]).z / 2);
  }
}

TEST_F(MadeNormals, CylinderHasARoundSideAndFlatCapsAtAnyScale) {
  for (const float size : {1e-15F, 1.0F, 1e15F}) {
    const Surface surface = only_surface(scene_of("a.obj", obj_cylinder(24, size)));
    const std::vector<Vec3> points = at_corners(surface, surface.positions);
    const std::vector<Vec3> normals = at_corners(surface, surface.normals);
    ASSERT_THAT(normals, SizeIs(24 * 12));
    for (std::size_t corner = 0; corner < normals.size(); ++corner) {
      const Vec3 point = points[corner] / size;
      const Vec3 expected = corner % 12 < 6 ? Vec3{point.x, point.y, 0} : Vec3{0, 0, 2 * point.z - 1};
      EXPECT_TRUE(is_near(normals[corner], expected, 1e-4F)) << corner;
    }
  }
}

// The side of a cylinder, as STL. Each face has its second edge `gap` away from the first of the next face.
std::string stl_tube(int sides, float gap) {
  std::string text = "solid\n";
  for (int side = 0; side < sides; ++side) {
    const Vec3 up{0, 0, 1};
    const Vec3 a = on_circle(side, sides);
    const Vec3 b = on_circle(side + 1, sides, 1 + gap);
    for (const std::vector<Vec3>& corners : {std::vector{a, b, b + up}, {a, b + up, a + up}}) {
      text += "facet\nouter loop\n" + replaced(obj_vertices(corners), "v", "vertex") + "endloop\nendfacet\n";
    }
  }
  return text + "endsolid\n";
}

TEST_F(MadeNormals, CornersThatDifferByRoundingAreOneButStayInPlace) {
  for (const float gap : {2e-7F, 1e-5F}) {
    const Surface surface = only_surface(scene_of("a.stl", stl_tube(24, gap)));
    for (std::size_t vertex = 0; vertex < surface.positions.size(); ++vertex) {
      const Vec3 point = surface.positions[vertex];
      EXPECT_TRUE(is_near(surface.normals.at(vertex), Vec3{point.x, point.y, 0}, 1e-3F)) << gap;
    }
    EXPECT_EQ(at_corners(surface, surface.positions).at(1), on_circle(1, 24, 1 + gap));
  }
  const Surface apart = only_surface(scene_of("a.stl", stl_tube(24, 1e-3F)));
  EXPECT_TRUE(is_near(at_corners(apart, apart.normals).at(0), on_circle(1, 48), 0.01F));
}

TEST_F(MadeNormals, FacetCountsInFullWhereOnlyASliverOfItReachesACorner) {
  // A roof of two equal facets over a gable. Of the right one, only a sliver touches the gable's top, the first vertex.
  const std::string roof =
      "v 0 0 1\nv 0 50 1\nv -5 0 0\nv 0.25 0 0.95\nv 5 0 0\nv 0 0 -9\n"
      "f 1 2 3\nf 1 4 2\nf 4 5 2\nf 1 3 6\nf 4 1 6\nf 5 4 6\n";
  const Surface surface = only_surface(scene_of("a.obj", roof));
  EXPECT_TRUE(is_near(at_corners(surface, surface.normals).at(0), Vec3{0, 0, 1}, 0.01F));
}

TEST_F(MadeNormals, SmallDetailOfALargeModelIsNotTakenForRounding) {
  // Two triangles that lean by 14 degrees to each other, and lie half their size apart.
  const std::string detail = "v 0 0 0\nv 4 0 0\nv 0 4 0\nv 0 0 2\nv 4 0 3\nv 0 4 2\nf 1 2 3\nf 4 5 6\n";
  const Surface surface = only_surface(scene_of("a.obj", detail + "v 1e7 0 0\nv 0 1e7 0\nv 0 0 1e7\nf 7 8 9\n"));
  const std::vector<Vec3> normals = at_corners(surface, surface.normals);
  EXPECT_THAT(std::vector(normals.begin(), normals.begin() + 3), testing::Each(Vec3{0, 0, 1}));
}

TEST_F(MadeNormals, CreaseAngleDecidesWhatIsSharp) {
  const auto first_normal = [&](float angle) {
    const Surface surface = only_surface(scene_of("a.obj", obj_cylinder(6), {.crease_angle = degrees(angle)}));
    return at_corners(surface, surface.normals).at(0);
  };
  EXPECT_TRUE(is_near(first_normal(59), on_circle(1, 12)));
  EXPECT_TRUE(is_near(first_normal(61), Vec3{1, 0, 0}, 1e-4F));
}

TEST_F(MadeNormals, DoNotDependOnTheThreads) {
  const std::string text = obj_cylinder(3000);
  const Surface alone = only_surface(scene_of("a.obj", text, {.threads = 1}));
  const Surface together = only_surface(scene_of("a.obj", text, {.threads = 4}));
  EXPECT_TRUE(alone.indices == together.indices && alone.normals == together.normals);
}

TEST_F(MadeNormals, ReplaceZeroNormalsAndSurviveFacesWithoutArea) {
  const Surface surface =
      only_surface(scene_of("a.obj", "v 0 0 0\nv 0 1 0\nv 0 0 1\nvn 0 0 0\nf 1//1 2//1 3//1\nf 1 1 2\n"));
  EXPECT_THAT(surface.normals, testing::Each(Vec3{1, 0, 0}));
}

TEST_F(FarCoordinates, KeepTheirCentimetres) {
  const std::string rows = "#4500000.01 5400000.02 300\n#4500000.04 5400000.02 300\n#4500000.01 5400000.07 300\n";
  const std::string ply =
      "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty double y\nproperty float z\nend_header\n";
  for (const Scene& scene :
       {scene_of("a.obj", replaced(rows, "#", "v ") + "f 1 2 3\n"), scene_of("a.ply", ply + replaced(rows, "#", "")),
        scene_of("a.stl",
                 "solid\nfacet\nouter loop\n" + replaced(rows, "#", "vertex ") + "endloop\nendfacet\nendsolid")}) {
    const std::vector<Vec3> corners = corners_of(scene);
    EXPECT_NEAR(scene.origin.x + corners.at(1).x, 4500000.04, 1e-6);
    EXPECT_NEAR(scene.origin.y + corners.at(2).y, 5400000.07, 1e-6);
    EXPECT_NEAR(scene.origin.z + corners.at(0).z, 300, 1e-6);
  }
}

}  // namespace
}  // namespace smalti::test
