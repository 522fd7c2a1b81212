#pragma once

/// The whole of smalti::core.

#include <smalti/camera.hpp>
#include <smalti/error.hpp>
#include <smalti/framing.hpp>
#include <smalti/picture.hpp>
#include <smalti/projection.hpp>
#include <smalti/renderer.hpp>
#include <smalti/scene.hpp>
#include <smalti/view_queries.hpp>
