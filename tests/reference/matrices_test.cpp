#include "support/cameras.hpp"
#include "support/checks.hpp"
#include "support/mesa.hpp"
#include "support/random.hpp"

namespace smalti::test {
namespace {

constexpr int matrix_trials = 200;

class Matrices : public testing::Test {
 protected:
  // The matrix that OpenGL calls build from the identity.
  template <class Calls>
  static Mat4 made_by(Calls calls) {
    glLoadIdentity();
    calls();
    Mat4 matrix;
    glGetFloatv(GL_MODELVIEW_MATRIX, &matrix.columns[0].x);
    return matrix;
  }

  // Half of these are mirrored on each axis.
  Window random_window() {
    const Vec3 corner = random.point(10);
    const auto side = [&] { return random.pick({random.uniform(0.5F, 9), random.uniform(-9, -0.5F)}); };
    return {corner.x, corner.x + side(), corner.y, corner.y + side()};
  }

  MesaContext mesa;
  Random random{12};
};

std::array<double, 16> doubles_of(const Mat4& matrix) {
  const auto floats = std::bit_cast<std::array<float, 16>>(matrix);
  std::array<double, 16> doubles{};
  std::copy(floats.begin(), floats.end(), doubles.begin());
  return doubles;
}

TEST_F(Matrices, ProjectionsMatchOpenGl) {
  for (int trial = 0; trial < matrix_trials; ++trial) {
    const Window w = random_window();
    const float z_near = random.magnitude(0.01F, 10);
    const float z_far = z_near * random.magnitude(1.5F, 1e4F);
    const float fov = random.uniform(1, 170);
    const float aspect = random.magnitude(0.2F, 5);
    const float behind = random.uniform(-20, 0);
    EXPECT_TRUE(is_near(frustum(w, z_near, z_far),
                        made_by([&] { glFrustum(w.left, w.right, w.bottom, w.top, z_near, z_far); })));
    EXPECT_TRUE(is_near(orthographic(w, z_near, z_far),
                        made_by([&] { glOrtho(w.left, w.right, w.bottom, w.top, z_near, z_far); })));
    EXPECT_TRUE(is_near(orthographic(w, z_near, behind),
                        made_by([&] { glOrtho(w.left, w.right, w.bottom, w.top, z_near, behind); })));
    EXPECT_TRUE(is_near(orthographic(w), made_by([&] { gluOrtho2D(w.left, w.right, w.bottom, w.top); })));
    EXPECT_TRUE(is_near(perspective(degrees(fov), aspect, z_near, z_far),
                        made_by([&] { gluPerspective(fov, aspect, z_near, z_far); })));
  }
}

TEST_F(Matrices, LookAtMatchesGlu) {
  for (int trial = 0; trial < matrix_trials; ++trial) {
    const Vec3 eye = random.point(3);
    const Vec3 at = random.point(3);
    const Vec3 up = random.point();
    EXPECT_TRUE(is_near(look_at(eye, at, up),
                        made_by([&] { gluLookAt(eye.x, eye.y, eye.z, at.x, at.y, at.z, up.x, up.y, up.z); })));
  }
}

TEST_F(Matrices, ModelTransformsMatchOpenGl) {
  for (int trial = 0; trial < matrix_trials; ++trial) {
    const Vec3 offset = random.point(9);
    const Vec3 axis = random.point();
    const Vec3 factors = random.point(3);
    const float angle = random.uniform(-360, 360);
    EXPECT_TRUE(is_near(translation(offset) * rotation(axis, degrees(angle)) * scaling(factors), made_by([&] {
                          glTranslatef(offset.x, offset.y, offset.z);
                          glRotatef(angle, axis.x, axis.y, axis.z);
                          glScalef(factors.x, factors.y, factors.z);
                        })));
  }
}

TEST_F(Matrices, ProjectAndUnprojectMatchGlu) {
  for (int trial = 0; trial < matrix_trials; ++trial) {
    const Camera camera{look_at(random.direction() * 6, {}),
                        random.pick({frustum(random_window(), 2, 30), orthographic(random_window(), 2, 30)})};
    const Viewport viewport{random.integer(-50, 50), random.integer(-50, 50), random.integer(1, 999),
                            random.integer(1, 999)};
    // OpenGL's y runs upward. In a target of height 0, it is the negative of ours.
    const std::array gl_viewport{viewport.x, -viewport.y - viewport.height, viewport.width, viewport.height};
    const std::array view = doubles_of(camera.view);
    const std::array projection = doubles_of(camera.projection);
    const auto glu = [&](auto function, Vec3 in) {
      double x = 0;
      double y = 0;
      double z = 0;
      EXPECT_EQ(function(in.x, in.y, in.z, view.data(), projection.data(), gl_viewport.data(), &x, &y, &z), GL_TRUE);
      return Vec3{static_cast<float>(x), static_cast<float>(y), static_cast<float>(z)};
    };
    const Vec3 point = random.point(2);
    const Vec3 gl_window = glu(gluProject, point);
    const Vec3 window{gl_window.x, -gl_window.y, gl_window.z};
    EXPECT_TRUE(is_near(project(camera, viewport, point).value(), window));
    EXPECT_TRUE(is_near(unproject(camera, viewport, window), glu(gluUnProject, gl_window)));
  }
}

}  // namespace
}  // namespace smalti::test
