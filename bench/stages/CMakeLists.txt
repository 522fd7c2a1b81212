find_package(benchmark REQUIRED)
find_package(fmt REQUIRED)
find_package(xsimd REQUIRED)

add_executable(smalti_bench_stages)
smalti_configure(smalti_bench_stages)
smalti_sources(smalti_bench_stages stages cases.cpp ceilings.cpp encoding.cpp geometry.cpp loading.cpp main.cpp
               preparation.cpp staged_frame.cpp tiles.cpp)
target_link_libraries(smalti_bench_stages PRIVATE smalti::io smalti_bench_support benchmark::benchmark fmt::fmt)

foreach(isa IN LISTS SMALTI_ISAS)
  set(target smalti_bench_loops_${isa})
  add_library(${target} OBJECT lane_loops.cpp)
  smalti_configure(${target})
  smalti_use_isa(${target} ${isa})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/bench)
  target_compile_definitions(${target} PRIVATE SMALTI_LOOPS=${isa}_loops)
  target_link_libraries(smalti_bench_stages PRIVATE ${target})
endforeach()

add_test(NAME smalti_bench_stages COMMAND smalti_bench_stages --benchmark_min_time=0 "--benchmark_filter=-_pixels|_memory")
