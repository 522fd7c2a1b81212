find_package(nlohmann_json REQUIRED)

smalti_test(smalti_test_command cameras_test.cpp command.cpp failures_test.cpp inputs_test.cpp jobs_test.cpp
            limits_test.cpp names_test.cpp options_test.cpp textures_test.cpp resume_test.cpp)
target_link_libraries(smalti_test_command PRIVATE smalti::io nlohmann_json::nlohmann_json)
target_compile_definitions(smalti_test_command PRIVATE SMALTI_COMMAND="$<TARGET_FILE:smalti>"
                           SMALTI_THUMBNAILER="${PROJECT_SOURCE_DIR}/lib/command/smalti.thumbnailer")
add_dependencies(smalti_test_command smalti)
