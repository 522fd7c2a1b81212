smalti_sources(smalti_core c camera.cpp draw_list.cpp geometry.cpp material.cpp pass.cpp raster_state.cpp renderer.cpp
               shader.cpp status.cpp texture.cpp)
