// The twins of Threefry, Sfc32, SharedClockRule, QueueBins and Goal, which say what each part means.
// Upper-case names that are not defined here are those classes' constants; see KernelSource.

#define MIX(x, y, bits) x += y; y = rotate(y, (uint) bits) ^ x;
#define EVEN_ROUNDS                                                   \
  MIX(x.x, x.y, 10) MIX(x.z, x.w, 26) MIX(x.x, x.w, 11) MIX(x.z, x.y, 21) \
  MIX(x.x, x.y, 13) MIX(x.z, x.w, 27) MIX(x.x, x.w, 23) MIX(x.z, x.y, 5)
#define ODD_ROUNDS                                                    \
  MIX(x.x, x.y, 6) MIX(x.z, x.w, 20) MIX(x.x, x.w, 17) MIX(x.z, x.y, 11)  \
  MIX(x.x, x.y, 25) MIX(x.z, x.w, 10) MIX(x.x, x.w, 18) MIX(x.z, x.y, 20)

// Four words. A vector type would keep a CPU driver from vectorising across threads.
typedef struct {
  uint x, y, z, w;
} Words;

#define INJECT(a, b, c, d) x.x += a; x.y += b; x.z += c; x.w += d;

static Words threefry(uint k0, uint k1, uint k2, uint k3, Words x) {
  uint k4 = PARITY ^ k0 ^ k1 ^ k2 ^ k3;
  INJECT(k0, k1, k2, k3)
  EVEN_ROUNDS
  INJECT(k1, k2, k3, k4 + 1)
  ODD_ROUNDS
  INJECT(k2, k3, k4, k0 + 2)
  EVEN_ROUNDS
  INJECT(k3, k4, k0, k1 + 3)
  return x;
}

static uint sfc32(Words *state) {
  uint word = state->x + state->y + state->w++;
  state->x = state->y ^ (state->y >> 9);
  state->y = state->z + (state->z << 3);
  state->z = rotate(state->z, 21u) + word;
  return word;
}

static long join(uint high, uint low) {
  return as_long((ulong) high << 32 | low);
}

static int extra_ticks(global const int *distribution, int size, uint high, uint low) {
  long u = join(high & 0x3FFFFFFF, low);
  int found = 0;
  for (int count = size; count > 1; count -= count / 2) {
    int entry = 2 * (found + count / 2 - 1);
    found += u >= join(distribution[entry], distribution[entry + 1]) ? count / 2 : 0;
  }
  return found;
}

static int pick_table(global const int *cells, int mask, Words words) {
  int cell = words.x & mask;
  bool aliased = (int) (words.y & INT_MAX) > cells[2 * cell];
  return (aliased ? cell ^ cells[2 * cell + 1] : cell) * TABLE;
}

static int pick_edge(global const int *table, Words words) {
  ulong fraction = (ulong) words.z << 16 | words.w >> 16;
  return table[FIRST_EDGE] + (int) (fraction * (uint) table[EDGES] >> 48);
}

static int own_bits(int word, int lane) {
  return ((uint) word >> ((lane & 1) * 16)) & (LANE_RANGE - 1);
}

static int tried_server(int bits) {
  return bits / (LANE_RANGE / SERVERS) + 1;
}

// What a trial does to the two queues, and whether a particle hopped.
typedef struct {
  int a, b, hops;
} Outcome;

#define BANDS(first, last) ((u > table[first - 1]) & (u <= table[last]))

static Outcome trial(global const int *table, int u, int server, int a, int b) {
  int room_a = a < table[THRESHOLD_A];
  int room_b = b < table[THRESHOLD_B];
  int to_b = (BANDS(1, 4) & room_b) | BANDS(2, 3);
  int to_a = (BANDS(5, 8) & room_a) | BANDS(6, 7);
  int from_a = to_b & (min(a, SERVERS) >= server);
  int from_b = to_a & (min(b, SERVERS) >= server);
  Outcome outcome = {
      ((from_b & (u <= table[6])) | (u <= table[0])) - from_a,
      ((from_a & (u > table[2])) | (u > table[8])) - from_b,
      from_a | from_b};
  return outcome;
}

static int queue_bin(int queue) {
  int shift = 27 - clz(queue | 256);
  return queue < 256 ? queue : 176 + shift * 16 + (queue >> shift);
}

static int above_floor(int queue, int threshold, int depth) {
  return queue - max(0, threshold - depth);
}
