find_package(TBB REQUIRED)

add_library(smalti_batch STATIC)
smalti_configure(smalti_batch)
smalti_sources(smalti_batch plan check_job.cpp frames.cpp name_pattern.cpp shard.cpp subject.cpp)
smalti_sources(smalti_batch run darkroom.cpp interruption.cpp run_job.cpp)
smalti_sources(smalti_batch pipeline ../parallel/pipeline.cpp)
target_link_libraries(smalti_batch PUBLIC smalti::io PRIVATE TBB::tbb)
