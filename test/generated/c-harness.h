// Each case is a function that states a value with IS, TEXT and AT. `main` runs it once to fill
// memory, which it prints, and once to check the bytes that it is given on standard input.
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>

// What each platform's own headers would declare.
typedef void *HINSTANCE, *HWND, *HMONITOR, *HANDLE;
typedef const uint16_t *LPCWSTR;
typedef uint32_t DWORD, xcb_window_t, xcb_visualid_t, zx_handle_t, GgpStreamDescriptor;
typedef uint64_t GgpFrameToken;
typedef unsigned long Window, VisualID, RROutput;
typedef struct Opaque SECURITY_ATTRIBUTES, Display, xcb_connection_t, IDirectFB, IDirectFBSurface;

#define VK_ENABLE_BETA_EXTENSIONS
#include <vulkan/vulkan_core.h>

static char *const memory = (char *)0x123400000000;
static char given[1 << 20];
static size_t used;
static int filling, differs;

static void *allocate(size_t size, size_t align) {
  used = (used + align - 1) / align * align + size;
  return memory + used - size;
}

static void *target(const void *pointer, size_t size, size_t align) {
  return filling ? allocate(size, align) : (void *)pointer;
}

// These compare and assign in both runs, as code with no branches compiles several times faster.
#define IS(place, value) differs |= (place) != (value), (place) = (value)
#define TEXT(place, text) differs |= strcmp(place, text), strcpy((char *)(place), text)
#define AT(place, Type, count) (place) = target(place, sizeof(Type) * (count), _Alignof(Type))
#define CASE(name, Type) \
  static void fill_##name(Type *s); \
  static void name(void) { fill_##name(allocate(sizeof(Type), _Alignof(Type))); } \
  static void fill_##name(Type *s)

static int run_cases(void (*const cases[])(void), size_t count) {
  int flags = MAP_PRIVATE | MAP_ANONYMOUS;
  if (mmap(memory, sizeof given, PROT_READ | PROT_WRITE, flags, -1, 0) != memory) return 1;
  for (size_t index = 0; index < count; index++) {
    memset(memory, 0, used);
    used = 0;
    filling = 1;
    cases[index]();
    for (size_t at = 0; at < used; at++) printf("%02x", (unsigned char)memory[at]);
    printf("\n");

    uint32_t size;
    if (fread(&size, 4, 1, stdin) != 1 || fread(given, 1, size, stdin) != size) return 1;
    memset(memory, 0, used);
    memcpy(memory, given, size);
    used = 0;
    filling = differs = 0;
    cases[index]();
    if (differs) fprintf(stderr, "case %zu differs\n", index);
    used = size;
  }
  return 0;
}
