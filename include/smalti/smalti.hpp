#pragma once

/// The whole of smalti::core. What follows holds for all C++ headers of Smalti.
///
/// Versions  A program that builds with one version builds with all later ones, and must be built again to use them.
///           They may add declarations, default arguments, fields at the end of a struct and enumerators at the end of
///           an enumeration. So do not declare Smalti's names yourself, take the address of a function, or use a
///           structured binding on a struct that is not in math.hpp or color.hpp. Namespace `detail` is private.
/// Errors    A value outside the range that its comment gives is an Error. Where none is given, a number must be finite
///           and an enumeration one of its enumerators, unless the comment says what becomes of other values.
/// Threads   Any number of threads may call functions and read one object at once. One that changes it must be alone.
/// Values    Angles are radians, and colours are in linear light.

#include <smalti/camera.hpp>
#include <smalti/error.hpp>
#include <smalti/framing.hpp>
#include <smalti/picture.hpp>
#include <smalti/projection.hpp>
#include <smalti/renderer.hpp>
#include <smalti/scene.hpp>
#include <smalti/view_queries.hpp>
