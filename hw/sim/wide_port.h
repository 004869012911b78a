// Joins the memory to a design that has the register and memory ports of sc_opt, or those of moms,
// which lay several channels side by side, ask for bursts, and can make a response wait.
#pragma once

#include <type_traits>

#include "memory_system.h"

template <typename Top, typename = void>
constexpr bool kHasBursts = false;

template <typename Top>
constexpr bool kHasBursts<Top, std::void_t<decltype(Top::read_beats_o)>> = true;

template <typename Top>
class WidePort {
 public:
  static constexpr size_t kChannels = sizeof(Top::read_tag_o);
  static constexpr size_t kChunkBytes = sizeof(Top::response_data_i) / kChannels;

  WidePort(Top& top, MemorySystem<kChunkBytes>& memory) : top_(top), memory_(memory) {
    top_.reg_write_i = 0;
    Quieten();
  }

  // The design's requests come from its registers, so they can be sampled before the clock edge.
  void BeforeEdge() {
    Quieten();
    for (size_t channel = 0; channel < kChannels; channel++) Serve(channel, 1 << channel);
  }

  // An access takes one `step`, in which the design and its memory run on.
  template <typename Step>
  uint64_t AccessRegister(bool write, uint32_t address, uint64_t value, Step step) {
    top_.reg_write_i = write;
    top_.reg_addr_i = address;
    top_.reg_data_i = value;
    step();
    top_.reg_write_i = 0;
    return top_.reg_data_o;
  }

 private:
  template <typename Signal>
  static uint8_t* PartOf(Signal& signal, size_t channel) {
    return reinterpret_cast<uint8_t*>(&signal) + channel * sizeof(Signal) / kChannels;
  }

  template <typename Signal>
  static uint64_t NumberOf(Signal& signal, size_t channel) {
    uint64_t number = 0;
    std::memcpy(&number, PartOf(signal, channel), sizeof(Signal) / kChannels);
    return number;
  }

  void Quieten() {
    top_.read_ready_i = top_.write_ready_i = top_.response_valid_i = top_.ack_valid_i = 0;
  }

  void Serve(size_t channel, uint8_t bit) {
    bool listening = true;
    int beats = 1;
    if constexpr (kHasBursts<Top>) {
      listening = top_.response_ready_o & bit;
      beats = NumberOf(top_.read_beats_o, channel);
    }
    if (const auto* response = listening ? memory_.FinishRead(channel) : nullptr) {
      top_.response_valid_i |= bit;
      *PartOf(top_.response_tag_i, channel) = response->tag;
      std::memcpy(PartOf(top_.response_data_i, channel), response->data.data(), kChunkBytes);
    }
    if (const auto* written = memory_.FinishWrite(channel)) {
      top_.ack_valid_i |= bit;
      *PartOf(top_.ack_tag_i, channel) = written->tag;
    }
    if (memory_.OfferRead(channel)) top_.read_ready_i |= bit;
    if (top_.read_ready_i & top_.read_valid_o & bit) {
      memory_.Read(NumberOf(top_.read_addr_o, channel), NumberOf(top_.read_tag_o, channel), channel,
                   beats);
    }
    if (memory_.OfferWrite(channel)) top_.write_ready_i |= bit;
    if (top_.write_ready_i & top_.write_valid_o & bit) {
      memory_.Write(NumberOf(top_.write_addr_o, channel), NumberOf(top_.write_tag_o, channel),
                    PartOf(top_.write_data_o, channel), channel);
    }
  }

  Top& top_;
  MemorySystem<kChunkBytes>& memory_;
};
