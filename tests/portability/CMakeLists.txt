add_executable(smalti_frames frames.cpp)
smalti_configure(smalti_frames)
target_link_libraries(smalti_frames PRIVATE smalti_test_scenes GTest::gmock)

# ./dev test-neon has the host's build write that file.
if(CMAKE_CROSSCOMPILING)
  add_test(NAME same_frames_as_the_host COMMAND smalti_frames compare ${PROJECT_SOURCE_DIR}/build/host_frames)
endif()
