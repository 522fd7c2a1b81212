smalti_sources(smalti_core camera algebra.cpp camera.cpp framing.cpp math.cpp projection.cpp queries.cpp)
