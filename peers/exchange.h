// What the C++ adapters share: reading Reproduce's binary CSR, and timing a call.
#pragma once

#include <chrono>
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <vector>

// By row, and numbered from 0.
struct Matrix {
  int64_t rows, columns;
  bool is_mirrored;
  std::vector<int64_t> offsets;
  std::vector<uint32_t> targets, weights;
};

template <typename T>
std::vector<T> ReadArray(std::ifstream& file, size_t count) {
  std::vector<T> items(count);
  file.read(reinterpret_cast<char*>(items.data()), count * sizeof(T));
  return items;
}

inline Matrix ReadMatrix(const char* path) {
  std::ifstream file(path, std::ios::binary);
  file.exceptions(std::ios::failbit);
  const auto header = ReadArray<int64_t>(file, 8);
  const int64_t rows = header[2], columns = header[3], entries = header[4], flags = header[5];
  return {rows,
          columns,
          (flags & 4) != 0,
          ReadArray<int64_t>(file, rows + 1),
          ReadArray<uint32_t>(file, entries),
          ReadArray<uint32_t>(file, flags & 1 ? entries : 0)};
}

// Prints the time of each call, and returns the last call's result. Freeing a result is not timed.
// The first call is a warm-up, unless it takes over a second and needs none.
template <typename Solve>
auto Repeat(int repetitions, Solve solve) {
  for (int left = repetitions + 1;;) {
    const auto start = std::chrono::steady_clock::now();
    auto result = solve();
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    std::printf("time_s %.9f\n", time.count());
    left -= time.count() > 1 && left > repetitions ? 2 : 1;
    if (left <= 0) return result;
  }
}
