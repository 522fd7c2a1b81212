# Installs the headers and libraries with their CMake package and pkg-config files, all of which can be moved as a whole.

include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/smalti)
set(generated ${PROJECT_BINARY_DIR}/package)

# Sets <part>_libraries to the names of what a static part needs, and <part>_folders to where this build found them.
function(smalti_list_linked part)
  get_property(items TARGET smalti_${part} PROPERTY SMALTI_LINKED)
  set(names "")
  set(folders "")
  foreach(item IN LISTS items)
    if(item MATCHES "^(/.*)/lib([^/]+)\\.(so|a)[.0-9a-z]*$")
      list(APPEND folders ${CMAKE_MATCH_1})
      list(APPEND names ${CMAKE_MATCH_2})
    elseif(item MATCHES "^(-l)?([^-/].*)$")
      list(APPEND names ${CMAKE_MATCH_2})
    endif()
  endforeach()
  list(REMOVE_ITEM names ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES} dl pthread rt)
  list(REMOVE_ITEM folders ${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES})
  list(REMOVE_DUPLICATES names)
  list(REMOVE_DUPLICATES folders)
  set(${part}_libraries "${names}" PARENT_SCOPE)
  set(${part}_folders "${folders}" PARENT_SCOPE)
endfunction()

function(smalti_install_part part package description requires)
  install(TARGETS smalti_${part})
  get_target_property(library smalti_${part} OUTPUT_NAME)
  list(TRANSFORM ${part}_folders PREPEND -L OUTPUT_VARIABLE flags)
  foreach(name IN LISTS ${part}_libraries cxx_runtime)
    list(APPEND flags -l${name})
  endforeach()
  list(JOIN flags " " private_flags)
  if(BUILD_SHARED_LIBS)
    install(TARGETS smalti_${part}_shared)
  else()
    set(public_flags "${private_flags}")
    set(private_flags "")
  endif()
  file(RELATIVE_PATH to_include ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  configure_file(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/smalti.pc.in ${generated}/${package}.pc @ONLY)
  install(FILES ${generated}/${package}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

# What the linker of a C program does not add by itself.
set(cxx_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(REMOVE_ITEM cxx_runtime ${CMAKE_C_IMPLICIT_LINK_LIBRARIES})
list(REMOVE_DUPLICATES cxx_runtime)

smalti_list_linked(core)
smalti_install_part(core smalti "${PROJECT_DESCRIPTION}" "")
if(SMALTI_BUILD_IO)
  smalti_list_linked(io)
  smalti_install_part(io smalti-io "Model, image and camera files for Smalti" "smalti = ${PROJECT_VERSION}")
endif()

install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/smalti TYPE INCLUDE)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC RENAME copyright)

configure_package_config_file(
  ${CMAKE_CURRENT_LIST_DIR}/smalti-config.cmake.in ${generated}/smalti-config.cmake
  INSTALL_DESTINATION ${package_folder}
  PATH_VARS CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR
  NO_SET_AND_CHECK_MACRO)
write_basic_package_version_file(${generated}/smalti-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${generated}/smalti-config.cmake ${generated}/smalti-config-version.cmake DESTINATION ${package_folder})
