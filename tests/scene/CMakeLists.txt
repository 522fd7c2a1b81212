smalti_test(smalti_test_scene shapes.cpp animation_test.cpp camera_test.cpp hostile_test.cpp model_test.cpp validate_test.cpp)
smalti_sources(smalti_test_scene scene_picture_test bands_test.cpp cutaway_test.cpp doubled_faces_test.cpp lens_test.cpp look_test.cpp picture_test.cpp style_test.cpp)
target_link_libraries(smalti_test_scene PRIVATE smalti_test_support)
