# Each part goes into the lowest library that needs it, so that the core has neither files nor signals.
smalti_sources(smalti_core platform cpu_features.cpp float_mode.cpp fork_watch.cpp memory.cpp process_limits.cpp)

if(TARGET smalti_io)
  smalti_sources(smalti_io platform file.cpp)
  get_target_property(has_assimp smalti_io SMALTI_HAS_ASSIMP)
  if(has_assimp)
    smalti_sources(smalti_io platform child_process.cpp dynamic_library.cpp)
    smalti_link(smalti_io -l${CMAKE_DL_LIBS})
  endif()
endif()

if(TARGET smalti_job)
  smalti_sources(smalti_job platform signals.cpp terminal.cpp)
endif()
