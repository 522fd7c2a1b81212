add_executable(smalti_minimal minimal.cpp)
add_executable(smalti_minimal_c minimal.c)
set_target_properties(smalti_minimal_c PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)

foreach(program smalti_minimal smalti_minimal_c)
  smalti_configure(${program})
  target_link_libraries(${program} PRIVATE smalti::core)
endforeach()
