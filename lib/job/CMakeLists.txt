find_package(TBB REQUIRED)

add_library(smalti_job STATIC)
smalti_configure(smalti_job)
smalti_sources(smalti_job plan check_job.cpp frames.cpp name_pattern.cpp shard.cpp subject.cpp)
smalti_sources(smalti_job run darkroom.cpp interruption.cpp run_job.cpp)
smalti_sources(smalti_job pipeline ../parallel/pipeline.cpp)
target_link_libraries(smalti_job PUBLIC smalti::io PRIVATE TBB::tbb)
