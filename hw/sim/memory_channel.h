// The timing of one direction of a memory channel: bandwidth, latency and outstanding requests.
// Requests of one tag finish in order. With jitter, different tags overtake each other.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <deque>
#include <random>
#include <vector>

// Mirrors ChannelTiming in MemoryTiming.cs.
struct ChannelTiming {
  double per_cycle;          // chunks accepted in a cycle, at most 1
  double stall_probability;  // of refusing a request that could be accepted
  uint32_t latency;          // cycles from acceptance to data or acknowledgement
  uint32_t jitter;           // up to this many cycles more, at random
  uint32_t max_outstanding;  // chunks
  double single_cost;        // of a request for one chunk, where a chunk of a burst costs 1
};

template <size_t kChunkBytes>
class MemoryChannel {
 public:
  struct Request {
    uint64_t due;
    uint64_t address;
    uint8_t tag;
    std::array<uint8_t, kChunkBytes> data;
  };

  MemoryChannel(const ChannelTiming& timing, uint64_t seed) : timing_(timing), random_(seed) {}

  // Whether a request would be accepted in this cycle. Call it once a cycle.
  bool Offer() {
    if (credit_ < 1) credit_ += timing_.per_cycle;
    if (credit_ < 1 || outstanding_ >= timing_.max_outstanding) return false;
    return timing_.stall_probability == 0 ||
           (random_() >> 11) * 0x1p-53 >= timing_.stall_probability;
  }

  // Call it for each beat of a burst. The burst is accepted whole, and the channel then rests.
  Request& Accept(uint64_t now, uint64_t address, uint8_t tag, int beat = 0, int beats = 1) {
    credit_ -= beats == 1 ? timing_.single_cost : 1;
    now += beat == 0 ? 0 : static_cast<uint64_t>(beat / timing_.per_cycle);
    outstanding_++;
    if (tag >= by_tag_.size()) by_tag_.resize(tag + 1);
    const uint64_t extra = timing_.jitter == 0 ? 0 : random_() % (timing_.jitter + 1ull);
    return by_tag_[tag].emplace_back(Request{now + timing_.latency + extra, address, tag, {}});
  }

  // Moves the request that has been due the longest, if any is due, to `finished`.
  bool Finish(uint64_t now, Request& finished) {
    std::deque<Request>* first = nullptr;
    for (auto& queue : by_tag_) {
      if (queue.empty() || queue.front().due > now) continue;
      if (first == nullptr || queue.front().due < first->front().due) first = &queue;
    }
    if (first == nullptr) return false;
    finished = first->front();
    first->pop_front();
    outstanding_--;
    return true;
  }

  uint32_t outstanding() const { return outstanding_; }

 private:
  ChannelTiming timing_;
  std::mt19937_64 random_;
  std::vector<std::deque<Request>> by_tag_;
  double credit_ = 0;
  uint32_t outstanding_ = 0;
};
