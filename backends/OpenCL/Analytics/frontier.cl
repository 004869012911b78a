// Lowers each vertex's value along the arcs of a frontier of segments, round by round. An arc adds
// its weight if WEIGHTED, and otherwise STEP: 1 for depths and 0 for labels.
//
// Values only fall, by atomic_min, and a vertex whose value falls is in the next frontier. So a
// work-item that reads a value just before it falls does no harm. A vertex is queued at most once
// a round, so a frontier never holds more than every segment.

#define NONE 0xffffffffu

// The next frontier's size, and its least value.
enum { kSize, kLeast };

void enqueue(int vertex, uint value, int round, global const int* firsts, global int* rounds,
             global int* next, global uint* state) {
  if (WEIGHTED && value < state[kLeast]) atomic_min(&state[kLeast], value);
  const int first = firsts[vertex], count = firsts[vertex + 1] - first;
  if (count == 0 || atomic_xchg(&rounds[vertex], round) == round) return;
  const uint place = atomic_add(&state[kSize], count);
  for (int i = 0; i < count; i++) next[place + i] = first + i;
}

// Starts from one source, or if that is negative, from every vertex with its own label.
kernel void start(int source, int vertices, global const int* firsts, global const uint* labels,
                  global uint* values, global int* rounds, global int* frontier) {
  const int vertex = get_global_id(0);
  if (vertex >= vertices) return;
  values[vertex] = source < 0 ? labels[vertex] : vertex == source ? 0 : NONE;
  rounds[vertex] = 0;
  if (source >= 0 && vertex != source) return;
  for (int segment = firsts[vertex]; segment < firsts[vertex + 1]; segment++) {
    frontier[segment - (source < 0 ? 0 : firsts[vertex])] = segment;
  }
}

// A vertex beyond the limit waits for a later round, by when it may have come nearer.
kernel void relax(int round, int size, uint limit, global const int* firsts,
                  global const int* owners, global const long* starts, global const int* heads,
                  global const uint* weights, global uint* values, global int* rounds,
                  global const int* frontier, global int* next, global uint* state) {
  const int index = get_global_id(0);
  if (index >= size) return;
  const int segment = frontier[index], owner = owners[segment];
  const uint value = values[owner];
  if (value > limit) {
    enqueue(owner, value, round, firsts, rounds, next, state);
    return;
  }
  for (long arc = starts[segment]; arc < starts[segment + 1]; arc++) {
    const int head = heads[arc];
    const uint further = add_sat(value, WEIGHTED ? weights[arc] : (uint)STEP);
    if (further < values[head] && further < atomic_min(&values[head], further)) {
      enqueue(head, further, round, firsts, rounds, next, state);
    }
  }
}
