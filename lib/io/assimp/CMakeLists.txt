option(SMALTI_WITH_ASSIMP "Read further model formats through Assimp, if it is found" ON)
if(SMALTI_WITH_ASSIMP)
  pkg_check_modules(assimp assimp>=5.2)
endif()

if(SMALTI_WITH_ASSIMP AND assimp_FOUND)
  # Assimp is not linked but opened when a file needs it, under the name that belongs to these headers.
  list(GET assimp_LINK_LIBRARIES 0 library)
  file(REAL_PATH ${library} library)
  string(REGEX REPLACE "(\\.so\\.[0-9]+)[.0-9]*$" "\\1" library ${library})
  target_compile_definitions(smalti_io PRIVATE SMALTI_ASSIMP_LIBRARY="${library}")
  target_include_directories(smalti_io SYSTEM PRIVATE ${assimp_INCLUDE_DIRS})
  smalti_sources(smalti_io assimp assimp.cpp child_process.cpp color_groups.cpp import.cpp import_materials.cpp
                 library.cpp)
  set_property(TARGET smalti_io PROPERTY SMALTI_HAS_ASSIMP ON)
else()
  message(STATUS "Without Assimp, only glTF, OBJ, PLY and STL models are read")
  smalti_sources(smalti_io loading without_assimp.cpp)
endif()
