// The shared-clock scheme. A work-group owns one group of replicas for a whole launch, and each of
// its ROWS rows of 32 threads runs one tick of a layer for all of them. TickWindow describes the
// layers, and Launch the parameters and answers. With CELLS above 0 the queues stay in local memory.

#define THREADS (ROWS * GROUP)
#define THREAD ((int) get_local_id(0))
#define OWN_LANE (THREAD & (GROUP - 1))
#define ROW (THREAD / GROUP)
#define COLUMN(name) (window + (name) * SPAN)
#define BOTH_FENCES (CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE)

// What a wrapped queue adds to the particles, so that no sum of sound queues makes up for it.
#define WRAPPED (-(1L << 54))

#if CELLS > 0
#define STATE local
#define STATE_FENCE CLK_LOCAL_MEM_FENCE
#else
#define STATE global
#define STATE_FENCE BOTH_FENCES
#endif

typedef global const int *restrict Ints;

static long long_at(Ints launch, int at) {
  return join(launch[at + 1], launch[at]);
}

// The lane records of this work-group.
static Ints records(Ints launch) {
  return launch + HEADER + get_group_id(0) * GROUP * LANE;
}

static Words clock_block(Ints launch, int purpose, int place, int taken) {
  ulong step = long_at(records(launch), CLOCK_STEP) + taken;
  Words counter = {records(launch)[CLOCK], place, (uint) step, (uint) (step >> 32)};
  return threefry(launch[SEED_LOW], launch[SEED_HIGH], launch[SUBSTREAM], purpose, counter);
}

// Gives every thread the sum of the values of its lane's threads.
static long over_rows(local long *shared, long value) {
#if ROWS > 1
  shared[THREAD] = value;
  barrier(CLK_LOCAL_MEM_FENCE);
  value = 0;
  for (int row = 0; row < ROWS; row++) {
    value += shared[row * GROUP + OWN_LANE];
  }
  barrier(CLK_LOCAL_MEM_FENCE);
#endif
  return value;
}

// Gives every thread the largest of the lanes' values.
static int over_lanes(local int *shared, int value) {
  shared[THREAD] = value;
  barrier(BOTH_FENCES);
  int most = 0;
  for (int lane = 0; lane < GROUP; lane++) {
    most = max(most, shared[lane]);
  }
  barrier(CLK_LOCAL_MEM_FENCE);
  return most;
}

static int count_ticks(Ints launch, Ints program, int taken) {
  Words words = clock_block(launch, CLOCK_PURPOSE, OWN_LANE / 2, taken);
  bool odd = OWN_LANE & 1;
  return launch[FEWEST_TICKS]
      + extra_ticks(program + launch[DISTRIBUTION], launch[DISTRIBUTION_SIZE],
                    odd ? words.z : words.x, odd ? words.w : words.y);
}

static void find_layers(global int *window, int count) {
  for (int tick = THREAD; tick < count; tick += THREADS) {
    int a = COLUMN(END_A)[tick];
    int b = COLUMN(END_B)[tick];
    int conflict = count;
    for (int later = min(count, tick + ROWS) - 1; later > tick; later--) {
      int c = COLUMN(END_A)[later];
      int d = COLUMN(END_B)[later];
      conflict = a == c || a == d || b == c || b == d ? later : conflict;
    }
    COLUMN(CONFLICT)[tick] = conflict;
  }
  barrier(CLK_GLOBAL_MEM_FENCE);
  for (int tick = THREAD; tick < count; tick += THREADS) {
    int end = tick + ROWS;
    for (int member = tick; member < min(count, tick + ROWS); member++) {
      end = min(end, COLUMN(CONFLICT)[member]);
    }
    COLUMN(LAYER)[tick] = end - tick;
  }
  barrier(CLK_GLOBAL_MEM_FENCE);
}

// Fills the window with that many ticks, from tick `start` of the launch's step `taken`.
static void draw(Ints launch, Ints program, global int *window, int taken, int start, int count) {
  barrier(CLK_GLOBAL_MEM_FENCE);
  for (int tick = THREAD; tick < count; tick += THREADS) {
    Words words = clock_block(launch, PICKS_PURPOSE, start + tick, taken);
    int table = pick_table(program + launch[INDEX], launch[CELL_MASK], words);
    Ints ends = program + launch[ITEMS] + 2 * pick_edge(program + table, words);
    COLUMN(END_A)[tick] = ends[0] * GROUP;
    COLUMN(END_B)[tick] = ends[1] * GROUP;
    COLUMN(TABLE_START)[tick] = table;
    COLUMN(SHARED_BITS)[tick] = words.w & 0xFFFF;
  }
  Words state = clock_block(launch, TRIALS_PURPOSE, start / CHUNK * PAIRS + THREAD, taken);
  int from = THREAD / PAIRS * CHUNK;
  for (int tick = from; tick < min(count, from + CHUNK); tick++) {
    global int *word = COLUMN(WORDS) + tick * PAIRS + THREAD % PAIRS;
    word[0] = sfc32(&state);
    if (SERVERS > 1) {
      word[SPAN * PAIRS] = sfc32(&state);
    }
  }
  barrier(CLK_GLOBAL_MEM_FENCE);
  if (ROWS > 1) {
    find_layers(window, count);
  }
}

