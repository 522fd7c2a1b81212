find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(meshoptimizer REQUIRED)
find_package(nlohmann_json REQUIRED)

add_executable(smalti_bench_frames)
smalti_configure(smalti_bench_frames)
smalti_sources(smalti_bench_frames frames_scenes agreement.cpp mesa_contender.cpp mesa_program.cpp mesa_resources.cpp
               models.cpp scenes.cpp smalti_contender.cpp smoothness.cpp task_recorder.cpp workload.cpp)
smalti_sources(smalti_bench_frames frames_program against.cpp alone.cpp beside_llvmpipe.cpp chart.cpp files.cpp main.cpp
               results.cpp scaling.cpp settings.cpp)
# Nothing in these is timed, and CLI11 and JSON take long to optimize.
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/smalti_bench_frames.dir/Unity/unity_frames_program_cxx.cxx
                            PROPERTIES COMPILE_OPTIONS -O0)
target_link_libraries(smalti_bench_frames PRIVATE smalti::io smalti_bench_support smalti_mesa CLI11::CLI11 fmt::fmt
                                                  meshoptimizer::meshoptimizer nlohmann_json::nlohmann_json)

# task_recorder.cpp stands between the library and these two functions of parallel::Threads.
set(count _ZNK6smalti8parallel7Threads5countEv)
set(for_each _ZN6smalti8parallel7Threads8for_eachEmRKSt8functionIFvmmEE)
target_link_options(smalti_bench_frames PRIVATE LINKER:--wrap=${count},--wrap=${for_each})
target_compile_definitions(smalti_bench_frames PRIVATE SMALTI_COUNT_SYMBOL="${count}" SMALTI_FOR_EACH_SYMBOL="${for_each}")

add_test(NAME smalti_bench_frames COMMAND smalti_bench_frames --scenes room --rounds 1 --seconds 0)
add_test(NAME smalti_bench_smoothness COMMAND smalti_bench_frames --smoothness --scenes default)
