smalti_test(smalti_test_c agreement_test.cpp errors_test.cpp shader_test.cpp)
