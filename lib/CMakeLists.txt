add_library(smalti_core STATIC)
set_target_properties(smalti_core PROPERTIES OUTPUT_NAME smalti)
smalti_configure(smalti_core)
target_compile_features(smalti_core INTERFACE cxx_std_20)
target_include_directories(smalti_core INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)

foreach(folder base camera parallel resource kernel frame scene c)
  add_subdirectory(${folder})
endforeach()

if(SMALTI_BUILD_IO)
  add_subdirectory(io)
  if(PROJECT_IS_TOP_LEVEL)
    add_subdirectory(job)
    add_subdirectory(command)
  endif()
endif()

add_subdirectory(platform) # It adds sources to each of the libraries above.

if(BUILD_SHARED_LIBS)
  include(${PROJECT_SOURCE_DIR}/cmake/shared.cmake)
endif()

# Another project gets the kind of library that it asks for. Ours links the static ones, for their private functions.
set(kind "")
if(BUILD_SHARED_LIBS AND NOT PROJECT_IS_TOP_LEVEL)
  set(kind _shared)
endif()
add_library(smalti::core ALIAS smalti_core${kind})
if(SMALTI_BUILD_IO)
  add_library(smalti::io ALIAS smalti_io${kind})
endif()
