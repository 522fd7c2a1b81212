# Programs, command lines and stored files of release 1.0, which use all that it offers. No file here but this one is ever
# edited: if one no longer builds or passes, a user's has broken too. Later additions get files of their own.
# The programs link the shared libraries where there are any, and so also show that the whole API is exported.
set(kind "")
if(BUILD_SHARED_LIBS)
  set(kind _shared)
endif()

foreach(program smalti_compat_c smalti_compat_c_binary)
  add_executable(${program} program.c)
  smalti_configure(${program})
  set_target_properties(${program} PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
  target_link_libraries(${program} PRIVATE smalti_core${kind})
  add_test(NAME ${program} COMMAND ${program})
endforeach()
# With the header of 1.0, the program stands for one that was built then and meets today's library.
target_include_directories(smalti_compat_c_binary BEFORE PRIVATE released)

if(SMALTI_BUILD_IO)
  add_executable(smalti_compat)
  smalti_configure(smalti_compat)
  smalti_sources(smalti_compat compat cameras.cpp drawing.cpp program.cpp scenes.cpp types.cpp)
  target_compile_options(smalti_compat PRIVATE -O0)
  target_link_libraries(smalti_compat PRIVATE smalti_io${kind})
  add_test(NAME smalti_compat COMMAND smalti_compat)
  add_test(NAME smalti_compat_command_lines COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run_command_lines $<TARGET_FILE:smalti>)
endif()
