smalti_test(smalti_test_camera camera_test.cpp framing_test.cpp math_test.cpp projection_test.cpp queries_test.cpp)
