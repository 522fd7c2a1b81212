smalti_sources(smalti_core resource color.cpp srgb.cpp)
