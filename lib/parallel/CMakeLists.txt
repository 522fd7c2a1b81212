find_package(TBB REQUIRED)
target_link_libraries(smalti_core PRIVATE TBB::tbb)

smalti_sources(smalti_core parallel cpu_limits.cpp float_mode.cpp threads.cpp)
