# Gives a target the project's language level, warnings and floating-point rules. None of them reach its users.
function(smalti_configure target)
  target_compile_features(${target} PRIVATE cxx_std_20)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/lib)
  # Fusing a multiplication with an addition would make pictures depend on the instruction set.
  target_compile_options(${target} PRIVATE -ffp-contract=off -fno-fast-math -fno-math-errno -Wall -Wextra -Wpedantic
                                           -Wshadow -Wconversion $<$<BOOL:${SMALTI_WERROR}>:-Werror>)
  set_target_properties(
    ${target}
    PROPERTIES CXX_EXTENSIONS OFF
               CXX_VISIBILITY_PRESET hidden
               VISIBILITY_INLINES_HIDDEN ON
               POSITION_INDEPENDENT_CODE ON
               UNITY_BUILD_MODE GROUP)
endfunction()

# Adds sources to a target. A unity build compiles the files of one call together, so their private names must differ.
function(smalti_sources target group)
  list(TRANSFORM ARGN PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/ OUTPUT_VARIABLE paths)
  target_sources(${target} PRIVATE ${paths})
  set_source_files_properties(${paths} TARGET_DIRECTORY ${target} PROPERTIES UNITY_GROUP ${group})
endfunction()
