smalti_sources(smalti_core view algebra.cpp arguments.cpp camera.cpp framing.cpp math.cpp projection.cpp queries.cpp
               view_volume.cpp)
