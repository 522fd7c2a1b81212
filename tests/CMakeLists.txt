find_package(GTest REQUIRED)

# A GoogleTest program, which CTest runs as one test. Further groups of sources can be added with smalti_sources.
function(smalti_test name)
  add_executable(${name})
  smalti_configure(${name})
  smalti_sources(${name} ${name} ${ARGN})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(${name} PRIVATE smalti::core GTest::gmock GTest::gtest_main)
  # Test bodies are mostly macros, which take longer to optimize than to run.
  target_compile_options(${name} PRIVATE -O1)
  add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
endfunction()

foreach(folder support view parallel kernel frame reference scene c samples compat portability)
  add_subdirectory(${folder})
endforeach()

if(SMALTI_BUILD_IO)
  foreach(folder io io/cameras io/write batch cli)
    add_subdirectory(${folder})
  endforeach()
endif()

add_subdirectory(fuzz)
