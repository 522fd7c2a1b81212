smalti_test(smalti_cameras_test colmap_test.cpp json_test.cpp)
target_link_libraries(smalti_cameras_test PRIVATE smalti::io)
