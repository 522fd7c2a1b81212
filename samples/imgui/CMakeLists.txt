add_library(smalti_imgui STATIC imgui_backend.cpp)
smalti_configure(smalti_imgui)
target_include_directories(smalti_imgui INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(smalti_imgui PUBLIC smalti::core PkgConfig::imgui)
