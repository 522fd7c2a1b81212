smalti_sources(smalti_core parallel float_mode.cpp)
