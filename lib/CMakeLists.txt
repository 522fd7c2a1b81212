add_library(smalti_core)
add_library(smalti::core ALIAS smalti_core)
smalti_configure(smalti_core)
target_compile_features(smalti_core INTERFACE cxx_std_20)
target_include_directories(smalti_core INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)

foreach(folder view parallel resource kernel frame scene c)
  add_subdirectory(${folder})
endforeach()

if(SMALTI_BUILD_IO)
  add_subdirectory(io)
  add_subdirectory(batch)
endif()
