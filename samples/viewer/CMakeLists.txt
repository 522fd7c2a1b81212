add_executable(smalti_viewer)
smalti_configure(smalti_viewer)
smalti_sources(smalti_viewer viewer main.cpp navigation.cpp panel.cpp viewer.cpp)
target_link_libraries(smalti_viewer PRIVATE smalti::io smalti_imgui PkgConfig::sdl2)
