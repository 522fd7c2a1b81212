target_compile_definitions(smalti_core PRIVATE SMALTI_VERSION="${PROJECT_VERSION}")

smalti_sources(smalti_core draws borrowed.cpp draw_list.cpp draw_store.cpp program_builder.cpp raster_state_checks.cpp
               record_layout.cpp)
smalti_sources(smalti_core frame target_checks.cpp bin_store.cpp illumination.cpp isa.cpp renderer.cpp scheduler.cpp
               studio_lighting.cpp view_transform.cpp)
