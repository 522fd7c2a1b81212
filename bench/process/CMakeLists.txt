find_package(PNG REQUIRED)

add_executable(smalti_bench_process)
smalti_configure(smalti_bench_process)
smalti_sources(smalti_bench_process bench_process main.cpp)
target_link_libraries(smalti_bench_process PRIVATE smalti::io smalti_bench_support PNG::PNG)
