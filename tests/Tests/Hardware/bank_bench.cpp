// A seeded test bench for moms_bank alone. It plays the PE and a memory that answers in any order,
// and changes its pace, its addresses and its back-pressure every few hundred cycles.
#include <cstdint>
#include <cstring>
#include <random>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "Vtop.h"
#include "verilated.h"

namespace {

constexpr uint32_t kWordsPerLine = sizeof(Vtop::fill_data_i) / 4;
constexpr uint32_t kIds = 1 << 15;
constexpr int kPatience = 20000;

class Bench {
 public:
  explicit Bench(uint32_t seed) : random_(seed), top_(Configure(seed)) {
    top_.rst_i = 1;
    top_.flush_i = top_.request_valid_i = top_.fill_valid_i = 0;
    for (int cycle = 0; cycle < 4; cycle++) Clock();
    top_.rst_i = 0;
    context_.assertOn(true);
  }

  // Sends requests until all are answered. Then the memory changes, and the cache is flushed.
  const char* Round(int requests) {
    for (int cycle = 0, waited = 0; requests > 0 || !open_.empty(); cycle++, waited++) {
      if (cycle % 400 == 0) ChangeMood();
      if (waited > kPatience) return "deadlock";
      Drive(requests > 0);
      if (top_.response_valid_o && top_.response_ready_i) {
        const auto asked = open_.find(top_.response_id_o);
        if (asked == open_.end()) return "a response to no open request";
        if (top_.response_addr_o != asked->second) return "a response with the wrong address";
        if (top_.response_data_o != Word(asked->second)) return "a response with the wrong data";
        open_.erase(asked);
        waited = 0;
      }
      if (top_.request_valid_i && top_.request_ready_o) {
        open_[top_.request_id_i] = top_.request_addr_i;
        requests--;
      }
      if (top_.miss_valid_o && top_.miss_ready_i) {
        if (!fetching_.insert(top_.miss_line_o).second) return "a line asked for twice";
        misses_.push_back(top_.miss_line_o);
      }
      if (top_.fill_valid_i && top_.fill_ready_o) {
        fetching_.erase(misses_[filling_]);
        misses_.erase(misses_.begin() + filling_);
      }
      Clock();
      if (context_.gotError()) return "an assertion of the design";
    }
    top_.request_valid_i = top_.fill_valid_i = 0;
    for (int cycle = 0; cycle < 20; cycle++) {
      top_.flush_i = cycle == 10;
      Clock();
      if (top_.response_valid_o || top_.miss_valid_o) return "something left over";
    }
    salt_++;
    return nullptr;
  }

  uint64_t Counter(int index) {
    top_.counter_i = index;
    top_.eval();
    return top_.count_o;
  }

 private:
  VerilatedContext* Configure(uint32_t seed) {
    context_.threads(1);
    context_.fatalOnError(false);
    context_.assertOn(false);
    context_.randReset(2);
    context_.randSeed(static_cast<int>(seed) + 1);
    Verilated::threadContextp(&context_);
    return &context_;
  }

  uint32_t Word(uint32_t address) const { return (address + salt_) * 0x9e3779b1u ^ address >> 7; }

  bool Chance(uint32_t percent) { return random_() % 100 < percent; }

  uint32_t Pick(std::vector<uint32_t> choices) { return choices[random_() % choices.size()]; }

  // A few lines fill the subentries, and many the tables.
  void ChangeMood() {
    lines_ = Pick({1, 3, 40, 500, 1 << 26});
    asking_ = Pick({100, 100, 30});
    listening_ = Pick({100, 100, 50, 5});
    accepting_ = Pick({100, 50, 3});
    answering_ = Pick({100, 30, 2, 0});
  }

  void Drive(bool more) {
    top_.request_valid_i = more && Chance(asking_);
    top_.request_addr_i = random_() % (lines_ * kWordsPerLine);
    do top_.request_id_i = random_() % kIds;
    while (open_.count(top_.request_id_i));
    top_.response_ready_i = Chance(listening_);
    top_.miss_ready_i = Chance(accepting_);
    top_.fill_valid_i = !misses_.empty() && Chance(answering_);
    if (top_.fill_valid_i) {
      filling_ = random_() % misses_.size();
      top_.fill_line_i = misses_[filling_];
      uint32_t words[kWordsPerLine];
      for (uint32_t i = 0; i < kWordsPerLine; i++) {
        words[i] = Word(misses_[filling_] * kWordsPerLine + i);
      }
      std::memcpy(static_cast<void*>(&top_.fill_data_i), words, sizeof(words));
    }
    top_.eval();
  }

  void Clock() {
    top_.clk_i = 0;
    top_.eval();
    top_.clk_i = 1;
    top_.eval();
  }

  std::mt19937 random_;
  VerilatedContext context_;
  Vtop top_;
  std::unordered_map<uint32_t, uint32_t> open_;  // each id's address
  std::unordered_set<uint32_t> fetching_;
  std::vector<uint32_t> misses_;
  size_t filling_ = 0;
  uint32_t salt_ = 0, lines_ = 1, asking_ = 0, listening_ = 0, accepting_ = 0, answering_ = 0;
};

}  // namespace

// Returns what went wrong, or null, and fills in the bank's six counters.
extern "C" __attribute__((visibility("default"))) const char* bench_run(uint32_t seed, int rounds,
                                                                        int requests,
                                                                        uint64_t* counters) {
  Bench bench(seed);
  for (int round = 0; round < rounds; round++) {
    if (const char* fault = bench.Round(requests)) return fault;
  }
  for (int index = 0; index < 6; index++) counters[index] = bench.Counter(index);
  return nullptr;
}
