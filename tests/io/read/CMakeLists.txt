pkg_check_modules(encoders REQUIRED IMPORTED_TARGET draco libdeflate libjpeg libwebp)
find_package(meshoptimizer REQUIRED)

smalti_test(
  smalti_read_test
  file_test.cpp
  image_test.cpp
  limits_test.cpp
  mesh_test.cpp
  model_files.cpp
  mtl_test.cpp
  obj_test.cpp
  ply_test.cpp
  real_models_test.cpp
  stl_test.cpp)
smalti_sources(smalti_read_test read_gltf_test gltf_compression_test.cpp gltf_file.cpp gltf_geometry_test.cpp
               gltf_material_test.cpp gltf_scene_test.cpp)
target_link_libraries(smalti_read_test PRIVATE smalti::io meshoptimizer::meshoptimizer PkgConfig::encoders)

get_target_property(has_assimp smalti_io SMALTI_HAS_ASSIMP)
if(has_assimp)
  smalti_sources(smalti_read_test smalti_read_test assimp_test.cpp)
  target_compile_definitions(smalti_read_test PRIVATE SMALTI_HAS_ASSIMP)
endif()
