find_package(TBB REQUIRED)
smalti_link(smalti_core TBB::tbb)

smalti_sources(smalti_core parallel heaviest_first.cpp threads.cpp)

# Pipelines set a limit for the whole process, which only a program may do, so they stay out of the core.
add_library(smalti_pipeline STATIC EXCLUDE_FROM_ALL pipeline.cpp)
smalti_configure(smalti_pipeline)
target_link_libraries(smalti_pipeline PRIVATE TBB::tbb)
