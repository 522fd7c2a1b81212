find_package(GTest REQUIRED)
include(GoogleTest)

# A GoogleTest program, named smalti_test_FOLDER. Each of its cases is a CTest test named FOLDER.Suite.Case.
# Further groups of sources can be added with smalti_sources.
function(smalti_test name)
  add_executable(${name})
  smalti_configure(${name})
  smalti_sources(${name} ${name} ${ARGN})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(${name} PRIVATE smalti::core GTest::gmock GTest::gtest_main)
  # Test bodies are mostly macros, which take longer to optimize than to run.
  target_compile_options(${name} PRIVATE -O1)
  string(REGEX REPLACE "^smalti_test_" "" folder ${name})
  gtest_discover_tests(${name} TEST_PREFIX ${folder}. DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 120 NO_PRETTY_VALUES)
endfunction()

foreach(folder support platform camera parallel kernel frame reference scene c samples compat portability)
  add_subdirectory(${folder})
endforeach()

if(SMALTI_BUILD_IO)
  foreach(folder io io/cameras io/write job command)
    add_subdirectory(${folder})
  endforeach()
endif()

add_subdirectory(fuzz)
