find_package(nlohmann_json REQUIRED)

smalti_sources(smalti_io cameras bop.cpp calibration.cpp camera_file.cpp colmap.cpp read_transforms.cpp
               write_transforms.cpp)
target_link_libraries(smalti_io PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
