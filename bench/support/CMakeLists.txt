find_package(fmt REQUIRED)

add_library(smalti_bench_support STATIC)
smalti_configure(smalti_bench_support)
smalti_sources(smalti_bench_support bench_support model_files.cpp shapes.cpp timing.cpp)
target_include_directories(smalti_bench_support PUBLIC ${PROJECT_SOURCE_DIR}/bench)
target_link_libraries(smalti_bench_support PUBLIC smalti_test_support PRIVATE fmt::fmt)
