add_library(smalti_io STATIC)
set_target_properties(smalti_io PROPERTIES OUTPUT_NAME smalti_io)
smalti_configure(smalti_io)
target_link_libraries(smalti_io PUBLIC smalti_core)

smalti_sources(smalti_io text file.cpp text.cpp)

add_subdirectory(cameras)
add_subdirectory(write)
