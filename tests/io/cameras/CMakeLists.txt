smalti_test(smalti_test_camera_files colmap_test.cpp json_test.cpp)
target_link_libraries(smalti_test_camera_files PRIVATE smalti::io)
