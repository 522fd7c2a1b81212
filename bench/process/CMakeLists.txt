find_package(fmt REQUIRED)
find_package(PNG REQUIRED)

add_executable(smalti_bench_process)
smalti_configure(smalti_bench_process)
smalti_sources(smalti_bench_process bench_process large_models.cpp main.cpp)
target_link_libraries(smalti_bench_process PRIVATE smalti::io smalti_bench_support fmt::fmt PNG::PNG)
