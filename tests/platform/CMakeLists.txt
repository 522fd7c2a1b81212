smalti_test(smalti_test_platform process_limits_test.cpp)

if(TARGET smalti_io)
  get_target_property(has_assimp smalti_io SMALTI_HAS_ASSIMP)
  if(has_assimp)
    smalti_sources(smalti_test_platform smalti_test_platform child_process_test.cpp)
    target_link_libraries(smalti_test_platform PRIVATE smalti::io)
  endif()
endif()
