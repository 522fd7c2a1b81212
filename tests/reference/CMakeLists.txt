if(TARGET smalti_mesa)
  smalti_test(reference_tests differential_test.cpp matrices_test.cpp mesa_renderer.cpp scenes_test.cpp)
  target_link_libraries(reference_tests PRIVATE smalti_mesa smalti_test_scenes)
  # Nearly all of the time goes to llvmpipe compiling code for each combination of states.
  set(mesa_settings GALLIVM_PERF=nopt LP_NUM_THREADS=0 MESA_SHADER_CACHE_DIR=${CMAKE_CURRENT_BINARY_DIR}/shader-cache)
  set_tests_properties(reference_tests PROPERTIES ENVIRONMENT "${mesa_settings}" COST 60)
endif()
