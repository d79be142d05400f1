/* An OpenCL layer, for OPENCL_LAYERS, that makes a sound driver fail as $FAULT says:
 *
 *   fail N    launches after the Nth give an error
 *   lose N    launches after the Nth report success and do nothing
 *   wrong     every read from the device has one bit flipped
 *   group N   work-groups of more than N threads are refused
 *   total N   launches of more than N threads are refused
 *   crash     listing the devices kills the process
 */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Places in the dispatch table, and codes, from CL/cl_icd.h, CL/cl_layer.h and CL/cl.h. */
enum { GET_DEVICE_IDS = 2, READ_BUFFER = 48, LAUNCH = 59, MOST_ENTRIES = 256 };
enum { LAYER_API_VERSION = 0x4240, OUT_OF_RESOURCES = -5, INVALID_VALUE = -30, GROUP_SIZE = -54 };

typedef int Read(void *, void *, unsigned, size_t, size_t, char *, unsigned, void *, void *);
typedef int Launch(void *, void *, unsigned, size_t *, size_t *, size_t *, unsigned, void *, void *);

static void **driver;
static void *layer[MOST_ENTRIES];
static char fault[16];
static size_t limit;
static size_t launches;

static int is(const char *name) {
  return strcmp(fault, name) == 0;
}

static int crash(void) {
  return raise(SIGSEGV);
}

static int read_wrongly(void *queue, void *buffer, unsigned blocking, size_t offset, size_t size,
                        char *host, unsigned waits, void *events, void *event) {
  int status = ((Read *) driver[READ_BUFFER])(queue, buffer, 1, offset, size, host, waits, events, event);
  if (size > 8) {
    host[8] ^= 1;
  }
  return status;
}

static int launch(void *queue, void *kernel, unsigned dimensions, size_t *offset, size_t *total,
                  size_t *group, unsigned waits, void *events, void *event) {
  if (++launches > limit && (is("fail") || is("lose"))) {
    return is("fail") ? OUT_OF_RESOURCES : 0;
  }
  if ((is("group") && group && *group > limit) || (is("total") && *total > limit)) {
    return GROUP_SIZE;
  }
  return ((Launch *) driver[LAUNCH])(queue, kernel, dimensions, offset, total, group, waits, events, event);
}

int clGetLayerInfo(unsigned name, size_t size, unsigned *value, size_t *written) {
  if (name != LAYER_API_VERSION) {
    return INVALID_VALUE;
  }
  if (value) {
    *value = 100;
  }
  if (written) {
    *written = sizeof *value;
  }
  return 0;
}

int clInitLayer(unsigned entries, void **target, unsigned *own_entries, void ***own) {
  sscanf(getenv("FAULT"), "%15s %zu", fault, &limit);
  driver = target;
  *own_entries = entries < MOST_ENTRIES ? entries : MOST_ENTRIES;
  memcpy(layer, target, *own_entries * sizeof *layer);
  layer[LAUNCH] = launch;
  if (is("wrong")) {
    layer[READ_BUFFER] = read_wrongly;
  }
  if (is("crash")) {
    layer[GET_DEVICE_IDS] = crash;
  }
  *own = layer;
  return 0;
}
