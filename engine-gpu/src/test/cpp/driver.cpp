// A stand-in for libcuda.so.1, for tests. It runs the kernels' source, not their PTX, and refuses
// what NVIDIA's documentation of the driver API forbids. StandIn.java builds and steers it.
#include <cstdio>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <utility>

#include "lanes.h"
// After the definitions that it needs.
#include "kernels.cu"

namespace {

enum Result {
  SUCCESS = 0,
  INVALID_VALUE = 1,
  OUT_OF_MEMORY = 2,
  NOT_INITIALIZED = 3,
  NO_DEVICE = 100,
  INVALID_DEVICE = 101,
  INVALID_CONTEXT = 201,
  INVALID_PTX = 218,
  INVALID_HANDLE = 400,
  NOT_FOUND = 500,
  LAUNCH_FAILED = 719
};

// As in StandIn.Fault.
enum Fault { NONE, NO_DEVICES, OLD_DRIVER, OLD_DEVICE, LITTLE_MEMORY, MEMORY_TAKEN, FAILS, WRONG };

constexpr int DEVICES = 2;
constexpr unsigned SHARED_BYTES = 48 * 1024;

struct Context {
  int retained = 0;
  bool broken = false;
  size_t used = 0;
  std::map<char*, std::unique_ptr<Guarded>> buffers;
  std::map<std::string*, std::unique_ptr<std::string>> modules;
};

struct Function {
  const char* name;
  void (*run)(const void*);
};

#define FUNCTION(name) {#name, [](const void* launch) { name(*static_cast<const Launch*>(launch)); }}
const Function functions[] = {FUNCTION(phaseInShared), FUNCTION(phaseInGlobal),
                              FUNCTION(importLast), FUNCTION(takeCensus)};

std::mutex turn;
bool initialised;
int fault, violations, pushed;
Context contexts[DEVICES];
thread_local std::vector<Context*> current;

Result refuse(Result result, const char* why) {
  fprintf(stderr, "stand-in driver: %s\n", why);
  violations++;
  return result;
}

size_t memory() { return fault == LITTLE_MEMORY ? 2'000'000 : 8'000'000'000; }

bool holds(Context& context, const void* address, size_t bytes) {
  char* first = static_cast<char*>(const_cast<void*>(address));
  auto after = context.buffers.upper_bound(first);
  if (after == context.buffers.begin()) return false;
  Guarded& buffer = *std::prev(after)->second;
  return first + bytes <= buffer.start + buffer.size;
}

bool pointsIntoBuffers(Context& context, const Launch& launch) {
  const void* pointers[] = {launch.tiles,   launch.logs, launch.sums, launch.tables,
                            launch.domains, launch.plan, launch.rows};
  return std::all_of(std::begin(pointers), std::end(pointers),
                     [&](const void* each) { return !each || holds(context, each, 1); });
}

}  // namespace

#define REQUIRE(condition, result) \
  if (!(condition)) return refuse(result, #condition)
#define STARTED               \
  std::lock_guard lock(turn); \
  REQUIRE(initialised, NOT_INITIALIZED)
#define ON_DEVICE \
  STARTED;        \
  REQUIRE(device >= 0 && device < DEVICES, INVALID_DEVICE)
// A failed launch is sticky: every later call in its context fails too.
#define IN_CONTEXT                                                            \
  STARTED;                                                                    \
  REQUIRE(!current.empty() && current.back()->retained > 0, INVALID_CONTEXT); \
  Context& context = *current.back();                                         \
  if (context.broken) return LAUNCH_FAILED

#pragma GCC visibility push(default)
extern "C" {

void Java_aca_gpu_internal_cuda_StandIn_inject(void*, void*, int which) { fault = which; }

int Java_aca_gpu_internal_cuda_StandIn_takeViolations(void*, void*) {
  std::lock_guard lock(turn);
  int held = pushed + contexts[0].retained + contexts[1].retained;
  if (held > 0) refuse(SUCCESS, "a context is still retained or current");
  return std::exchange(violations, 0);
}

int cuInit(unsigned flags) {
  std::lock_guard lock(turn);
  REQUIRE(flags == 0, INVALID_VALUE);
  initialised = fault != NO_DEVICES;
  return initialised ? SUCCESS : NO_DEVICE;
}

int cuDriverGetVersion(int* version) {
  *version = fault == OLD_DRIVER ? 11040 : 12000;
  return SUCCESS;
}

int cuDeviceGetCount(int* count) {
  STARTED;
  *count = DEVICES;
  return SUCCESS;
}

int cuDeviceGet(int* handle, int device) {
  ON_DEVICE;
  *handle = device;
  return SUCCESS;
}

// A faulty device has a name of its own, so it must pass the self-test anew.
int cuDeviceGetName(char* name, int length, int device) {
  ON_DEVICE;
  bool faulty = fault == FAILS || fault == WRONG;
  snprintf(name, length, "%s %d on the CPU", faulty ? "Faulty stand-in" : "Stand-in", device);
  return SUCCESS;
}

int cuDeviceTotalMem_v2(size_t* bytes, int device) {
  ON_DEVICE;
  *bytes = memory();
  return SUCCESS;
}

int cuDeviceGetAttribute(int* value, int attribute, int device) {
  ON_DEVICE;
  constexpr int SHARED_PER_BLOCK = 8, MAJOR = 75, MINOR = 76;
  REQUIRE(attribute == SHARED_PER_BLOCK || attribute == MAJOR || attribute == MINOR, INVALID_VALUE);
  int major = fault == OLD_DEVICE ? 3 : 8;
  *value = attribute == SHARED_PER_BLOCK ? SHARED_BYTES : attribute == MAJOR ? major : 0;
  return SUCCESS;
}

int cuDevicePrimaryCtxRetain(Context** handle, int device) {
  ON_DEVICE;
  *handle = &contexts[device];
  contexts[device].retained++;
  return SUCCESS;
}

int cuDevicePrimaryCtxRelease_v2(int device) {
  ON_DEVICE;
  Context& context = contexts[device];
  REQUIRE(context.retained > 0, INVALID_CONTEXT);
  if (--context.retained > 0) return SUCCESS;
  bool leaked = !context.broken && !(context.buffers.empty() && context.modules.empty());
  context = Context();
  return leaked ? refuse(SUCCESS, "memory or a module was never freed") : SUCCESS;
}

int cuCtxPushCurrent_v2(Context* context) {
  STARTED;
  REQUIRE(context >= contexts && context < contexts + DEVICES, INVALID_VALUE);
  REQUIRE(context->retained > 0, INVALID_CONTEXT);
  current.push_back(context);
  pushed++;
  return SUCCESS;
}

int cuCtxPopCurrent_v2(Context** popped) {
  STARTED;
  REQUIRE(!current.empty(), INVALID_CONTEXT);
  *popped = current.back();
  current.pop_back();
  pushed--;
  return SUCCESS;
}

int cuCtxSynchronize() {
  IN_CONTEXT;
  return SUCCESS;
}

int cuModuleLoadData(std::string** module, const char* image) {
  IN_CONTEXT;
  auto text = std::make_unique<std::string>(image);
  REQUIRE(text->find("\n.version 8.0\n") != std::string::npos, INVALID_PTX);
  REQUIRE(text->find_last_not_of('\n') == text->rfind('}'), INVALID_PTX);
  *module = text.get();
  context.modules[*module] = std::move(text);
  return SUCCESS;
}

int cuModuleUnload(std::string* module) {
  IN_CONTEXT;
  REQUIRE(context.modules.erase(module), INVALID_HANDLE);
  return SUCCESS;
}

int cuModuleGetFunction(const Function** found, std::string* module, const char* name) {
  IN_CONTEXT;
  REQUIRE(context.modules.count(module), INVALID_HANDLE);
  REQUIRE(module->find(std::string(".entry ") + name + "(") != std::string::npos, NOT_FOUND);
  std::string parameter = name + ("_param_0[" + std::to_string(sizeof(Launch)) + "]");
  REQUIRE(module->find(parameter) != std::string::npos, INVALID_PTX);
  *found = std::find_if(std::begin(functions), std::end(functions),
                        [&](const Function& each) { return strcmp(each.name, name) == 0; });
  REQUIRE(*found != std::end(functions), NOT_FOUND);
  return SUCCESS;
}

int cuFuncGetAttribute(int* value, int attribute, const Function*) {
  IN_CONTEXT;
  constexpr int THREADS_PER_BLOCK = 0;
  REQUIRE(attribute == THREADS_PER_BLOCK, INVALID_VALUE);
  *value = lanes::MOST;
  return SUCCESS;
}

int cuMemGetInfo_v2(size_t* free, size_t* total) {
  IN_CONTEXT;
  *total = memory();
  *free = memory() - context.used;
  return SUCCESS;
}

int cuMemAlloc_v2(char** address, size_t bytes) {
  IN_CONTEXT;
  REQUIRE(bytes > 0, INVALID_VALUE);
  if (context.used + bytes > memory() || (fault == MEMORY_TAKEN && context.buffers.size() == 2)) {
    return OUT_OF_MEMORY;
  }
  auto buffer = std::make_unique<Guarded>(bytes);
  *address = buffer->start;
  context.buffers[*address] = std::move(buffer);
  context.used += bytes;
  return SUCCESS;
}

int cuMemFree_v2(char* address) {
  IN_CONTEXT;
  REQUIRE(context.buffers.count(address), INVALID_VALUE);
  if (!context.buffers[address]->marginsIntact()) refuse(SUCCESS, "a kernel wrote outside a buffer");
  context.used -= context.buffers[address]->size;
  context.buffers.erase(address);
  return SUCCESS;
}

int cuMemcpyHtoD_v2(void* to, const void* from, size_t bytes) {
  IN_CONTEXT;
  REQUIRE(holds(context, to, bytes), INVALID_VALUE);
  memcpy(to, from, bytes);
  return SUCCESS;
}

int cuMemcpyDtoH_v2(char* to, const void* from, size_t bytes) {
  IN_CONTEXT;
  REQUIRE(holds(context, from, bytes), INVALID_VALUE);
  memcpy(to, from, bytes);
  if (fault == WRONG) to[bytes / 2] ^= 1;
  return SUCCESS;
}

int cuMemsetD32_v2(unsigned* to, unsigned value, size_t count) {
  IN_CONTEXT;
  REQUIRE(holds(context, to, 4 * count) && reinterpret_cast<uintptr_t>(to) % 4 == 0, INVALID_VALUE);
  std::fill_n(to, count, value);
  return SUCCESS;
}

// As on a GPU, a kernel's failure shows only in later calls.
int cuLaunchKernel(const Function* function, unsigned blocks, unsigned gridY, unsigned gridZ,
                   unsigned threads, unsigned blockY, unsigned blockZ, unsigned sharedBytes,
                   void* stream, void** parameters, void** extra) {
  IN_CONTEXT;
  REQUIRE(!context.modules.empty() && !stream, INVALID_HANDLE);
  REQUIRE(blocks > 0 && blocks <= 0x7FFFFFFF && gridY == 1 && gridZ == 1, INVALID_VALUE);
  REQUIRE(threads > 0 && threads <= lanes::MOST && blockY == 1 && blockZ == 1, INVALID_VALUE);
  REQUIRE(sharedBytes <= SHARED_BYTES && parameters && !extra, INVALID_VALUE);
  Launch launch;
  memcpy(&launch, parameters[0], sizeof launch);
  REQUIRE(pointsIntoBuffers(context, launch), INVALID_VALUE);
  lanes::kernel = function->run;
  lanes::parameter = &launch;
  const char* wrong = lanes::runGrid(blocks, threads, sharedBytes);
  if (wrong) refuse(LAUNCH_FAILED, wrong);
  context.broken = wrong || fault == FAILS;
  return SUCCESS;
}

}  // extern "C"
#pragma GCC visibility pop
