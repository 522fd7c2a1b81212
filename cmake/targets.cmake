# Gives a target the project's language level, warnings and floating-point rules. None of them reach its users.
function(smalti_configure target)
  target_compile_features(${target} PRIVATE cxx_std_20)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/lib)
  # Fusing a multiplication with an addition would make pictures depend on the instruction set.
  target_compile_options(${target} PRIVATE -ffp-contract=off -fno-fast-math -fno-math-errno -Wall -Wextra -Wpedantic
                                           -Wshadow -Wconversion $<$<BOOL:${SMALTI_WERROR}>:-Werror>)
  if(SMALTI_ASSERTIONS)
    target_compile_definitions(${target} PRIVATE SMALTI_ASSERTIONS _GLIBCXX_ASSERTIONS)
  endif()
  set_target_properties(
    ${target}
    PROPERTIES CXX_EXTENSIONS OFF
               CXX_VISIBILITY_PRESET hidden
               VISIBILITY_INLINES_HIDDEN ON
               POSITION_INDEPENDENT_CODE ON
               UNITY_BUILD_MODE GROUP)
  # With sanitizers, all but the core takes far longer to optimize than to run. Deferred, so that this flag comes last.
  if(SMALTI_OPTIMIZE_CORE_ONLY AND NOT target MATCHES "^smalti_(core|kernel_)")
    cmake_language(EVAL CODE "cmake_language(DEFER CALL target_compile_options ${target} PRIVATE -O0)")
  endif()
endfunction()

# Adds sources to a target. A unity build compiles the files of one call together, so their private names must differ.
function(smalti_sources target group)
  list(TRANSFORM ARGN PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/ OUTPUT_VARIABLE paths)
  target_sources(${target} PRIVATE ${paths})
  set_source_files_properties(${paths} TARGET_DIRECTORY ${target} PROPERTIES UNITY_GROUP ${group})
endfunction()

# Links one of our libraries with third-party ones. Its users must link them too where it is static, so their files are
# noted for the installed CMake package and pkg-config files, in the property SMALTI_LINKED.
function(smalti_link target)
  target_link_libraries(${target} PRIVATE ${ARGN})
  set(items ${ARGN})
  while(items)
    list(POP_FRONT items item)
    string(REGEX REPLACE "^\\$<LINK_ONLY:(.*)>$" "\\1" item "${item}")
    if(TARGET ${item})
      get_target_property(type ${item} TYPE)
      get_property(needed TARGET ${item} PROPERTY INTERFACE_LINK_LIBRARIES)
      list(PREPEND items ${needed})
      if(NOT type STREQUAL "INTERFACE_LIBRARY")
        get_target_property(file ${item} LOCATION)
        set_property(TARGET ${target} APPEND PROPERTY SMALTI_LINKED ${file})
      endif()
    elseif(NOT item MATCHES "^\\$<")
      set_property(TARGET ${target} APPEND PROPERTY SMALTI_LINKED ${item})
    endif()
  endwhile()
endfunction()

# Lets a target open a library that pkg_check_modules found as `module`, without linking it. The macro `macro` is the
# library's path, under the name that belongs to its headers. The target's property of the same name is that path too.
function(smalti_open_on_first_use target module macro)
  list(GET ${module}_LINK_LIBRARIES 0 library)
  file(REAL_PATH ${library} library)
  string(REGEX REPLACE "(\\.so\\.[0-9]+)[.0-9]*$" "\\1" library ${library})
  target_compile_definitions(${target} PRIVATE ${macro}="${library}")
  set_property(TARGET ${target} PROPERTY ${macro} ${library})
  target_include_directories(${target} SYSTEM PRIVATE ${${module}_INCLUDE_DIRS})
endfunction()
