// Part 1 of Listing 1 of Besta et al., a batch of edges at a time. The host defines SUBSTREAMS,
// WORDS and BATCH, the most edges in a batch. The words of matching bits are independent.
//
// `sift` lists the edges that could win against the bits as they were before the batch. `decide`
// then settles those by deterministic reservations (Blelloch et al., 2012). In each round, every
// edge that can still win bids for both its ends, and the earliest edge gets each vertex. An edge
// that gets both has no undecided edge before it there, so it wins just what the listing gives it.

// If reservations were too slow for a batch, this many further batches do not try them.
#define SERIAL_BATCHES 7

// The state of one word. The host reads the counters, and mirrors this layout.
typedef struct {
  ulong parallel_visits;
  ulong group_visits;
  ulong serial_visits;
  ulong rounds;
  uint sifted;
  uint serial_batches;
} Word;

// What the kernels share. levels[e] is one more than the highest substream that edge e has won, and
// `accepted` lists each edge the first time that it wins.
typedef struct {
  global const uint2* ends;
  global const uint* weights;
  global const uint* limits;
  global ulong* bits;
  global uint* levels;
  global uint* accepted;
  global uint* accepted_count;
  uint word;
} Stream;

// The bits of one word whose substreams take this weight.
ulong eligible(global const uint* limits, uint word, uint weight) {
  uint low = 64 * word, high = min(low + 64, (uint)SUBSTREAMS);
  while (low < high) {
    const uint middle = (low + high) / 2;
    if (weight > limits[middle]) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low == 64 * word + 64 ? ~0ul : (1ul << (low % 64)) - 1;
}

// The place of a vertex in an array that has an item for each vertex and word.
ulong place_of(const Stream* stream, uint vertex) { return (ulong)vertex * WORDS + stream->word; }

// Whether the edge would win a substream of this word: it does if the lowest free one takes it.
// Bits are only ever set, so an edge that cannot win now never will, nor can one that has won.
bool can_win(const Stream* stream, uint e) {
  const uint2 ends = stream->ends[e];
  const ulong taken =
      stream->bits[place_of(stream, ends.x)] | stream->bits[place_of(stream, ends.y)];
  const uint lowest = 64 * stream->word + (uint)popcount(taken & ~(taken + 1));
  return taken != ~0ul && lowest < SUBSTREAMS && stream->weights[e] > stream->limits[lowest];
}

// Gives an edge that can win its substreams.
void accept(const Stream* stream, uint e) {
  global ulong* u = stream->bits + place_of(stream, stream->ends[e].x);
  global ulong* v = stream->bits + place_of(stream, stream->ends[e].y);
  const ulong won = eligible(stream->limits, stream->word, stream->weights[e]) & ~(*u | *v);
  *u |= won;
  *v |= won;
  if (atomic_max(stream->levels + e, 64 * stream->word + 64 - (uint)clz(won)) == 0) {
    stream->accepted[atomic_inc(stream->accepted_count)] = e;
  }
}

// A bid is the complement of the edge's number, so the earliest is the highest, and 0 is no bid.
// A hub gets many bids, and most of them lose to one that is already there, which spares an atomic.
void bid(global volatile uint* best, uint e) {
  if (*best < ~e) atomic_max(best, ~e);
}

// Returns whether the edge's bid got the vertex, and if so clears it for the next round. Another
// edge may read either value meanwhile, and neither is its own bid.
bool collect(global volatile uint* best, uint e) {
  if (*best != ~e) return false;
  *best = 0;
  return true;
}

// One work-item for each edge. Each word has two lists of BATCH places, and this fills the first.
kernel void sift(uint first, uint count, global const uint2* ends, global const uint* weights,
                 global const uint* limits, global ulong* bits, global Word* words,
                 global uint* lists) {
  if (get_global_id(0) >= count) return;
  const uint e = first + get_global_id(0);
  for (uint word = 0; word < WORDS; word++) {
    const Stream stream = {ends, weights, limits, bits, 0, 0, 0, word};
    if (words[word].serial_batches == 0 && can_win(&stream, e)) {
      lists[2 * word * BATCH + atomic_inc(&words[word].sifted)] = e;
    }
  }
}

// One work-group for each word, so that a round costs barriers and not launches.
kernel void decide(uint first, uint count, global const uint2* ends, global const uint* weights,
                   global const uint* limits, global ulong* bits, global Word* words,
                   global uint* lists, global uint* bids, global uint* levels,
                   global uint* accepted, global uint* accepted_count) {
  local uint kept;
  const Stream stream = {ends,   weights,  limits,         bits,
                         levels, accepted, accepted_count, get_group_id(0)};
  global Word* state = words + stream.word;
  global uint* pending = lists + 2 * stream.word * BATCH;
  global uint* bidders = pending + BATCH;
  const bool is_leader = get_local_id(0) == 0;
  uint pending_count = state->sifted;
  bool is_too_slow = false;
  for (uint round = 0; pending_count > 0 && !is_too_slow; round++) {
    if (is_leader) kept = 0;
    barrier(CLK_LOCAL_MEM_FENCE);
    for (uint i = get_local_id(0); i < pending_count; i += get_local_size(0)) {
      if (can_win(&stream, pending[i])) {
        bid(bids + place_of(&stream, ends[pending[i]].x), pending[i]);
        bid(bids + place_of(&stream, ends[pending[i]].y), pending[i]);
        bidders[atomic_inc(&kept)] = pending[i];
      }
    }
    barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE);

    const uint bidder_count = kept;
    for (uint i = get_local_id(0); i < bidder_count; i += get_local_size(0)) {
      const uint e = bidders[i];
      const bool has_u = collect(bids + place_of(&stream, ends[e].x), e);
      const bool has_v = collect(bids + place_of(&stream, ends[e].y), e);
      if (has_u && has_v) accept(&stream, e);
      pending[i] = e;
    }
    if (is_leader) {
      state->rounds++;
      state->group_visits += pending_count + bidder_count;
    }
    barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE);

    // In a mesh each edge waits for the one before. At this round's rate, the rest of the rounds
    // would then visit far more edges than the batch has.
    const ulong settled = pending_count - bidder_count;
    is_too_slow = round > 0 && (ulong)bidder_count * bidder_count > 32 * settled * count;
    pending_count = bidder_count;
  }

  barrier(CLK_GLOBAL_MEM_FENCE);
  if (!is_leader) return;
  state->sifted = 0;
  if (state->serial_batches == 0) {
    state->parallel_visits += count;
    if (!is_too_slow) return;
    state->serial_batches = 1 + SERIAL_BATCHES;
  }

  state->serial_batches--;
  state->serial_visits += count;
  for (uint e = first; e < first + count; e++) {
    if (can_win(&stream, e)) accept(&stream, e);
  }
}

// Copies the levels of the accepted edges together, so that the host reads no others.
kernel void gather(uint count, global const uint* levels, global const uint* accepted,
                   global ushort* gathered) {
  for (uint i = get_global_id(0); i < count; i += get_global_size(0)) {
    gathered[i] = levels[accepted[i]] - 1;
  }
}
