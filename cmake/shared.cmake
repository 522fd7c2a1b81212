# The shared libraries. They are linked from the static ones, which the tests and the command need in any case, because
# those use functions that are not exported.

function(smalti_shared_library part)
  set(static smalti_${part})
  set(shared smalti_${part}_shared)
  set(exports ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/exports.map)
  get_target_property(name ${static} OUTPUT_NAME)
  add_library(${shared} SHARED ${exports})
  set_target_properties(
    ${shared}
    PROPERTIES OUTPUT_NAME ${name}
               VERSION ${PROJECT_VERSION}
               SOVERSION ${PROJECT_VERSION_MAJOR}
               LINKER_LANGUAGE CXX
               LINK_DEPENDS ${exports})
  target_link_libraries(${shared} PRIVATE $<LINK_LIBRARY:WHOLE_ARCHIVE,${static}>)
  target_link_options(${shared} PRIVATE LINKER:--version-script=${exports} LINKER:--as-needed)
  target_compile_features(${shared} INTERFACE cxx_std_20)
  target_include_directories(${shared} INTERFACE ${PROJECT_SOURCE_DIR}/include)
endfunction()

smalti_shared_library(core)
if(SMALTI_BUILD_IO)
  smalti_shared_library(io)
  # It calls the core's API in the shared core, and takes its own copy of the parallel loops from the static one.
  target_link_libraries(smalti_io_shared PUBLIC smalti_core_shared)
  target_link_options(smalti_io_shared PRIVATE LINKER:--exclude-libs=$<TARGET_FILE_NAME:smalti_core>)
  set_target_properties(smalti_io_shared PROPERTIES INSTALL_RPATH "$ORIGIN")
endif()
