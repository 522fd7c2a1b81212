cmake_minimum_required(VERSION 3.25)
project(
  smalti
  VERSION 1.0.0
  DESCRIPTION "A fast CPU rasterizer"
  LANGUAGES C CXX)

option(SMALTI_BUILD_IO "Build smalti::io, which reads and writes files" ${PROJECT_IS_TOP_LEVEL})
option(SMALTI_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(SMALTI_WERROR "Treat warnings as errors" OFF)
if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_SHARED_LIBS "Build shared libraries beside the static ones" ON)
  option(BUILD_TESTING "Build the tests" ON)
  option(SMALTI_BUILD_SAMPLES "Build the samples whose libraries are present" ON)
  option(SMALTI_BUILD_BENCHMARKS "Build the benchmarks with the tests" ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
endif()

include(GNUInstallDirs)
include(cmake/targets.cmake)
find_package(PkgConfig)

add_subdirectory(lib)
if(SMALTI_INSTALL)
  include(cmake/install.cmake)
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/debian.cmake)
  add_subdirectory(samples)
  if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
    if(SMALTI_BUILD_BENCHMARKS AND SMALTI_BUILD_IO)
      add_subdirectory(bench)
    endif()
  endif()
endif()
