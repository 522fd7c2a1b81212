add_library(smalti_io)
add_library(smalti::io ALIAS smalti_io)
smalti_configure(smalti_io)
target_link_libraries(smalti_io PUBLIC smalti::core)

smalti_sources(smalti_io text file.cpp text.cpp)
