// LEMON's exact weighted matching, on Reproduce's binary CSR. Building its graph is off the clock.
//   PROGRAM GRAPH OUTPUT REPETITIONS
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <cstdlib>
#include <memory>

#include "exchange.h"

int main(int, char** arguments) {
  using Graph = lemon::SmartGraph;
  using Weights = Graph::EdgeMap<int64_t>;
  const Matrix given = ReadMatrix(arguments[1]);
  Graph graph;
  Weights weights(graph);
  for (int u = 0; u < given.rows; u++) graph.addNode();
  for (int u = 0; u < given.rows; u++) {
    for (int64_t e = given.offsets[u]; e < given.offsets[u + 1]; e++) {
      const auto edge = graph.addEdge(graph.nodeFromId(u), graph.nodeFromId(given.targets[e]));
      weights[edge] = given.weights[e];
    }
  }

  const auto matching = Repeat(std::atoi(arguments[3]), [&] {
    auto solver = std::make_unique<lemon::MaxWeightedMatching<Graph, Weights>>(graph, weights);
    solver->run();
    return solver;
  });
  std::ofstream output(arguments[2]);
  for (Graph::EdgeIt e(graph); e != lemon::INVALID; ++e) {
    if (!matching->matching(e) || weights[e] == 0) continue;
    output << graph.id(graph.u(e)) + 1 << ' ' << graph.id(graph.v(e)) + 1 << '\n';
  }
}
