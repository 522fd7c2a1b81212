find_package(TBB REQUIRED)
smalti_link(smalti_core TBB::tbb)

smalti_sources(smalti_core parallel cpu_limits.cpp heaviest_first.cpp threads.cpp)
