smalti_test(smalti_test_frame coverage_test.cpp culling_test.cpp depth_test.cpp multisample_test.cpp paths_test.cpp
            promises_test.cpp)
smalti_sources(smalti_test_frame frame_contracts draw_test.cpp errors_test.cpp strokes_test.cpp target_test.cpp)
smalti_sources(smalti_test_frame frame_surfaces lighting_test.cpp on_demand_test.cpp sampler_test.cpp shader_test.cpp)

# A test asks oneTBB for more threads than there are cores.
find_package(TBB REQUIRED)
target_link_libraries(smalti_test_frame PRIVATE smalti_test_scenes TBB::tbb)
