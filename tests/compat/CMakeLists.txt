# Programs written for version 1.0, which use all that it offers. They are never edited: if one no longer builds or
# passes, a user's program has broken too. Later additions to the API get files of their own.
# They link the shared libraries where there are any, and so also show that the whole API is exported.
set(kind "")
if(BUILD_SHARED_LIBS)
  set(kind _shared)
endif()

add_executable(smalti_compat_c program.c)
smalti_configure(smalti_compat_c)
set_target_properties(smalti_compat_c PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
target_link_libraries(smalti_compat_c PRIVATE smalti_core${kind})
add_test(NAME smalti_compat_c COMMAND smalti_compat_c)

if(SMALTI_BUILD_IO)
  add_executable(smalti_compat)
  smalti_configure(smalti_compat)
  smalti_sources(smalti_compat compat cameras.cpp drawing.cpp program.cpp scenes.cpp)
  target_compile_options(smalti_compat PRIVATE -O0)
  target_link_libraries(smalti_compat PRIVATE smalti_io${kind})
  add_test(NAME smalti_compat COMMAND smalti_compat)
  add_test(NAME smalti_compat_command_lines COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run_command_lines $<TARGET_FILE:smalti>)
endif()
