// The vertex problems in the operations of SuiteSparse:GraphBLAS, on Reproduce's binary CSR. The
// library has no algorithms of its own, so these are the textbook ones. Building the matrix and its
// transpose is off the clock. OMP_NUM_THREADS sets the threads.
//   PROGRAM bfs|sssp|pagerank|min-label GRAPH OUTPUT REPETITIONS [SOURCE|ITERATIONS]
#include <complex>
#include <cstdlib>
#include <memory>
#include <string>

extern "C" {
#include <GraphBLAS.h>
}

#include "exchange.h"

constexpr double kDamping = 0.85;

void Check(GrB_Info status) {
  if (status == GrB_SUCCESS) return;
  std::fprintf(stderr, "GraphBLAS failed with %d.\n", status);
  std::exit(1);
}

// Owns a vector, and stands for it in calls.
class Vector {
 public:
  Vector(GrB_Type type, GrB_Index size) { Check(GrB_Vector_new(&handle_, type, size)); }
  Vector(Vector&& other) : handle_(other.handle_) { other.handle_ = nullptr; }
  ~Vector() { GrB_Vector_free(&handle_); }
  operator GrB_Vector() const { return handle_; }

  GrB_Index Count() const {
    GrB_Index count;
    Check(GrB_Vector_nvals(&count, handle_));
    return count;
  }

 private:
  GrB_Vector handle_;
};

struct Graph {
  GrB_Index n;
  GrB_Matrix out, in;
};

Graph GraphOf(const Matrix& given) {
  Graph graph{GrB_Index(given.rows), nullptr, nullptr};
  const GrB_Type type = given.weights.empty() ? GrB_BOOL : GrB_UINT64;
  Check(GrB_Matrix_new(&graph.out, type, graph.n, graph.n));
  Check(GrB_Matrix_new(&graph.in, type, graph.n, graph.n));
  for (int64_t u = 0; u < given.rows; u++) {
    for (int64_t e = given.offsets[u]; e < given.offsets[u + 1]; e++) {
      const uint64_t weight = given.weights.empty() ? 1 : given.weights[e];
      Check(GrB_Matrix_setElement_UINT64(graph.out, weight, u, given.targets[e]));
    }
  }
  Check(GrB_transpose(graph.in, nullptr, nullptr, graph.out, nullptr));
  Check(GrB_Matrix_wait(graph.in, GrB_MATERIALIZE));
  return graph;
}

// A level pulls if it is large, and otherwise pushes.
Vector Bfs(const Graph& graph, GrB_Index source) {
  Vector depths(GrB_UINT32, graph.n), frontier(GrB_BOOL, graph.n);
  Check(GxB_Vector_Option_set(depths, GxB_SPARSITY_CONTROL, GxB_BITMAP));
  Check(GrB_Vector_setElement_BOOL(frontier, true, source));
  for (uint32_t depth = 0; frontier.Count() > 0; depth++) {
    Check(GrB_Vector_assign_UINT32(depths, frontier, nullptr, depth, GrB_ALL, graph.n, GrB_DESC_S));
    if (frontier.Count() > graph.n / 32) {
      Check(
          GrB_mxv(frontier, depths, nullptr, GxB_ANY_PAIR_BOOL, graph.in, frontier, GrB_DESC_RSC));
    } else {
      Check(
          GrB_vxm(frontier, depths, nullptr, GxB_ANY_PAIR_BOOL, frontier, graph.out, GrB_DESC_RSC));
    }
  }
  return depths;
}

// Passes values along the arcs, from the vertices whose own have just fallen, until none falls.
Vector Relax(const Graph& graph, GrB_Semiring semiring, Vector changed) {
  Vector values(GrB_UINT64, graph.n), falls(GrB_BOOL, graph.n);
  Check(GrB_Vector_assign_UINT64(values, nullptr, nullptr, UINT64_MAX, GrB_ALL, graph.n, nullptr));
  while (changed.Count() > 0) {
    Check(GrB_Vector_assign(values, changed, nullptr, changed, GrB_ALL, graph.n, GrB_DESC_S));
    Check(GrB_vxm(changed, nullptr, nullptr, semiring, changed, graph.out, nullptr));
    Check(GrB_Vector_eWiseMult_BinaryOp(falls, nullptr, nullptr, GrB_LT_UINT64, changed, values,
                                        nullptr));
    Check(GrB_Vector_apply(changed, falls, nullptr, GrB_IDENTITY_UINT64, changed, GrB_DESC_R));
  }
  return values;
}

