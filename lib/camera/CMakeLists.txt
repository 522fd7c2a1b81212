smalti_sources(smalti_core camera algebra.cpp arguments.cpp camera.cpp framing.cpp math.cpp projection.cpp queries.cpp
               view_volume.cpp)
