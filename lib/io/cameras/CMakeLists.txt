smalti_sources(smalti_io cameras bop.cpp calibration.cpp camera_file.cpp colmap.cpp read_transforms.cpp
               write_transforms.cpp)
