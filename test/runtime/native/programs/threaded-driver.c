// A loader whose messenger is called from a thread of its own, which then frees the message.

#include <pthread.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef uint32_t Callback(uint32_t severity, uint32_t types, void *data, void *user);
typedef struct { int sType; void *pNext; uint32_t flags, severity, type; Callback *call; void *user; } Info;
typedef struct { int sType; void *pNext; uint32_t flags; char *id; int32_t number; char *text; char rest[48]; } Data;

static Info messenger;
static Data message;
static uint64_t words[2];

static int create(void *instance, Info *info, void *allocator, uint64_t *out) {
  messenger = *info;
  *out = 1;
  return 0;
}

static void *speak(void *delay) {
  usleep((uintptr_t)delay);
  messenger.call(messenger.severity, messenger.type, &message, messenger.user);
  memset(message.text, '?', strlen(message.text));
  free(message.text);
  memset(&message, 0xff, sizeof message);
  return NULL;
}

// A message with a number is sent that many microseconds after the command has returned.
static void submit(void *instance, uint32_t severity, uint32_t types, Data *data) {
  pthread_t thread;
  message = *data;
  message.text = strdup(data->text);
  pthread_create(&thread, NULL, speak, (void *)(uintptr_t)data->number);
  data->number ? pthread_detach(thread) : pthread_join(thread, NULL);
}

static void keep(void *commands, uint64_t buffer, uint64_t offset, int type) {
  words[0] = buffer;
  words[1] = offset;
}

static int giveBack(void *device, uint64_t index, uint64_t *out) {
  *out = words[index - 1];
  return 0;
}

void *vkGetInstanceProcAddr(void *handle, const char *name) {
  if (!strcmp(name, "vkGetDeviceProcAddr")) return vkGetInstanceProcAddr;
  if (!strcmp(name, "vkCreateDebugUtilsMessengerEXT")) return create;
  if (!strcmp(name, "vkSubmitDebugUtilsMessageEXT")) return submit;
  if (!strcmp(name, "vkCmdBindIndexBuffer")) return keep;
  if (!strcmp(name, "vkGetSemaphoreCounterValue")) return giveBack;
  return NULL;
}
