if(TARGET smalti_mesa)
  smalti_test(reference_tests matrices_test.cpp)
  target_link_libraries(reference_tests PRIVATE smalti_mesa)
endif()
