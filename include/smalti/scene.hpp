#pragma once

/// A scene as plain data, which loaders fill and programs can build. Its pieces refer to each other by their index in
/// the Scene's vectors. To draw one, make a PreparedScene of it (picture.hpp), which checks all that is asked here.
/// Vertices, transforms and the values of keys need not be finite: what they leave without a place is not drawn.
/// Matrices are affine, and their last rows are not read.

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <smalti/color.hpp>
#include <smalti/geometry.hpp>
#include <smalti/lighting.hpp>
#include <smalti/material.hpp>
#include <smalti/math.hpp>

namespace smalti {

/// A point in a model's own coordinates, which in survey data are too large for floats.
struct Position {
  double x = 0;
  double y = 0;
  double z = 0;
  bool operator==(const Position&) const = default;
};

/// A material, and how surfaces of it are drawn. Look::shading takes the place of its shading, unless that is `unlit`.
struct SceneMaterial {
  std::string name{};
  Material material{};
  bool blended = false;      ///< Drawn after opaque surfaces and over them, back to front. If not, alpha becomes 1.
  bool double_sided = true;  ///< If not, Culling::automatic leaves out back faces. Material::two_sided lights them.
};

/// What a morph target adds to each vertex at weight 1. Each vector is empty or has a value for each vertex.
struct MorphTarget {
  std::vector<Vec3> positions{};
  std::vector<Vec3> normals{};
  std::vector<Vec3> tangents{};
  /// If not empty, the target is sparse: it moves only these vertices, and the vectors above have a value for each of
  /// them instead. load_model makes such targets only if LoadOptions asks for them.
  std::vector<std::uint32_t> vertices{};
};

/// Four of the joints that move each vertex. Over all its sets, a vertex's weights are scaled to sum to 1.
struct JointSet {
  std::vector<std::array<std::uint16_t, 4>> joints{};  ///< Indices into Skin::joints.
  std::vector<Vec4> weights{};
};

/// Vertices of one material. Attributes are as in Geometry: each is empty or has a value for each position.
struct Surface {
  std::vector<Vec3> positions{};
  std::vector<Vec3> normals{};  ///< Without them, triangles are lit by their face normal.
  std::vector<Vec2> uvs{};
  std::vector<Color> colors{};
  std::vector<std::uint32_t> indices{};  ///< If empty, the vertices are taken in order.
  Topology topology = Topology::triangles;
  std::optional<std::size_t> material{};  ///< Without one: light grey, or the vertex colours if there are any.
  std::vector<Vec4> tangents{};
  std::vector<Vec2> second_uvs{};
  std::vector<JointSet> joint_sets{};
  std::vector<MorphTarget> morph_targets{};
};

/// Surfaces that are placed together, any number of times: what glTF calls a mesh.
struct Shape {
  std::string name{};
  std::vector<Surface> surfaces{};
};

/// A frame of reference. It lies in its parent's by matrix · translation · rotation · scale.
struct Node {
  std::string name{};
  std::optional<std::size_t> parent{};  ///< Any other node, earlier or later, that is not a descendant.
  Mat4 matrix{};
  Vec3 translation{};
  Vec4 rotation{0, 0, 0, 1};  ///< A quaternion with its scalar last. It need not be of unit length.
  Vec3 scale{1, 1, 1};
  std::vector<float> morph_weights{};  ///< For the parts on this node. Those not given are 0.
};

/// The nodes that bend a part. As in glTF, they alone place it; its own node counts only for mirroring its winding.
struct Skin {
  std::vector<std::size_t> joints{};
  std::vector<Mat4> inverse_bind_matrices{};  ///< At least one for each joint, or none for identities.
};

/// A shape in its place. Its id, in Picture::ids and elsewhere, is its index in Scene::parts plus 1.
struct Part {
  std::string name{};
  std::size_t shape = 0;
  std::optional<std::size_t> node{};  ///< Without one, the shape is in the scene's coordinates.
  std::optional<std::size_t> skin{};
  std::vector<Mat4> instances{};  ///< If not empty, the shape is repeated at each of these, within the node.
};

/// A camera that looks down the −z of its node, with +y up. A picture keeps its vertical field, whatever its shape.
/// The node's scale is ignored. The fields have the ranges of those of View, and are checked when a shot uses them.
struct SceneCamera {
  std::string name{};
  std::optional<std::size_t> node{};
  bool orthographic = false;
  float field_of_view = degrees(30);  ///< Vertical, for a perspective camera.
  float extent = 2;                   ///< The height that an orthographic camera shows: twice glTF's `ymag`.
  std::optional<float> z_near{};      ///< By default, fitted to the scene.
  std::optional<float> z_far{};
};

/// A light, with its position and direction in the frame of its node, unless it follows the camera.
struct SceneLight {
  std::string name{};
  std::optional<std::size_t> node{};
  Light light{};
};

/// The field of a Node that a Channel drives.
enum class AnimatedProperty { translation, rotation, scale, morph_weights };

/// How values pass from one key to the next, as in glTF. `linear` turns rotations along the shorter arc.
enum class Interpolation { step, linear, cubic_spline };

/// The keys of one property of one node. Before the first and after the last, it keeps their values.
struct Channel {
  std::size_t node = 0;
  AnimatedProperty property = AnimatedProperty::translation;
  Interpolation interpolation = Interpolation::linear;
  std::vector<float> times{};  ///< In seconds: at least one, finite, and never decreasing.
  /// For each key, 3 floats of a translation or scale, 4 of a rotation, or any fixed number of weights. A cubic spline
  /// has three times as many: the incoming tangent, the value and the outgoing tangent.
  std::vector<float> values{};
};

/// Channels that play together, from time 0 to the last of their keys.
struct Animation {
  std::string name{};
  std::vector<Channel> channels{};
};

/// The axis that points up.
enum class UpAxis { y, z };

/// Everything in a model. Only parts are drawn; a shape that no part names is only checked.
struct Scene {
  std::vector<Shape> shapes{};
  std::vector<Part> parts{};
  std::vector<SceneMaterial> materials{};
  std::vector<Node> nodes{};
  std::vector<Skin> skins{};
  std::vector<SceneCamera> cameras{};
  std::vector<SceneLight> lights{};  ///< If there are any, they take the place of the default lights.
  std::vector<Animation> animations{};
  /// The model's own coordinates of the scene's (0, 0, 0). Subtracting it beforehand keeps detail that floats would
  /// lose.
  Position origin{};
  UpAxis up = UpAxis::y;
};

}  // namespace smalti
