// The memory that a design sees: its bytes, and timed channels that take turns every 2,048 bytes.
// It is as unforgiving as its interface allows: a read takes its data when it is accepted, and a
// write lands only when it is acknowledged. A design that does not wait reads stale data.
#pragma once

#include <cstring>
#include <string>

#include "memory_channel.h"
#include "sparse_memory.h"

template <size_t kChunkBytes>
class MemorySystem {
 public:
  using Request = typename MemoryChannel<kChunkBytes>::Request;

  MemorySystem(const ChannelTiming& reads, const ChannelTiming& writes, uint64_t seed,
               size_t channels) {
    for (size_t channel = 0; channel < channels; channel++) {
      reads_.emplace_back(reads, seed + channel);
      writes_.emplace_back(writes, ~(seed + channel));
    }
  }

  // Whether a request would be accepted in this cycle. Call each once a cycle.
  bool OfferRead(size_t channel = 0) { return reads_[channel].Offer(); }
  bool OfferWrite(size_t channel = 0) { return writes_[channel].Offer(); }

  void Read(uint64_t address, uint8_t tag, size_t channel = 0, int beats = 1) {
    for (int beat = 0; beat < beats && Check("read", address + beat, channel); beat++) {
      Request& request = reads_[channel].Accept(now_, address + beat, tag, beat, beats);
      bytes.Read(request.address * kChunkBytes, request.data.data(), kChunkBytes);
    }
  }

  void Write(uint64_t address, uint8_t tag, const void* data, size_t channel = 0) {
    if (!Check("wrote", address, channel)) return;
    std::memcpy(writes_[channel].Accept(now_, address, tag).data.data(), data, kChunkBytes);
  }

  // A request that is due, or null. It is valid until the next call of either.
  const Request* FinishRead(size_t channel = 0) {
    return reads_[channel].Finish(now_, finished_) ? &finished_ : nullptr;
  }

  const Request* FinishWrite(size_t channel = 0) {
    if (!writes_[channel].Finish(now_, finished_)) return nullptr;
    bytes.Write(finished_.address * kChunkBytes, finished_.data.data(), kChunkBytes);
    return &finished_;
  }

  void Tick() { now_++; }

  bool writing() const {
    return std::any_of(writes_.begin(), writes_.end(),
                       [](const auto& channel) { return channel.outstanding() > 0; });
  }

  SparseMemory bytes;
  std::string fault;

 private:
  static constexpr uint64_t kStripeBytes = 2048;

  bool Check(const char* verb, uint64_t address, size_t channel) {
    const bool held = bytes.Holds(address * kChunkBytes, kChunkBytes);
    if (held && address * kChunkBytes / kStripeBytes % reads_.size() == channel) return true;
    fault = std::string("the design ") + verb + " chunk " + std::to_string(address) +
            (held ? " on the wrong channel" : ", which was never allocated");
    return false;
  }

  std::vector<MemoryChannel<kChunkBytes>> reads_, writes_;
  Request finished_{};
  uint64_t now_ = 0;
};
