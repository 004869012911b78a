// Clocks a Verilated design against the memory model, behind the C interface that
// SimulatedDevice.cs calls. The design has either wide memory ports or the pins of narrow_link.
#include <cstdint>
#include <new>
#include <type_traits>

#include "Vtop.h"
#include "link_port.h"
#include "verilated.h"
#include "wide_port.h"

namespace {

template <typename Top, typename = void>
struct PortOf {
  using Type = WidePort<Top>;
};

template <typename Top>
struct PortOf<Top, std::void_t<decltype(Top::down_word_i)>> {
  using Type = LinkPort<Top>;
};

using Port = PortOf<Vtop>::Type;

constexpr size_t kChunkBytes = Port::kChunkBytes;

enum Status : int32_t { kRunning = 0, kDone = 1, kFault = 2 };

class Simulator {
 public:
  Simulator(const ChannelTiming& reads, const ChannelTiming& writes, uint64_t seed)
      : memory(reads, writes, seed, Port::kChannels),
        top_(Configure(context_, seed)),
        port_(top_, memory) {
    top_.rst_i = 1;
    context_.assertOn(false);
    for (int cycle = 0; cycle < 16; cycle++) Clock();
    context_.assertOn(true);
    top_.rst_i = 0;
  }

  Status AccessRegister(bool write, uint32_t address, uint64_t& value) {
    value = port_.AccessRegister(write, address, value, [this] { Step(); });
    return memory.fault.empty() ? kDone : kFault;
  }

  Status Run(uint64_t cycles) {
    for (; cycles > 0 && memory.fault.empty() && !top_.done_o; cycles--) Step();
    if (memory.fault.empty() && top_.done_o && memory.writing()) {
      memory.fault = "the design finished before its writes were acknowledged";
    }
    return !memory.fault.empty() ? kFault : top_.done_o ? kDone : kRunning;
  }

  MemorySystem<kChunkBytes> memory;

 private:
  // Registers and RAMs start with random bits, so that nothing can rely on a missing reset.
  static VerilatedContext* Configure(VerilatedContext& context, uint64_t seed) {
    context.threads(1);
    context.fatalOnError(false);
    context.randReset(2);
    context.randSeed(static_cast<int>(seed % 0x7fffffff) + 1);
    Verilated::threadContextp(&context);
    return &context;
  }

  void Clock() {
    top_.clk_i = 0;
    top_.eval();
    top_.clk_i = 1;
    top_.eval();
  }

  void Step() {
    Verilated::threadContextp(&context_);
    port_.BeforeEdge();
    Clock();
    memory.Tick();
    if (context_.gotError()) memory.fault = "an assertion of the design failed";
  }

  VerilatedContext context_;
  Vtop top_;
  Port port_;
};

// An exception must not cross into C#; running out of memory becomes the device's fault message.
template <typename Action>
Status Guard(Simulator* simulator, Action action) {
  try {
    return action();
  } catch (const std::bad_alloc&) {
    simulator->memory.fault = "out of memory";
    return kFault;
  }
}

template <typename Copy>
Status CopyWithin(Simulator* simulator, uint64_t chunk, uint64_t bytes, Copy copy) {
  return Guard(simulator, [&] {
    if (!simulator->memory.bytes.Holds(chunk * kChunkBytes, bytes)) {
      simulator->memory.fault = "the host copied outside the allocated memory";
      return kFault;
    }
    copy(chunk * kChunkBytes);
    return kDone;
  });
}

}  // namespace

#define EXPORT extern "C" __attribute__((visibility("default")))

EXPORT Simulator* sim_create(const ChannelTiming* reads, const ChannelTiming* writes,
                             uint64_t seed) {
  return new Simulator(*reads, *writes, seed);
}

EXPORT void sim_destroy(Simulator* simulator) { delete simulator; }

EXPORT int32_t sim_chunk_bytes() { return kChunkBytes; }

EXPORT Status sim_allocate(Simulator* simulator, uint64_t chunks, uint64_t* address) {
  return Guard(simulator, [&] {
    *address = simulator->memory.bytes.Allocate(chunks * kChunkBytes) / kChunkBytes;
    return kDone;
  });
}

EXPORT Status sim_copy_in(Simulator* simulator, uint64_t chunk, const uint8_t* from,
                          uint64_t bytes) {
  return CopyWithin(simulator, chunk, bytes,
                    [&](uint64_t start) { simulator->memory.bytes.Write(start, from, bytes); });
}

EXPORT Status sim_copy_out(Simulator* simulator, uint64_t chunk, uint8_t* to, uint64_t bytes) {
  return CopyWithin(simulator, chunk, bytes,
                    [&](uint64_t start) { simulator->memory.bytes.Read(start, to, bytes); });
}

EXPORT Status sim_access_register(Simulator* simulator, int32_t write, uint32_t address,
                                  uint64_t* value) {
  return Guard(simulator, [&] { return simulator->AccessRegister(write != 0, address, *value); });
}

EXPORT Status sim_run(Simulator* simulator, uint64_t cycles) {
  return Guard(simulator, [&] { return simulator->Run(cycles); });
}

EXPORT const char* sim_fault(const Simulator* simulator) { return simulator->memory.fault.c_str(); }
