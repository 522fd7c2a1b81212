smalti_sources(smalti_core base assert.cpp checks.cpp material_checks.cpp pitch.cpp srgb.cpp)
