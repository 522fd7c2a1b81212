find_package(PNG REQUIRED)
pkg_check_modules(openexr REQUIRED IMPORTED_TARGET OpenEXR)

smalti_test(smalti_test_write encode_test.cpp save_file_test.cpp)
target_link_libraries(smalti_test_write PRIVATE smalti::io PNG::PNG PkgConfig::openexr)
