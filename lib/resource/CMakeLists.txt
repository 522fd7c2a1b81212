find_package(meshoptimizer REQUIRED)
smalti_link(smalti_core meshoptimizer::meshoptimizer)

smalti_sources(smalti_core resource checks.cpp color.cpp memory.cpp mip_chain.cpp shader.cpp srgb.cpp texture.cpp)
smalti_sources(smalti_core mesh cluster_bounds.cpp cluster_cutter.cpp geometry_reader.cpp mesh.cpp neighbourhoods.cpp
               prepared_mesh.cpp)
