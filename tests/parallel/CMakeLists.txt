find_package(TBB REQUIRED)

smalti_test(smalti_test_parallel embedded_test.cpp pipeline_test.cpp threads_test.cpp)
target_link_libraries(smalti_test_parallel PRIVATE smalti_pipeline TBB::tbb)

# A locale of our own making, because a system need not have any with a decimal comma. It defines only numbers, for which
# localedef's status is 1.
set(locales ${CMAKE_CURRENT_BINARY_DIR}/locales)
file(MAKE_DIRECTORY ${locales})
execute_process(COMMAND localedef --quiet -c -i ${CMAKE_CURRENT_SOURCE_DIR}/comma.locale -f
                        ${CMAKE_CURRENT_SOURCE_DIR}/comma.charmap ${locales}/comma)
target_compile_definitions(smalti_test_parallel PRIVATE SMALTI_TEST_LOCALES="${locales}")
if(SMALTI_BUILD_IO)
  smalti_sources(smalti_test_parallel smalti_test_parallel embedded_locale_test.cpp)
  target_link_libraries(smalti_test_parallel PRIVATE smalti::io)
endif()
