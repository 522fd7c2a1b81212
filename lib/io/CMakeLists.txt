add_library(smalti_io STATIC)
set_target_properties(smalti_io PROPERTIES OUTPUT_NAME smalti_io)
smalti_configure(smalti_io)
target_link_libraries(smalti_io PUBLIC smalti_core)

find_package(FastFloat REQUIRED)
find_package(glm REQUIRED)
find_package(JPEG REQUIRED)
find_package(meshoptimizer REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(readers REQUIRED IMPORTED_TARGET draco liblzf libtiff-4>=4.5 libwebp spng)
pkg_check_modules(stb REQUIRED stb)
target_include_directories(smalti_io SYSTEM PRIVATE ${stb_INCLUDE_DIRS})
target_link_libraries(
  smalti_io PRIVATE $<BUILD_INTERFACE:FastFloat::fast_float> $<BUILD_INTERFACE:glm::glm>
                    $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
smalti_link(smalti_io JPEG::JPEG meshoptimizer::meshoptimizer PkgConfig::readers)

smalti_sources(smalti_io loading load.cpp model_formats.cpp common/file.cpp common/file_finder.cpp
               common/load_context.cpp common/material_conventions.cpp common/numbers.cpp common/unicode.cpp
               common/uri.cpp)
smalti_sources(smalti_io image image/decode.cpp image/decode_bmp_and_tga.cpp image/decode_jpeg.cpp image/decode_png.cpp
               image/decode_tiff.cpp image/decode_webp.cpp image/image_source.cpp image/maps.cpp image/orientation.cpp
               image/texture_recipe.cpp image/texture_set.cpp)
smalti_sources(smalti_io mesh mesh/mesh_builder.cpp mesh/creases.cpp mesh/normals.cpp mesh/origin.cpp
               mesh/triangulate.cpp mesh/vertices.cpp mesh/weld_exact.cpp)
smalti_sources(smalti_io mesh mesh/seams.cpp)
smalti_sources(smalti_io stl stl/stl.cpp stl/stl_layout.cpp stl/stl_text.cpp foreign_formats.cpp)
smalti_sources(smalti_io obj obj/mtl.cpp obj/mtl_content.cpp obj/obj.cpp obj/obj_content.cpp obj/smoothing.cpp
               obj/statements.cpp)
smalti_sources(smalti_io ply ply/ply.cpp ply/ply_content.cpp ply/ply_header.cpp)
smalti_sources(smalti_io off_and_points off/off.cpp off/off_binary.cpp off/off_content.cpp off/off_text.cpp points/pcd.cpp
               points/pcd_header.cpp points/point_cloud.cpp points/point_table.cpp points/unnamed_columns.cpp)
smalti_sources(smalti_io gltf_document gltf/checked_json.cpp gltf/container.cpp gltf/document.cpp gltf/draco.cpp
               gltf/fields.cpp gltf/json_tree.cpp gltf/meshopt.cpp gltf/schema.cpp common/json.cpp)
smalti_sources(smalti_io gltf_scene gltf/accessor.cpp gltf/animations.cpp gltf/cameras_and_lights.cpp gltf/far_nodes.cpp
               gltf/gltf.cpp gltf/materials.cpp gltf/meshes.cpp gltf/nodes.cpp gltf/parts.cpp)
smalti_sources(smalti_io named_files named_files.cpp gltf/gltf_files.cpp obj/obj_files.cpp ply/ply_files.cpp)

add_subdirectory(assimp)
add_subdirectory(cameras)
add_subdirectory(threemf)
add_subdirectory(write)
