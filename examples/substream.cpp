// Listing 1 of Besta et al., with a vertex's L matching bits in machine words, as an external
// backend.
//   PROGRAM GRAPH OUTPUT REPETITIONS L EPSILON
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <vector>

struct Edge {
  uint32_t u, v, weight;
};

// Substream i takes the weights from (1 + epsilon)^i up, and keeps a greedy matching of them. An
// edge is noted in the highest of each word that it joins. The notes are merged from the top down.
std::vector<Edge> Match(uint32_t vertices, const std::vector<Edge>& edges, int substreams,
                        double epsilon) {
  std::vector<double> least(substreams);
  for (int i = 0; i < substreams; i++) least[i] = std::pow(1 + epsilon, i);
  const auto takers = [&](uint32_t weight, int first) -> uint64_t {
    const double* from = &least[first];
    const int count = std::upper_bound(from, from + (substreams - first), weight) - from;
    return count < 64 ? (1ull << count) - 1 : ~0ull;
  };

  // Each word of 64 substreams takes a pass. Small weights find their substreams in a table.
  std::vector<std::vector<Edge>> noted(substreams);
  for (int first = 0; first < substreams; first += 64) {
    std::vector<uint64_t> table(std::min(least.back() + 2, 1e6)), used(vertices + 1);
    for (int i = first; i < std::min(first + 64, substreams) && least[i] <= table.size() - 1; i++) {
      table[std::ceil(least[i])] |= 1ull << (i - first);
    }
    std::partial_sum(table.begin(), table.end(), table.begin());
    const size_t tabled = table.size();
    for (const Edge& edge : edges) {
      uint64_t joined = edge.weight < tabled ? table[edge.weight] : takers(edge.weight, first);
      joined &= ~(used[edge.u] | used[edge.v]);
      if (joined == 0) continue;
      used[edge.u] |= joined;
      used[edge.v] |= joined;
      noted[first + 63 - __builtin_clzll(joined)].push_back(edge);
    }
  }

  std::vector<Edge> matching;
  std::vector<char> matched(vertices + 1);
  for (int i = substreams - 1; i >= 0; i--) {
    for (const Edge& edge : noted[i]) {
      if (matched[edge.u] || matched[edge.v]) continue;
      matched[edge.u] = matched[edge.v] = true;
      matching.push_back(edge);
    }
  }
  return matching;
}

int main(int count, char** arguments) {
  // The graph is Matrix Market: a banner, the sizes, and a line for each edge, numbered from 1.
  FILE* graph = count == 6 ? std::fopen(arguments[1], "r") : nullptr;
  uint32_t vertices = 0;
  if (graph == nullptr || std::fscanf(graph, "%*[^\n] %u %*u %*u", &vertices) != 1) {
    std::fprintf(stderr, "Usage: %s GRAPH OUTPUT REPETITIONS L EPSILON\n", arguments[0]);
    return 2;
  }
  std::vector<Edge> edges, matching;
  for (Edge e; std::fscanf(graph, "%u %u %u", &e.v, &e.u, &e.weight) == 3;) edges.push_back(e);

  // Only the last times count, so one more is a warm-up.
  for (int repetition = 0; repetition <= std::atoi(arguments[3]); repetition++) {
    const auto start = std::chrono::steady_clock::now();
    matching = Match(vertices, edges, std::atoi(arguments[4]), std::atof(arguments[5]));
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    std::printf("time_s %.9f\n", time.count());
  }

  FILE* output = std::fopen(arguments[2], "w");
  if (output == nullptr) return 1;
  for (const Edge& edge : matching) std::fprintf(output, "%u %u\n", edge.u, edge.v);
  return std::fclose(output);
}
