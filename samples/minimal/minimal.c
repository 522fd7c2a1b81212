/* Draws a lit tetrahedron into memory, and saves it as minimal.pam. */

#include <stdio.h>
#include <stdlib.h>

#include <smalti/smalti.h>

static void check(smalti_status status) {
  if (status != SMALTI_OK) {
    fprintf(stderr, "minimal: %s\n", smalti_error_message());
    exit(EXIT_FAILURE);
  }
}

int main(void) {
  const float positions[4][3] = {{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}};
  const uint32_t indices[12] = {0, 1, 2, 0, 3, 1, 0, 2, 3, 1, 3, 2};
  const smalti_geometry geometry = {.size = sizeof geometry,
                                    .vertex_count = 4,
                                    .positions = {.data = positions, .components = 3},
                                    .indices = indices,
                                    .index_count = 12};
  smalti_mesh* mesh = NULL;
  check(smalti_create_mesh(&geometry, NULL, &mesh));

  smalti_material material;
  smalti_init_material(&material, sizeof material);
  material.base_color[0] = 0.8F;
  material.base_color[1] = 0.3F;
  material.base_color[2] = 0.2F;
  smalti_draw_list* draws = NULL;
  check(smalti_create_draw_list(&draws));
  check(smalti_add_draw(draws, &(smalti_draw){.size = sizeof(smalti_draw), .mesh = mesh, .material = &material}));

  smalti_pass pass;
  smalti_init_pass(&pass, sizeof pass);
  check(smalti_look_at((float[]){2.5F, 2, 4.33F}, (float[]){0, 0, 0}, (float[]){0, 1, 0}, pass.view));
  check(smalti_perspective(0.7854F, 640.0F / 480, 0.1F, 100, pass.projection));

  static unsigned char pixels[480][640][4];
  const smalti_target target = {.size = sizeof target, .width = 640, .height = 480, .color = {.data = pixels}};
  smalti_renderer* renderer = NULL;
  check(smalti_create_renderer(NULL, &renderer));
  check(smalti_render(renderer, draws, &pass, &target, NULL));

  smalti_destroy_renderer(renderer);
  smalti_destroy_draw_list(draws);
  smalti_destroy_mesh(mesh);

  FILE* file = fopen("minimal.pam", "wb");
  if (file == NULL) {
    perror("minimal.pam");
    return EXIT_FAILURE;
  }
  fputs("P7\nWIDTH 640\nHEIGHT 480\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n", file);
  const size_t written = fwrite(pixels, sizeof pixels, 1, file);
  return fclose(file) == 0 && written == 1 ? EXIT_SUCCESS : EXIT_FAILURE;
}
