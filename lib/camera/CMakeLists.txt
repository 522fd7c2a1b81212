smalti_sources(smalti_core camera algebra.cpp argument_checker.cpp camera.cpp framing.cpp math.cpp projection.cpp
               queries.cpp view_volume.cpp)