static Outcome run_tick(Ints program, global const int *window, int tick, int a, int b) {
  global const int *word = COLUMN(WORDS) + tick * PAIRS + OWN_LANE / 2;
  int u = own_bits(word[0], OWN_LANE) << 16 | COLUMN(SHARED_BITS)[tick];
  int server = SERVERS > 1 ? tried_server(own_bits(word[SPAN * PAIRS], OWN_LANE)) : 1;
  return trial(program + COLUMN(TABLE_START)[tick], u, server, a, b);
}

// This and the next give a thread's share, over the first `nodes` nodes.
static long particles(STATE const int *state, int nodes) {
  long sum = 0;
  int signs = 0;
  for (int node = ROW; node < nodes; node += ROWS) {
    sum += state[node * GROUP + OWN_LANE];
    signs |= state[node * GROUP + OWN_LANE];
  }
  return signs < 0 ? WRAPPED : sum;
}

static long score(Ints launch, Ints program, STATE const int *state, int nodes) {
  Ints first = program + launch[FIRST];
  Ints thresholds = program + launch[THRESHOLDS];
  long sum = 0;
  for (int node = ROW; node < nodes; node += ROWS) {
    long own = above_floor(state[node * GROUP + OWN_LANE], thresholds[node], launch[DEPTH]);
    sum += launch[LINKED] ? 0 : max(0L, own);
    for (int arc = first[node]; launch[LINKED] && arc < first[node + 1]; arc++) {
      int other = program[launch[NEIGHBOUR] + arc];
      if (other < node) {
        int queue = state[other * GROUP + OWN_LANE];
        sum += max(0L, own + above_floor(queue, thresholds[other], launch[DEPTH]));
      }
    }
  }
  return sum;
}

// Adds to the sums by node and lane, and to the lane's counts. See DeviceSums.
static void sample_lane(Ints thresholds, STATE const int *state, int nodes, global long *sums,
                        global int *counts) {
  int empty = 0;
  int full = 0;
  for (int node = ROW; node < nodes; node += ROWS) {
    int queue = max(0, state[node * GROUP + OWN_LANE]);
    full += queue >= thresholds[node];
    // Most queues are empty, and would all contend for one count.
    empty += queue == 0;
    if (queue > 0) {
      sums[node * GROUP + OWN_LANE] += queue;
      atomic_inc(counts + queue_bin(queue));
    }
  }
  atomic_add(counts, empty);
  atomic_add(counts + COUNTS - 1, full);
}

// Adds to the sums over the lanes. Each thread starts at its own lane, and so in its own bank.
static void sample_nodes(Ints launch, Ints thresholds, STATE const int *state, int nodes,
                         global long *pooled) {
  for (int node = THREAD; node < nodes; node += THREADS) {
    int empty = 0;
    int full = 0;
    long high = 0;
    long low = 0;
    for (int k = 0; k < GROUP; k++) {
      int lane = (THREAD + k) & (GROUP - 1);
      if (records(launch)[lane * LANE + STATUS] != IDLE) {
        long queue = max(0, state[node * GROUP + lane]);
        empty += queue == 0;
        full += queue >= thresholds[node];
        high += queue * queue >> LOW_BITS;
        low += queue * queue & INT_MAX;
      }
    }
    pooled[node] += empty;
    pooled[nodes + node] += full;
    pooled[2 * nodes + node] += high;
    pooled[3 * nodes + node] += low;
  }
}

