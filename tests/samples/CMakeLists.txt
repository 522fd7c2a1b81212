if(TARGET smalti_imgui AND TARGET smalti_mesa)
  add_library(smalti_imgui_reference STATIC)
  smalti_configure(smalti_imgui_reference)
  smalti_sources(smalti_imgui_reference imgui_reference imgui_demo.cpp mesa_imgui.cpp)
  target_link_libraries(smalti_imgui_reference PUBLIC smalti_imgui smalti_mesa)

  smalti_test(smalti_test_imgui imgui_test.cpp)
  target_link_libraries(smalti_test_imgui PRIVATE smalti_imgui_reference)
endif()

if(TARGET smalti_viewer)
  add_test(NAME smalti_viewer_smoke COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/viewer_smoke $<TARGET_FILE:smalti_viewer>
                                            ${CMAKE_CURRENT_BINARY_DIR}/screenshots)
  set_tests_properties(smalti_viewer_smoke PROPERTIES SKIP_RETURN_CODE 77)
endif()
