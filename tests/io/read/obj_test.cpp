#include <cmath>

#include "model_files.hpp"

namespace smalti::test {
namespace {

using Obj = ModelFiles;

std::string obj_with(const std::string& statements) { return "v 0 0 0\nv 2 0 0\nv 0 3 0\n" + statements; }

auto is_obj_triangle() { return ElementsAre(Vec3{0, 0, 0}, Vec3{2, 0, 0}, Vec3{0, 3, 0}); }

std::vector<std::string> part_names(const Scene& scene) {
  std::vector<std::string> names;
  names.reserve(scene.parts.size());
  for (const Part& part : scene.parts) {
    names.push_back(part.name);
  }
  return names;
}

TEST_F(Obj, TextIsTheSameHoweverItWasSaved) {
  for (const std::string& form : saved_forms(obj_with("o café table\nf 1 2 3\n"))) {
    const Scene scene = scene_of("a.obj", form);
    EXPECT_THAT(corners_of(scene), is_obj_triangle());
    EXPECT_THAT(part_names(scene), ElementsAre("café table"));
  }
}

TEST_F(Obj, CapitalsCommentsContinuationsAndOddNumbersAreRead) {
  EXPECT_THAT(corners_of(scene_of("a.obj", " V -.0 0. +0 1\nv\t2,0 0 \\\n 0 # two\nv 0 .3D1 0e-5\nF +1 02 3#end")),
              is_obj_triangle());
}

TEST_F(Obj, NumbersThatAreNotFiniteStaySo) {
  for (const std::string word : {"nan", "-inf", "1.#QNAN"}) {
    EXPECT_FALSE(std::isfinite(corners_of(scene_of("a.obj", obj_with("v 1 " + word + " 1\nf 4 1 2\n"))).at(0).y));
  }
}

TEST_F(Obj, IndicesMayCountBackOrPointAhead) {
  EXPECT_THAT(corners_of(scene_of("a.obj", "v 9 9 9\n" + obj_with("f -3 -2 -1\nv 7 7 7\n"))), is_obj_triangle());
  EXPECT_THAT(corners_of(scene_of("b.obj", "f 1 2 3\n" + obj_with(""))), is_obj_triangle());
}

TEST_F(Obj, EachAttributeHasItsOwnIndex) {
  const Surface surface = only_surface(
      scene_of("a.obj", obj_with("vt 0.25 1\nvt 0.5\nvn 0 2 0\nvn 1 0 0\nf 1/2/1 2/1/2 3/1/-2\nf 1/1 2//1 3\n")));
  EXPECT_THAT(at_corners(surface, surface.uvs),
              ElementsAre(Vec2{0.5F, 1}, Vec2{0.25F, 0}, Vec2{0.25F, 0}, Vec2{0.25F, 0}, Vec2{}, Vec2{}));
  EXPECT_THAT(at_corners(surface, surface.normals),
              ElementsAre(Vec3{0, 1, 0}, Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}, Vec3{0, 1, 0}, Vec3{0, 0, 1}));
}

TEST_F(Obj, VertexColorsAreSrgbFromZeroToOneOr255) {
  for (const std::string color : {"1 0.5019608 0", "255 128 0"}) {
    const Surface surface = only_surface(scene_of("a.obj", obj_with("v 1 1 0 " + color + "\nf 4 1 2\n")));
    EXPECT_TRUE(is_near(at_corners(surface, surface.colors).at(0), Color{1, linear_128, 0}));
    EXPECT_EQ(at_corners(surface, surface.colors).at(1), (Color{1, 1, 1}));
  }
}

TEST_F(Obj, EachObjectOrGroupIsAPart) {
  const std::string face = "f 1 2 3\n";
  const Scene scene = scene_of("a.obj", obj_with("o chair\n" + face + "g left leg\n" + face + "g unused\ng seat\n" +
                                                 face + "g left leg\n" + face + "o chair\n" + face));
  EXPECT_THAT(part_names(scene), ElementsAre("chair", "left leg", "seat", "chair"));
  EXPECT_THAT(areas_of(scene.shapes[scene.parts.at(1).shape].surfaces.at(0)), ElementsAre(3, 3));
  EXPECT_THAT(part_names(scene_of("stool.obj", obj_with(face))), ElementsAre("stool"));
}

TEST_F(Obj, LinesAndPointsAreKeptAcrossGroups) {
  const Scene scene = scene_of("a.obj", obj_with("g a\nl 1 2 3\ng b\np 3 1\n"));
  const Surface& lines = scene.shapes.at(0).surfaces.at(0);
  EXPECT_EQ(lines.topology, Topology::lines);
  EXPECT_THAT(at_corners(lines, lines.positions), ElementsAre(Vec3{}, Vec3{2, 0, 0}, Vec3{2, 0, 0}, Vec3{0, 3, 0}));
  const Surface& points = scene.shapes.at(1).surfaces.at(0);
  EXPECT_EQ(points.topology, Topology::points);
  EXPECT_THAT(at_corners(points, points.positions), ElementsAre(Vec3{0, 3, 0}, Vec3{}));
}

TEST_F(Obj, VerticesAloneAreAPointCloud) {
  const Scene scene = scene_of("a.obj", obj_with(""));
  EXPECT_EQ(only_surface(scene).topology, Topology::points);
  EXPECT_THAT(corners_of(scene), is_obj_triangle());
}

TEST_F(Obj, WhatIsLeftOutIsReportedOnce) {
  EXPECT_THAT(load("a.obj", obj_with("curv 0 1 1 2\ncurv 0 1 2 3\nf 1 2\nf 1/1 2/2 3/3\n")).warnings,
              ElementsAre(HasSubstr("\"curv\""), HasSubstr("the file has none"), HasSubstr("too few corners")));
}

TEST_F(Obj, FaultsNameTheirLine) {
  EXPECT_EQ(refusal("a.obj", obj_with("f 1 2 4\n")), "line 4: there is no vertex 4: the file has 3");
  EXPECT_EQ(refusal("a.obj", obj_with("vn 0 0 1\nf 1//1 2//1 3//2\n")), "line 5: there is no normal 2: the file has 1");
  EXPECT_THAT(refusal("a.obj", obj_with("f 0 1 2\n")), HasSubstr("line 4: the index 0 is out of range"));
  EXPECT_THAT(refusal("a.obj", obj_with("f -4 1 2\n")), HasSubstr("line 4: the index -4 is out of range"));
  EXPECT_THAT(refusal("a.obj", obj_with("f 4294967297 2 3\n")), HasSubstr("out of range"));
  EXPECT_EQ(refusal("a.obj", obj_with("f 1 2 x\n")), "line 4: \"x\" is not an index");
  EXPECT_EQ(refusal("a.obj", obj_with("v 1 2")), "line 4: a number is missing");
  EXPECT_EQ(refusal("a.obj", obj_with("f 1 2")), "line 4: the file ends within a face");
  EXPECT_THAT(refusal("a.obj", "<html>\n"), HasSubstr("line 1: \"<html>\" is no OBJ statement"));
}

// Three faces around the y axis, facing +z, +x and (1, 0, 1), with the given statements before each.
std::string obj_fins(const std::string& first, const std::string& second, const std::string& third) {
  return "v 0 0 0\nv 0 1 0\nv -1 0 0\nv 0 0 -1\nv 1 0 -1\n" + first + "\nf 1 2 3\n" + second + "\nf 1 4 2\n" + third +
         "\nf 1 5 2\n";
}

TEST_F(Obj, FacesOfASmoothingGroupShareNormalsAtAnyAngle) {
  for (const char* other : {"s off", "s 0", "s 2"}) {
    const Surface surface = only_surface(scene_of("a.obj", obj_fins("s 1", "", other), {.crease_angle = 0}));
    const std::vector<Vec3> normals = at_corners(surface, surface.normals);
    EXPECT_TRUE(is_near(normals.at(0), normalize({1, 0, 1})));
    EXPECT_TRUE(is_near(normals.at(3), normalize({1, 0, 1})));
    EXPECT_TRUE(is_near(normals.at(2), Vec3{0, 0, 1}));
  }
}

TEST_F(Obj, SmoothingGroupsMeetAtSharpEdges) {
  const Surface surface = only_surface(scene_of("a.obj", obj_fins("s 1", "s 2", "s 3"), {.crease_angle = 3}));
  EXPECT_TRUE(is_near(at_corners(surface, surface.normals).at(0), Vec3{0, 0, 1}));
  EXPECT_TRUE(is_near(at_corners(surface, surface.normals).at(3), Vec3{1, 0, 0}));
}

TEST_F(Obj, OneSmoothingGroupForAllFacesLeavesItToTheCreaseAngle) {
  const Surface surface = only_surface(scene_of("a.obj", obj_fins("s 1", "", "")));
  EXPECT_TRUE(is_near(at_corners(surface, surface.normals).at(0), Vec3{0, 0, 1}));
}

TEST_F(Obj, DoubledFacesOfOneSmoothingGroupKeepTheirOwnSides) {
  const Surface surface = only_surface(
      scene_of("a.obj",
               "v .1 .3 .01\nv 1.7 .2 .03\nv 1.3 1.9 .07\nv -.2 1.1 .02\ns 1\nf 1 2 3\nf 1 3 4\nf 3 2 1\nf 4 3 1\n"
               "s 2\nf 4 2 1\n"));
  const std::vector<Vec3> normals = at_corners(surface, surface.normals);
  for (std::size_t corner = 0; corner < 12; ++corner) {
    EXPECT_NEAR(normals.at(corner).z, corner < 6 ? 1 : -1, 0.01) << corner;
  }
}

TEST_F(Obj, GivenNormalsWinOverSmoothingGroups) {
  const Surface surface = only_surface(scene_of("a.obj", obj_with("vn 1 0 0\ns 1\nf 1//1 2 3\ns 2\nf 1 2 3\n")));
  EXPECT_EQ(at_corners(surface, surface.normals).at(0), (Vec3{1, 0, 0}));
  EXPECT_EQ(at_corners(surface, surface.normals).at(1), (Vec3{0, 0, 1}));
}

}  // namespace
}  // namespace smalti::test
