find_package(meshoptimizer REQUIRED)
smalti_link(smalti_core meshoptimizer::meshoptimizer)

smalti_sources(smalti_core resource mip_chain.cpp on_demand_chain.cpp shader.cpp texel_rows.cpp texture.cpp)
smalti_sources(smalti_core mesh cluster_bounds.cpp cluster_cutter.cpp geometry_reader.cpp mesh.cpp spatial_clusters.cpp
               spatial_order.cpp prepared_mesh.cpp)
