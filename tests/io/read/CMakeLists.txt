pkg_check_modules(encoders REQUIRED IMPORTED_TARGET draco libdeflate libjpeg liblzf libtiff-4 libwebp)
find_package(meshoptimizer REQUIRED)

smalti_test(
  smalti_test_read
  file_test.cpp
  image_test.cpp
  limits_test.cpp
  mesh_test.cpp
  model_files.cpp
  mtl_test.cpp
  obj_test.cpp
  on_demand_test.cpp
  ply_test.cpp
  real_models_test.cpp
  stl_test.cpp
  tiff_test.cpp)
smalti_sources(smalti_test_read read_gltf_test gltf_compression_test.cpp gltf_file.cpp gltf_geometry_test.cpp
               gltf_material_test.cpp gltf_scene_test.cpp)
smalti_sources(smalti_test_read read_3mf_off_points_test off_test.cpp points_test.cpp threemf_test.cpp)
target_link_libraries(smalti_test_read PRIVATE smalti::io meshoptimizer::meshoptimizer PkgConfig::encoders)

get_target_property(has_assimp smalti_io SMALTI_HAS_ASSIMP)
if(has_assimp)
  smalti_sources(smalti_test_read smalti_test_read assimp_test.cpp)
  smalti_sources(smalti_test_read read_assimp_test assimp_conventions_test.cpp)
endif()
