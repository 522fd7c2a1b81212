# A project of a user's, which tests/package/run copies out of the checkout, together with samples/minimal.
cmake_minimum_required(VERSION 3.25)
set(languages C CXX CACHE STRING "C, or C and CXX")
project(consumer LANGUAGES ${languages})

if(smalti_git_url)
  include(FetchContent)
  FetchContent_Declare(smalti GIT_REPOSITORY ${smalti_git_url} GIT_TAG main)
  FetchContent_MakeAvailable(smalti)
else()
  find_package(smalti 1.0 REQUIRED ${smalti_components})
endif()

add_executable(minimal_c minimal.c)
target_link_libraries(minimal_c PRIVATE smalti::core)

if(CXX IN_LIST languages)
  add_executable(minimal minimal.cpp)
  target_link_libraries(minimal PRIVATE smalti::core)
  if(TARGET smalti::io)
    add_executable(count_pixels count_pixels.cpp)
    target_link_libraries(count_pixels PRIVATE smalti::io)
  endif()
endif()
