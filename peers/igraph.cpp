// igraph's solvers, on Reproduce's binary CSR. Building its graph is off the clock. Its PageRank
// runs to convergence and not for a given number of iterations, so it solves another problem.
//   PROGRAM bipartite-matching|min-label|bfs|sssp GRAPH OUTPUT REPETITIONS [SOURCE]
#include <igraph/igraph.h>

#include <cmath>
#include <cstdlib>
#include <string>

#include "exchange.h"

// A failed call of igraph ends the program by itself, with a message.
igraph_t GraphOf(const Matrix& given, int64_t first_column, bool is_directed) {
  igraph_vector_int_t ends;
  igraph_vector_int_init(&ends, 0);
  for (int64_t u = 0; u < given.rows; u++) {
    for (int64_t e = given.offsets[u]; e < given.offsets[u + 1]; e++) {
      igraph_vector_int_push_back(&ends, u);
      igraph_vector_int_push_back(&ends, first_column + given.targets[e]);
    }
  }
  igraph_t graph;
  igraph_create(&graph, &ends, first_column + given.columns, is_directed);
  return graph;
}

void Match(const Matrix& given, int repetitions, std::ofstream& output) {
  const igraph_t graph = GraphOf(given, given.rows, false);
  igraph_vector_bool_t is_column;
  igraph_vector_bool_init(&is_column, given.rows + given.columns);
  for (int64_t column = 0; column < given.columns; column++) {
    VECTOR(is_column)[given.rows + column] = true;
  }
  igraph_vector_int_t mates;
  igraph_vector_int_init(&mates, 0);
  Repeat(repetitions, [&] {
    return igraph_maximum_bipartite_matching(&graph, &is_column, nullptr, nullptr, &mates, nullptr,
                                             0);
  });
  for (int64_t row = 0; row < given.rows; row++) {
    if (VECTOR(mates)[row] >= 0)
      output << row + 1 << ' ' << VECTOR(mates)[row] - given.rows + 1 << '\n';
  }
}

// Turning the numbers of the components into their least vertices is off the clock.
void Label(const Matrix& given, int repetitions, std::ofstream& output) {
  igraph_t graph = GraphOf(given, 0, true);
  igraph_to_undirected(&graph, IGRAPH_TO_UNDIRECTED_COLLAPSE, nullptr);
  igraph_vector_int_t components;
  igraph_vector_int_init(&components, 0);
  Repeat(repetitions, [&] {
    return igraph_connected_components(&graph, &components, nullptr, nullptr, IGRAPH_WEAK);
  });
  std::vector<int64_t> least(given.rows, 0);
  for (int64_t v = 0; v < given.rows; v++) {
    int64_t& label = least[VECTOR(components)[v]];
    if (label == 0) label = v + 1;
    output << v + 1 << ' ' << label << '\n';
  }
}

// Without weights, igraph searches breadth first.
void Traverse(const Matrix& given, int64_t source, int repetitions, std::ofstream& output) {
  const igraph_t graph = GraphOf(given, 0, true);
  igraph_vector_t weights;
  igraph_vector_init(&weights, 0);
  for (uint32_t weight : given.weights) igraph_vector_push_back(&weights, weight);
  igraph_matrix_t distances;
  igraph_matrix_init(&distances, 0, 0);
  Repeat(repetitions, [&] {
    return igraph_distances_dijkstra(&graph, &distances, igraph_vss_1(source), igraph_vss_all(),
                                     given.weights.empty() ? nullptr : &weights, IGRAPH_OUT);
  });
  for (int64_t v = 0; v < given.rows; v++) {
    const double distance = MATRIX(distances, 0, v);
    if (std::isfinite(distance)) output << v + 1 << ' ' << int64_t(distance) << '\n';
  }
}

int main(int, char** arguments) {
  const std::string problem = arguments[1];
  const Matrix given = ReadMatrix(arguments[2]);
  std::ofstream output(arguments[3]);
  const int repetitions = std::atoi(arguments[4]);
  if (problem == "bipartite-matching") {
    Match(given, repetitions, output);
  } else if (problem != "min-label") {
    Traverse(given, std::atoll(arguments[5]) - 1, repetitions, output);
  } else if (given.is_mirrored) {
    Label(given, repetitions, output);
  } else {
    std::fputs(
        "Components are the labels only of an undirected graph. Give the graph 'transforms: "
        "[symmetrise]'.\n",
        stderr);
    return 69;
  }
}
