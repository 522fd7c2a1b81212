if(SMALTI_BUILD_IO)
  add_subdirectory(cli)
endif()