Vector Sssp(const Graph& graph, GrB_Index source) {
  Vector start(GrB_UINT64, graph.n);
  Check(GrB_Vector_setElement_UINT64(start, 0, source));
  return Relax(graph, GrB_MIN_PLUS_SEMIRING_UINT64, std::move(start));
}

// A label is a vertex's number from 1, as the answer wants it.
Vector MinLabel(const Graph& graph) {
  Vector start(GrB_UINT64, graph.n);
  Check(GrB_Vector_assign_UINT64(start, nullptr, nullptr, 0, GrB_ALL, graph.n, nullptr));
  Check(GrB_Vector_apply_IndexOp_INT64(start, nullptr, nullptr, GrB_ROWINDEX_INT64, start, 1,
                                       nullptr));
  return Relax(graph, GrB_MIN_FIRST_SEMIRING_UINT64, std::move(start));
}

// `divisors` holds each vertex's out-degree, or 1 for a sink, over the damping factor.
Vector PageRank(const Graph& graph, const Vector& divisors, int iterations) {
  Vector ranks(GrB_FP32, graph.n), shares(GrB_FP32, graph.n);
  Check(GrB_Vector_assign_FP32(ranks, nullptr, nullptr, 1.0 / graph.n, GrB_ALL, graph.n, nullptr));
  for (int iteration = 0; iteration < iterations; iteration++) {
    Check(GrB_Vector_eWiseMult_BinaryOp(shares, nullptr, nullptr, GrB_DIV_FP32, ranks, divisors,
                                        nullptr));
    Check(GrB_Vector_assign_FP32(ranks, nullptr, nullptr, (1 - kDamping) / graph.n, GrB_ALL,
                                 graph.n, nullptr));
    Check(GrB_mxv(ranks, nullptr, GrB_PLUS_FP32, GxB_PLUS_SECOND_FP32, graph.in, shares, nullptr));
  }
  return ranks;
}

Vector DivisorsOf(const Matrix& given) {
  Vector divisors(GrB_FP32, given.rows);
  for (int64_t u = 0; u < given.rows; u++) {
    const int64_t degree = given.offsets[u + 1] - given.offsets[u];
    Check(GrB_Vector_setElement_FP32(divisors, std::max<int64_t>(degree, 1) / kDamping, u));
  }
  Check(GrB_Vector_wait(divisors, GrB_MATERIALIZE));
  return divisors;
}

int main(int count, char** arguments) {
  Check(GrB_init(GrB_NONBLOCKING));
  const std::string problem = arguments[1];
  const Matrix given = ReadMatrix(arguments[2]);
  const Graph graph = GraphOf(given);
  const Vector divisors = DivisorsOf(given);
  const int64_t option = count > 5 ? std::atoll(arguments[5]) : 0;
  const auto solve = [&] {
    if (problem == "bfs") return Bfs(graph, option - 1);
    if (problem == "sssp") return Sssp(graph, option - 1);
    if (problem == "pagerank") return PageRank(graph, divisors, option);
    return MinLabel(graph);
  };
  const Vector answer = Repeat(std::atoi(arguments[4]), [&] {
    Vector values = solve();
    Check(GrB_Vector_wait(values, GrB_MATERIALIZE));
    return values;
  });

  std::ofstream output(arguments[3]);
  output.precision(17);
  for (GrB_Index v = 0; v < graph.n; v++) {
    double value;
    const bool has_value = GrB_Vector_extractElement_FP64(&value, answer, v) == GrB_SUCCESS;
    if (has_value && value < double(UINT64_MAX)) output << v + 1 << ' ' << value << '\n';
  }
}
