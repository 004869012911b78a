// Listing 1 of Besta et al., with a vertex's L matching bits in machine words, as an external
// backend.
//   PROGRAM GRAPH OUTPUT REPETITIONS L EPSILON
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <vector>

struct Edge {
  uint32_t u, v, weight;
};

// Substream i takes the weights from (1 + epsilon)^i up, and keeps a greedy matching of them. An
// edge is noted in the highest that it joins. The notes are then merged, from the highest down.
std::vector<Edge> Match(uint32_t vertices, const std::vector<Edge>& edges, int substreams,
                        double epsilon) {
  std::vector<double> least(substreams);
  for (int i = 0; i < substreams; i++) least[i] = std::pow(1 + epsilon, i);
  const auto count = [&](uint32_t weight) {
    return std::upper_bound(least.begin(), least.end(), weight) - least.begin();
  };
  std::vector<uint16_t> counts(std::min(least.back() + 2, 1e6));
  for (uint32_t weight = 0; weight < counts.size(); weight++) counts[weight] = count(weight);

  const size_t words = (substreams + 63) / 64;
  std::vector<uint64_t> used(words * (vertices + 1));
  std::vector<std::vector<Edge>> noted(substreams);
  for (const Edge& edge : edges) {
    uint64_t *u = &used[words * edge.u], *v = &used[words * edge.v];
    int highest = -1;
    int left = edge.weight < counts.size() ? counts[edge.weight] : count(edge.weight);
    for (int word = 0; left > 0; word++, left -= 64) {
      const uint64_t joined = ~(u[word] | v[word]) & (~0ull >> (left < 64 ? 64 - left : 0));
      if (joined == 0) continue;
      u[word] |= joined;
      v[word] |= joined;
      highest = 64 * word + 63 - __builtin_clzll(joined);
    }
    if (highest >= 0) noted[highest].push_back(edge);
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
