smalti_sources(smalti_core platform float_mode.cpp memory.cpp)
