// PageRank by pulling. No kernel races, and every sum has a fixed order.

kernel void sum_segments(int segments, global const long* starts, global const int* tails,
                         global const float* shares, global float* sums) {
  const int segment = get_global_id(0);
  if (segment >= segments) return;
  float sum = 0;
  for (long arc = starts[segment]; arc < starts[segment + 1]; arc++) sum += shares[tails[arc]];
  sums[segment] = sum;
}

// With `first`, every vertex gets the same rank, and the sums are not read.
kernel void finish_ranks(int first, int vertices, global const int* firsts,
                         global const float* degrees, global const float* sums, global float* ranks,
                         global float* shares) {
  const int vertex = get_global_id(0);
  if (vertex >= vertices) return;
  float sum = 0;
  for (int segment = firsts[vertex]; !first && segment < firsts[vertex + 1]; segment++) {
    sum += sums[segment];
  }
  const float rank = (first ? 1.0f : 0.15f) / vertices + 0.85f * sum;
  ranks[vertex] = rank;
  shares[vertex] = rank / degrees[vertex];
}