kernel __attribute__((reqd_work_group_size(THREADS, 1, 1)))
void shared_clock(Ints launch, Ints program, global int *queues, global long *sums,
                  global int *counts, global long *answers, global int *windows) {
  // Sums over rows, and the gains of the last two layers, are never needed at the same time.
  local long shared[THREADS];
  local int *gains = (local int *) shared;
  int group = get_group_id(0);
  int nodes = launch[NODES];
  int status = records(launch)[OWN_LANE * LANE + STATUS];
  int live = status != IDLE;
  int watched = launch[WATCHED];
  global int *home = queues + group * nodes * GROUP;
  global int *window = windows + group * WINDOW_INTS;
#if CELLS > 0
  local int state[CELLS];
  for (int at = THREAD; at < nodes * GROUP; at += THREADS) {
    state[at] = status == LIVE ? home[at] : 0;
  }
#else
  global int *state = home;
  for (int at = THREAD; status == FRESH && at < nodes * GROUP; at += THREADS) {
    state[at] = 0;
  }
#endif
  barrier(STATE_FENCE);

  // The particles that the lane may gain before it stops.
  long left = long_at(launch, LEVEL) - max(0L, over_rows(shared, particles(state, watched * nodes)));
  int room = watched ? (int) clamp(left, 0L, (long) MOST_ROOM) : 1;
  int taken = 0;
  int ticks = 0;
  int all_ticks = 0;
  int crossed = 0;
  int layers = 0;
  int hops = 0;
  long last_score = 0;
  for (int rounds = launch[ROUNDS]; rounds > 0; rounds--) {
    for (int end = taken + launch[STRIDE]; taken < end; taken++) {
      ticks = live * count_ticks(launch, program, taken);
      all_ticks += ticks;
      crossed = room > 0 ? 0 : crossed;
      int most = over_lanes(gains, ticks);
      for (int start = 0; start < most; start += SPAN) {
        int count = min(SPAN, most - start);
        draw(launch, program, window, taken, start, count);
        for (int first = 0; first < count; layers++) {
          int length = ROWS > 1 ? COLUMN(LAYER)[first] : 1;
          int tick = first + min(ROW, length - 1);
          STATE int *a = state + COLUMN(END_A)[tick] + OWN_LANE;
          STATE int *b = state + COLUMN(END_B)[tick] + OWN_LANE;
          Outcome outcome = {0, 0, 0};
          if ((ROW < length) & (start + tick < ticks) & (room > 0)) {
            int queue_a = *a;
            int queue_b = *b;
            outcome = run_tick(program, window, tick, queue_a, queue_b);
            // Unsigned, so that a queue that is too long wraps and is seen.
            *a = (uint) queue_a + outcome.a;
            *b = (uint) queue_b + outcome.b;
          }
#if ROWS > 1
          // A thread takes its tick back if an earlier one of the layer has reached the level.
          local int *gained = gains + (layers & 1) * THREADS;
          gained[THREAD] = outcome.a + outcome.b;
          barrier(STATE_FENCE);
          int kept = 0;
          for (int row = 0; row < watched * length; row++) {
            kept += room > 0;
            room -= room > 0 ? gained[row * GROUP + OWN_LANE] : 0;
          }
          crossed += kept;
          if (watched && ROW >= kept && (outcome.a | outcome.b) != 0) {
            *a -= outcome.a;
            *b -= outcome.b;
            outcome.hops = 0;
          }
#else
          crossed += room > 0;
          room -= watched * (outcome.a + outcome.b);
#endif
          hops += outcome.hops;
          first += length;
        }
      }
      barrier(STATE_FENCE);
    }

    int sampled = launch[TASK] == SAMPLE ? nodes : 0;
    Ints thresholds = program + launch[THRESHOLDS];
    global long *own_sums = sums + group * nodes * (GROUP + POOLED);
    sample_lane(thresholds, state, live * sampled, own_sums,
                counts + (group * GROUP + OWN_LANE) * COUNTS);
    sample_nodes(launch, thresholds, state, sampled, own_sums + nodes * GROUP);
    int checked = live && launch[TASK] == CHECK;
    long total = over_rows(shared, particles(state, checked * nodes));
    long sum = over_rows(shared, score(launch, program, state, checked * nodes));
    last_score = total >= long_at(launch, LEVEL) ? LONG_MAX : sum;
    int reached = last_score <= long_at(launch, LOW) || last_score >= long_at(launch, HIGH)
        || long_at(records(launch), OWN_LANE * LANE + STEP) + taken >= long_at(launch, LAST_STEP);
    // 2 if a lane is at its goal, 0 if all are idle.
    rounds *= over_lanes(gains, live + (checked & reached)) & 1;
  }

#if CELLS > 0
  for (int at = THREAD; at < nodes * GROUP; at += THREADS) {
    home[at] = state[at];
  }
#endif
  long all_hops = over_rows(shared, hops);
  long total = over_rows(shared, particles(state, nodes));
  if (ROW == 0) {
    global long *answer = answers + (group * GROUP + OWN_LANE) * ANSWER;
    answer[TAKEN] = taken;
    answer[HOPS] = all_hops;
    answer[SCORE] = last_score;
    answer[PARTICLES] = total;
    answer[TICKS] = ticks;
    answer[CROSSED] = crossed;
    answer[ALL_TICKS] = all_ticks;
    answer[LAYERS] = layers;
    answer[ECHO] = launch[SERIAL];
  }
}
