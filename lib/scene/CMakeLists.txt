smalti_sources(
  smalti_core
  scene_model
  model/adjacency.cpp
  model/animation.cpp
  model/check_scene.cpp
  model/cracks.cpp
  model/deform.cpp
  model/doubled_faces.cpp
  model/hull_sampler.cpp
  model/pose_cache.cpp
  model/posed_scene.cpp
  model/primitives.cpp
  model/scene_assets.cpp
  model/stray_points.cpp)
# The shared io library takes a copy of this object, and so it holds nothing else.
smalti_sources(smalti_core point_grid model/point_grid.cpp)
smalti_sources(smalti_core scene_camera camera/fitting.cpp camera/optics.cpp camera/pass_camera.cpp
               camera/view_resolver.cpp)
smalti_sources(
  smalti_core
  scene_draws
  draws/cap.cpp
  draws/cross_section.cpp
  draws/edge_draws.cpp
  draws/feature_edges.cpp
  draws/lights.cpp
  draws/look_materials.cpp
  draws/scene_draws.cpp
  draws/surface_draws.cpp)
smalti_sources(
  smalti_core
  scene_passes
  passes/accumulator.cpp
  passes/band_height.cpp
  passes/pass_samples.cpp
  passes/picture_outputs.cpp
  passes/picture_plan.cpp
  passes/plan_runner.cpp
  passes/planar_views.cpp
  passes/resample.cpp
  passes/validate_shot.cpp
  prepared_scene.cpp
  scene_renderer.cpp)
smalti_sources(smalti_core scene_demo demo/demo_scene.cpp demo/patch.cpp demo/mosaic.cpp)
