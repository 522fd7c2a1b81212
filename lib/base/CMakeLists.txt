smalti_sources(smalti_core base assert.cpp checks.cpp pitch.cpp srgb.cpp)
