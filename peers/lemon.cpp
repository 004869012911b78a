// LEMON's exact weighted matching, on Reproduce's binary CSR. Building its graph is off the clock.
//   PROGRAM GRAPH OUTPUT REPETITIONS
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <vector>

#if __has_include(<lemon/matching.h>)
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

template <typename T>
std::vector<T> Read(std::ifstream& file, size_t count) {
  std::vector<T> items(count);
  file.read(reinterpret_cast<char*>(items.data()), count * sizeof(T));
  return items;
}

int main(int, char** arguments) {
  using Graph = lemon::SmartGraph;
  using Weights = Graph::EdgeMap<int64_t>;
  std::ifstream file(arguments[1], std::ios::binary);
  file.exceptions(std::ios::failbit);
  const auto header = Read<int64_t>(file, 8);
  const int64_t vertices = header[2], edges = header[4];
  const auto offsets = Read<int64_t>(file, vertices + 1);
  const auto targets = Read<uint32_t>(file, edges), given = Read<uint32_t>(file, edges);

  Graph graph;
  Weights weights(graph);
  for (int u = 0; u < vertices; u++) graph.addNode();
  for (int u = 0; u < vertices; u++) {
    for (int64_t e = offsets[u]; e < offsets[u + 1]; e++) {
      weights[graph.addEdge(graph.nodeFromId(u), graph.nodeFromId(targets[e]))] = given[e];
    }
  }

  // The first run is a warm-up, unless it takes over a second and needs none.
  const int repetitions = std::atoi(arguments[3]);
  for (int left = repetitions + 1; left > 0;) {
    const auto start = std::chrono::steady_clock::now();
    lemon::MaxWeightedMatching<Graph, Weights> matching(graph, weights);
    matching.run();
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    std::printf("time_s %.9f\n", time.count());
    left -= time.count() > 1 && left > repetitions ? 2 : 1;
    if (left > 0) continue;

    std::ofstream output(arguments[2]);
    for (Graph::EdgeIt e(graph); e != lemon::INVALID; ++e) {
      if (!matching.matching(e) || weights[e] == 0) continue;
      output << graph.id(graph.u(e)) + 1 << ' ' << graph.id(graph.v(e)) + 1 << '\n';
    }
  }
}
#else
int main() {
  std::fputs("LEMON is missing. Let ./run-all.sh install it, or install liblemon-dev.\n", stderr);
  return 69;
}
#endif
