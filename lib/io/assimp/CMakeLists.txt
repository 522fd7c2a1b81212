smalti_sources(smalti_io loading without_assimp.cpp)
